name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      # The oldest versions that are supported, and the newest.
      matrix:
        node: ["20", latest]
        go: ["1.19", stable]
    env:
      GOPATCH_TEST_SKIPS_NOTHING: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - uses: actions/setup-go@v5
        with:
          go-version: ${{ matrix.go }}
          cache: false
      - run: sudo apt-get update -qq && sudo apt-get install -y -qq --no-install-recommends fish neovim parallel patch zsh
      - run: .ci/run
