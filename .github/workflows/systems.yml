name: Linux, Windows and macOS

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-2022, macos-15]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, cache: maven }
      - if: runner.os == 'Linux'
        run: .ci/run
      - if: runner.os != 'Linux'
        run: mvn -B -Dquick --fail-at-end verify

  installers:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-2022, macos-15, macos-15-intel]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, cache: maven }
      - if: runner.os != 'Windows'
        run: bin/hornbook test examples/family && packaging/build
      - if: runner.os == 'Windows'
        shell: cmd
        run: call bin\hornbook.cmd test examples\family && call packaging\build.cmd
      - uses: actions/upload-artifact@v4
        with:
          name: hornbook-${{ matrix.system }}
          path: target/dist/
          if-no-files-found: error
