#!/usr/bin/env bash
# Runs clang-tidy on every C++ file. Usage: tidy.sh BUILD_FOLDER
# Most files are checked through their folder's one translation unit, which is several times quicker.
set -euo pipefail
cd "$(dirname "$0")/.."

find "$1" -name 'unity_*.cxx' -print0 | xargs -0 -P "$(nproc)" -n 1 clang-tidy --quiet --config-file .clang-tidy -p "$1" 2> >(grep -v 'generated\.$' >&2)
printf '%s\0' tests/fuzz/*.cpp bench/*.cpp examples/cmake/*.cpp cli/lazy_flint.cpp |
  xargs -0 -P "$(nproc)" -I {} clang-tidy --quiet {} -- -std=c++20 -Iinclude -Isrc \
    '-DGNOMON_FUZZ_PREFIX=""' '-DGNOMON_FLINT_SONAME=""' 2> >(grep -v 'generated\.$' >&2)
