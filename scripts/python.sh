#!/usr/bin/env bash
# Prints the path of a Python that can build the package, and installs one if there is none.
# Usage: python.sh VERSION, such as 3.10
set -euo pipefail
cd "$(dirname "$0")/.."
version=$1

# Ends the script at the first of these that has the version, pip and the headers.
choose() {
  for candidate; do
    "$candidate" - "$version" 2>/dev/null <<'PYTHON' && exit
import ensurepip, pathlib, sys, sysconfig
assert "%d.%d" % sys.version_info[:2] == sys.argv[1]
assert pathlib.Path(sysconfig.get_path("include"), "Python.h").exists()
print(sys.executable)
PYTHON
  done
  return 0
}

downloads=$PWD/.venv/pythons
choose "python$version" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$version".*/bin/python \
  "$downloads/cpython-$version".*/bin/python3

if apt-cache show "python$version-venv" 2>/dev/null | grep -q '^Package:'; then
  scripts/setup.sh test "python$version-venv" "python$version-dev" >&2
  choose "/usr/bin/python$version"
fi

scripts/setup.sh test >&2
.venv/bin/pip install -q --disable-pip-version-check uv >&2
.venv/bin/uv python install --no-bin --install-dir "$downloads" "$version" >&2 || true
choose "$downloads/cpython-$version".*/bin/python3

echo "Python $version is missing, and could not be installed. Put python$version on the PATH." >&2
exit 1
