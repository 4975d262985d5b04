# A nightly live run for GitHub Actions. Copy it to .github/workflows/, and add the secret ANTHROPIC_API_KEY.
name: Nightly agent tests

on:
  schedule:
    - cron: '17 3 * * *'
  workflow_dispatch:

permissions:
  contents: read
  security-events: write

jobs:
  probes:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x

      # Only task cases need a sandbox. Ubuntu lets bubblewrap make namespaces once this restriction is lifted.
      - name: Install bubblewrap
        run: |
          sudo apt-get update && sudo apt-get install -y bubblewrap
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0

      - name: Test against the model
        run: dotnet msbuild -restore -t:EvalProbes -p:SkillEvalProbeBudget=300
        env:
          ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}

      - name: Show the summary
        if: always() && hashFiles('.skilleval/reports/skilleval-test.md') != ''
        run: cat .skilleval/reports/skilleval-test.md >> "$GITHUB_STEP_SUMMARY"
      - uses: github/codeql-action/upload-sarif@v4
        if: always() && hashFiles('.skilleval/reports/skilleval-test.sarif') != ''
        with:
          sarif_file: .skilleval/reports/skilleval-test.sarif
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: skilleval-reports
          path: .skilleval/reports
          include-hidden-files: true
