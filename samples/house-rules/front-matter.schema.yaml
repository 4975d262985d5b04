type: object
required: [name, description, version, updated, license]
properties:
  version: { type: string, pattern: '^\d+\.\d+\.\d+$' }
  updated: { type: string, format: date }
  license: { type: string, default: MIT }
  phase: { enum: [discover, define, develop, deliver, measure, iterate] }
  classification: { enum: [foundation, utility] }
  # The version stands once, at the top.
  metadata: { type: object, properties: { version: false } }

# A skill has a phase or a classification, never both, and its name starts with the one it has.
if: { properties: { name: { pattern: ^(foundation|utility)- } } }
then: { required: [classification], properties: { phase: false } }
else: { required: [phase], properties: { classification: false } }
allOf:
  - if: { properties: { name: { pattern: ^discover- } } }
    then: { properties: { phase: { const: discover } } }
  - if: { properties: { name: { pattern: ^define- } } }
    then: { properties: { phase: { const: define } } }
  - if: { properties: { name: { pattern: ^develop- } } }
    then: { properties: { phase: { const: develop } } }
  - if: { properties: { name: { pattern: ^deliver- } } }
    then: { properties: { phase: { const: deliver } } }
  - if: { properties: { name: { pattern: ^measure- } } }
    then: { properties: { phase: { const: measure } } }
  - if: { properties: { name: { pattern: ^iterate- } } }
    then: { properties: { phase: { const: iterate } } }
  - if: { properties: { name: { pattern: ^foundation- } } }
    then: { properties: { classification: { const: foundation } } }
  - if: { properties: { name: { pattern: ^utility- } } }
    then: { properties: { classification: { const: utility } } }
