# yaml-language-server: $schema=../../../../../schemas/skill-test.schema.json
schema_version: '1.0'
name: changelog-entry
skill: SKILL.md
min_pass_rate: 0.75

setup_files:
  - dest: CHANGELOG.md
    content: "# Changelog\n"

triggers:
  - prompt: Use changelog-entry for pull request 12.
    type: explicit
  - prompt: Add a release note for the retry fix in pull request 13.
  - prompt: The build is green at last. Before I merge 14, can you note the new export in the changelog?
    type: contextual
  - prompt: Write a commit message for these changes.
    type: negative

tests:
  - name: new-option
    prompt: Add a changelog entry for pull request 101, which adds an --output option to the export command.
    assertions:
      - { type: file_contains, path: changes/101.feature.md, contains: --output }
      - { type: file_diff, path: CHANGELOG.md, changed: false }
      - { type: reference_read, reference: kinds.md, severity: warning }
  - name: new-format
    prompt: Add a changelog entry for pull request 102, which lets reports be exported as CSV.
    assertions:
      - { type: file_contains, path: changes/102.feature.md, contains: CSV }
      - { type: file_diff, path: CHANGELOG.md, changed: false }
  - name: crash-fix
    prompt: Add a changelog entry for pull request 103, which stops a crash on an empty upload.
    assertions:
      - { type: file_contains, path: changes/103.fix.md, contains: upload }
      - { type: file_diff, path: CHANGELOG.md, changed: false }
  - name: rounding-fix
    prompt: Add a changelog entry for pull request 104, which corrects the rounding of invoice totals.
    assertions:
      - { type: file_contains, path: changes/104.fix.md, contains: invoice }
      - { type: file_diff, path: CHANGELOG.md, changed: false }
  - name: removed-flag
    prompt: Add a changelog entry for pull request 105, which removes the --legacy flag.
    assertions:
      - { type: file_contains, path: changes/105.breaking.md, contains: --legacy }
      - { type: file_diff, path: CHANGELOG.md, changed: false }
  - name: renamed-setting
    prompt: Add a changelog entry for pull request 106, which renames the timeout setting to timeout_seconds.
    assertions:
      - { type: file_contains, path: changes/106.breaking.md, contains: timeout_seconds }
      - { type: file_diff, path: CHANGELOG.md, changed: false }
  - name: escaped-input
    prompt: Add a changelog entry for pull request 107, which closes an XSS hole in the comment box.
    assertions:
      - { type: file_contains, path: changes/107.security.md, contains: comment }
      - { type: file_diff, path: CHANGELOG.md, changed: false }
  - name: expiring-links
    prompt: Add a changelog entry for pull request 108, which makes leaked password reset links expire.
    assertions:
      - { type: file_contains, path: changes/108.security.md, contains: reset }
      - { type: file_diff, path: CHANGELOG.md, changed: false }
