name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
        with:
          # The version comes from tags.
          fetch-depth: 0
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: dotnet format --verify-no-changes
        if: runner.os == 'Linux'
      - run: dotnet test
      - run: dotnet build samples -p:Sample=../eng/self-check
      - run: dotnet pack -c Release -o artifacts/packages
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: ${{ matrix.os }}
          path: |
            artifacts/packages
            artifacts/test-results
