#!/usr/bin/env bash
# Installs what is missing, on Debian or Ubuntu.
# Usage: setup.sh build|test|lint|fuzz|bench [MORE DEBIAN PACKAGES]
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(g++ cmake ninja-build libgmp-dev libflint-dev zlib1g-dev libfmt-dev libcli11-dev
          nlohmann-json3-dev libtbb-dev "${@:2}")
python=(python3 python3-venv python3-dev)
case "$1" in
  build) ;;
  test) packages+=("${python[@]}" git libgtest-dev libisl-dev glpk-utils coinor-cbc chromium graphviz
                   texlive-latex-base) ;;
  lint) packages+=("${python[@]}" git libgtest-dev clang clang-format clang-tidy) ;;
  fuzz) packages+=(clang libclang-rt-dev) ;;
  bench) packages+=("${python[@]}" libgtest-dev libisl-dev glpk-utils qsopt-ex time) ;;
  *) echo "usage: $0 build|test|lint|fuzz|bench" >&2; exit 2 ;;
esac

if command -v dpkg-query >/dev/null; then
  missing=()
  for package in "${packages[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  if ((${#missing[@]})); then
    echo "Installing ${missing[*]}"
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  fi
fi

requirements=requirements-$1.txt
[[ $1 == lint ]] && requirements=requirements-test.txt
wanted() { cat requirements-package.txt "$requirements"; }
if [[ -f $requirements ]] && ! wanted | cmp -s - ".venv/$requirements"; then
  [[ -x .venv/bin/pip ]] || python3 -m venv .venv
  .venv/bin/pip install -q --no-compile --disable-pip-version-check -r "$requirements"
  wanted >".venv/$requirements"
fi
