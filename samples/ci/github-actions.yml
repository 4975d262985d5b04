# Copy to .github/workflows/. The build runs the check; the findings also become code scanning alerts.
name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read
  security-events: write

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: dotnet build
      - name: Upload findings
        if: ${{ !cancelled() && hashFiles('.skilleval/reports/*.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: .skilleval/reports
