#!/usr/bin/env bash
# Builds a wheel that carries the shared libraries it needs. Usage: [PYTHON=...] wheel.sh [FOLDER]
set -euo pipefail
destination=$(realpath -m "${1:-dist}")
cd "$(dirname "$0")/.."

scripts/setup.sh test
plain=$(mktemp -d)
trap 'rm -rf "$plain"' EXIT
"${PYTHON:-.venv/bin/python}" -m pip wheel -q --no-deps -w "$plain" .
PATH=$PWD/.venv/bin:$PATH auditwheel repair -w "$destination" "$plain"/*.whl
