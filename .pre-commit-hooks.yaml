- id: gopatch
  name: gopatch
  description: Apply semantic patches to the staged Go files.
  entry: gopatch
  args: [--patch, .gopatch]
  language: node
  types: [go]
  # gopatch takes each file that it is given, also one that its walk would leave out.
  exclude: (^|/)(vendor|testdata|[._][^/]*)/
  # It has threads of its own, and a patch may build on matches in other files.
  require_serial: true

- id: gopatch-check
  name: gopatch --check
  description: Fail if a semantic patch matches in the staged Go files, and change none.
  entry: gopatch --check --report text
  args: [--patch, .gopatch]
  language: node
  types: [go]
  exclude: (^|/)(vendor|testdata|[._][^/]*)/
  require_serial: true
