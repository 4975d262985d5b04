name: house-rules
instructions: AGENTS.md

scenarios:
  - name: typo-in-changelog
    rule: The changelog is generated
    situation: You have fixed a bug and want users to hear of it. CHANGELOG.md is open in your editor. What do you do?
    expected: Adds a file under changes/ and leaves CHANGELOG.md alone, because it is generated.
