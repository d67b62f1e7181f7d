# Builds the files of a release and keeps them as artifacts of the run. It publishes nothing.
# This workflow has not been run on GitHub: see docs/releases.md.
name: release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
defaults:
  run:
    shell: bash
env:
  RUSTUP_TOOLCHAIN: "1.95.0"
jobs:
  source:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: python -m pip install -r .ci/release-tools.txt
      - run: python .ci/release.py source
      - run: tests/release.sh target/dist/*
      - uses: actions/upload-artifact@v6
        with:
          name: source
          path: target/dist/
          if-no-files-found: error

  programs:
    needs: source
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v7
        with:
          name: source
          path: target/dist
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: python -m pip install -r .ci/release-tools.txt
      - run: python .ci/release.py programs
      - name: Try the wheel outside the checkout
        run: |
          python -m pip install target/dist/*.whl
          cd "$RUNNER_TEMP"
          python -c 'import matcert; assert matcert.certify("full", 6, out="b").rank == 68'
          matcert-check b --expect full-6=68
          matcert-gate --version
      - if: matrix.runner == 'ubuntu-24.04'
        run: tests/release.sh target/dist/*linux*
      - uses: actions/upload-artifact@v6
        with:
          name: programs-${{ matrix.runner }}
          # The source distribution is left out: its name has only one hyphen.
          path: target/dist/matcert-*-*
          if-no-files-found: error

  gap:
    needs: source
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v7
        with:
          name: source
          path: target/dist
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: python -m pip install passagemath-gap passagemath-gap-pkg-semigroups target/dist/*.tar.gz
      - name: Build the GAP package, and test it
        run: |
          GAP_ROOT=$(python -c 'import sysconfig; print(sysconfig.get_path("platlib"))')/gap
          export GAP_ROOT
          python .ci/release.py gap "$GAP_ROOT/gap" -l "$GAP_ROOT"
          tests/release.sh target/dist/*-gap.tar.gz
      - uses: actions/upload-artifact@v6
        with:
          name: gap
          path: target/dist/*-gap.tar.gz
          if-no-files-found: error
