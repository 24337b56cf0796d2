name: Release

on:
  push:
    tags: ["v*"]
  # To try the builds. Only a tag makes a release.
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  binary:
    # A binary is a copy of the Node that builds it, so each needs a machine of its kind.
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-amd64, runner: ubuntu-latest }
          - { target: linux-arm64, runner: ubuntu-24.04-arm }
          - { target: darwin-amd64, runner: macos-15-intel }
          - { target: darwin-arm64, runner: macos-latest }
          - { target: windows-amd64, runner: windows-latest }
    env:
      GOPATCH_TEST_SKIPS_NOTHING: "1"
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # With later versions the binary is larger and takes more memory, and is no faster.
          node-version: "20"
      - uses: actions/setup-go@v5
        with:
          go-version: stable
          cache: false
      - run: npm ci
      - run: npm run binary
      - run: npx vitest run test/slow/binary.test.js
        env:
          GOPATCH_TEST_BINARY: release
      - run: cd release && tar -czf "../gopatch-$TARGET.tar.gz" *
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: gopatch-*.tar.gz
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: binary
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum gopatch-*.tar.gz > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --notes "See CHANGELOG.md." gopatch-*.tar.gz SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
