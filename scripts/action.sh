#!/usr/bin/env bash
# Turns the inputs of action.yml into a command line, and runs it. It works with the bash 3.2 of macOS.
set -eo pipefail

case $INPUT_WRITE in
  true) arguments=() ;;
  false) arguments=(--check --report github) ;;
  *) echo 'error: the input "write" must be true or false' >&2; exit 1 ;;
esac

# Adds each line of $1 that is not blank, after the prefix $2.
add_lines() {
  while read -r line; do
    if [ -n "$line" ]; then arguments+=("$2$line"); fi
  done <<< "$1"
}

# xargs knows quotes, and unlike the shell it expands nothing.
options=$(xargs printf '%s\n' <<< "$INPUT_OPTIONS")
if [ -z "$INPUT_PATCHES$INPUT_USE" ]; then INPUT_PATCHES=.gopatch; fi

add_lines "$INPUT_PATCHES" --patch=
add_lines "$INPUT_USE" --use=
add_lines "$options"
arguments+=(--)
add_lines "$INPUT_PATHS"
exec node "$GITHUB_ACTION_PATH/dist/gopatch.cjs" "${arguments[@]}"
