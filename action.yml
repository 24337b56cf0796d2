name: gopatch
description: Check Go code against semantic patches, or apply them
inputs:
  patches:
    description: Patch files or folders of them, one a line. With neither this nor "use", the folder .gopatch
  use:
    description: Bundled patches or sets, with commas between them
  paths:
    description: Go files or folders, one a line
    default: ./...
  write:
    description: If true, the files are changed. If false, each match is an annotation and fails the step
    default: "false"
  options:
    description: More options, such as --verify. Quotes work, and nothing is expanded
runs:
  using: composite
  steps:
    - name: Build gopatch
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        test -e dist/gopatch.cjs || { npm ci --ignore-scripts --include=dev && node scripts/build.js --no-types; }
    - name: Run gopatch
      shell: bash
      # An input that stood in the script itself would be run as code.
      env:
        INPUT_PATCHES: ${{ inputs.patches }}
        INPUT_USE: ${{ inputs.use }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_WRITE: ${{ inputs.write }}
        INPUT_OPTIONS: ${{ inputs.options }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
