"""Installs the Python package in clean environments. Each test compiles the whole library."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
TOOLS = Path(sys.executable).parent


def run(*words, **options):
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def expect_the_main_job(requirement, folder):
    run(sys.executable, "-m", "venv", folder / "clean")
    programs = folder / "clean" / "bin"
    run(programs / "pip", "install", requirement)
    model = ROOT / "examples" / "workshop.lp"
    assert "assembly_hours" in run(programs / "gnomon", "prices", model, cwd=folder)
    script = f"import gnomon; print(gnomon.prices({str(model)!r})['assembly_hours'].up.marginal)"
    assert run(programs / "python", "-c", script, cwd=folder) == "47\n"


def test_a_wheel_carries_its_libraries(tmp_path):
    run(ROOT / "scripts" / "wheel.sh", tmp_path / "dist")
    (wheel,) = (tmp_path / "dist").iterdir()
    names = " ".join(zipfile.ZipFile(wheel).namelist())
    assert all(part in names for part in ("libflint", "libgmp", "libtbb", "py.typed", "_core.pyi"))
    expect_the_main_job(wheel, tmp_path)


def test_an_install_from_git(tmp_path):
    expect_the_main_job(f"git+file://{ROOT}", tmp_path)


def test_a_missing_library_is_named(tmp_path):
    environment = {**os.environ, "CMAKE_ARGS": "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON"}
    words = [TOOLS / "pip", "wheel", "--no-build-isolation", "-w", tmp_path, ROOT]
    done = subprocess.run(words, env=environment, capture_output=True, text=True)
    assert "libtbb-dev" in done.stdout + done.stderr
