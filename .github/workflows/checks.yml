name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    name: Every check, on Linux
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11", cache: pip, cache-dependency-path: requirements.lock }
      - run: .ci/run

  windows:
    name: Tests on Windows
    runs-on: windows-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11", cache: pip, cache-dependency-path: requirements.lock }
      - name: Give the desktop room for the window
        run: Set-DisplayResolution -Width 1920 -Height 1080 -Force
        shell: powershell
      - run: python packaging/launch.py --test

  oldest:
    name: Oldest allowed libraries, on ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11" }
      - if: runner.os == 'Linux'
        run: .ci/system-packages
      - if: runner.os == 'Windows'
        run: Set-DisplayResolution -Width 1920 -Height 1080 -Force
        shell: powershell
      - run: python packaging/oldest_libraries.py oldest.txt
      - run: python -m pip install --constraint oldest.txt --editable ".[dev]"
      - run: python -m pytest --numprocesses 2 --dist loadgroup

  windows-folder:
    name: The Windows folder and its installer
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11", cache: pip, cache-dependency-path: requirements.lock }
      - run: python packaging/build_bundle.py
      - name: Solve and export with it
        run: |
          dist/Stowage/stowage solve resources/examples/feeder.json -o plan.json
          dist/Stowage/stowage check plan.json
          dist/Stowage/stowage export plan.json -o plan.pdf
      - name: Build the installer
        shell: pwsh
        run: |
          if (-not (Get-Command iscc -ErrorAction Ignore)) { choco install innosetup --no-progress }
          $version = (dist/Stowage/stowage --version).Split()[-1]
          iscc "/DVersion=$version" packaging\bundle\stowage.iss
      - uses: actions/upload-artifact@v4
        with: { name: Stowage-for-Windows, path: dist, if-no-files-found: error }
