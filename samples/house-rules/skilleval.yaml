# The conventions of a library of product skills, with no script to maintain.
house_rules:
  - files: skills/*/SKILL.md
    schema: front-matter.schema.yaml
    name_pattern: ^(discover|define|develop|deliver|measure|iterate|foundation|utility)-
    description_words: { min: 20, max: 100 }
    single_line: [description]
    quoted: [version]
    required_headings: [When to Use, Instructions, Output Contract, Quality Checklist, Examples]
    required_files: [references/TEMPLATE.md, references/EXAMPLE.md]
    index: AGENTS.md

  # A template has at least three sections.
  - files: skills/*/references/TEMPLATE.md
    required_headings: ["## *", "## *", "## *"]

# A broken convention stops the build. So does a command or an index that points at a missing skill.
rules:
  SKE1004: error
  SKE1005: error
  SKE1020: error
  SKE1301: error
  SKE1302: error
  SKE1303: error
  SKE1304: error
  SKE1305: error
  SKE1306: error
  SKE1307: error
