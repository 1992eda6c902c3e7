"""Installs the Python package in clean environments.

To be quick, each build takes the library and the command from the build folder, and compiles only
the module, without optimising it.
"""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
TOOLS = Path(sys.executable).parent
OLDEST, *_, NEWEST = re.findall(r"Python :: (3\.\d+)", (ROOT / "pyproject.toml").read_text())
REUSE = {"CMAKE_ARGS": f"-DGNOMON_REUSE={ROOT / 'build'} -DCMAKE_CXX_FLAGS_RELEASE=-DNDEBUG"}

# The other tests use only the command, which is the same for every version of Python.
PACKAGE_TESTS = [
    *(p for p in sorted(ROOT.glob("tests/python/test_*.py")) if "import gnomon" in p.read_text()),
    "tests/python/test_docs.py::test_python_blocks",
    "tests/python/test_other_solvers.py::test_written_models_read_back[write_with_pulp-.lp]",
    "tests/python/test_other_solvers.py::test_written_models_read_back[write_with_pulp-.mps]",
]


def run(*words, cwd=ROOT, **variables):
    environment = {**os.environ, **variables}
    done = subprocess.run(words, cwd=cwd, env=environment, stdout=subprocess.PIPE, text=True)
    assert done.returncode == 0, done.stdout
    return done.stdout


def clean_environment(python, folder):
    run(python, "-m", "venv", folder / "clean")
    return folder / "clean" / "bin"


def expect_the_main_job(programs):
    model = ROOT / "examples" / "workshop.lp"
    assert "assembly_hours" in run(programs / "gnomon", "prices", model, cwd=programs)
    script = f"import gnomon; print(gnomon.prices({str(model)!r})['assembly_hours'].up.marginal)"
    assert run(programs / "python", "-c", script, cwd=programs) == "47\n"
    version = run(programs / "python", "-c", "import gnomon; print(gnomon.__version__)")
    assert f"Version: {version}" in run(programs / "pip", "show", "gnomon-ip")


def expect_the_tests_to_pass_on_a_wheel(version, pulp, folder):
    programs = clean_environment(run(ROOT / "scripts" / "python.sh", version).strip(), folder)
    run(ROOT / "scripts" / "wheel.sh", folder / "dist", PYTHON=str(programs / "python"), **REUSE)
    (wheel,) = (folder / "dist").iterdir()
    names = " ".join(zipfile.ZipFile(wheel).namelist())
    assert all(part in names for part in ("libflint", "libgmp", "libtbb", "py.typed", "_core.pyi"))
    run(programs / "pip", "install", wheel)
    expect_the_main_job(programs)

    run(programs / "pip", "install", "--no-compile", "-r", "requirements-package.txt", pulp)
    run(programs / "pytest", "-q", "-k", "not cmake", *PACKAGE_TESTS, GNOMON_TEST_INSTALLED="1")


# Two workers take two tests each, so the long ones are kept apart.
def test_a_wheel_on_the_oldest_python_with_pulp_3(tmp_path):
    expect_the_tests_to_pass_on_a_wheel(OLDEST, "pulp==3.*", tmp_path)


def test_a_missing_library_is_named(tmp_path):
    environment = {**os.environ, "CMAKE_ARGS": "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON"}
    words = [TOOLS / "pip", "wheel", "--no-build-isolation", "-w", tmp_path, ROOT]
    done = subprocess.run(words, env=environment, capture_output=True, text=True)
    assert "libtbb-dev" in done.stdout + done.stderr


def test_a_wheel_on_the_newest_python_with_pulp_4(tmp_path):
    expect_the_tests_to_pass_on_a_wheel(NEWEST, "pulp>=4", tmp_path)


def test_an_install_from_git(tmp_path):
    is_built_from_the_commit = not run("git", "status", "--porcelain", "include", "src", "cli")
    programs = clean_environment(sys.executable, tmp_path)
    variables = REUSE if is_built_from_the_commit else {}
    run(programs / "pip", "install", f"git+file://{ROOT}", **variables)
    expect_the_main_job(programs)
