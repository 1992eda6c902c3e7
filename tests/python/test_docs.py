"""Runs the `python` blocks of the docs, and compares the `console` blocks with what they print."""

import os
import re
import subprocess
from pathlib import Path

import matplotlib
import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

matplotlib.use("Agg")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch, cli):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{cli.path.parent}:{os.environ['PATH']}")


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_blocks(page):
    names = {"__name__": "docs"}
    for code in blocks(page, "python"):
        exec(code, names)
    assert "gnomon" in names


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_console_blocks(page):
    """A line of "..." stands for any lines."""
    for command, shown in re.findall(
        r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(page, "console")), re.MULTILINE
    ):
        printed = subprocess.run(
            command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        ).stdout
        pattern = r"(?:.*\n)*".join(
            map(re.escape, re.split(r"^\.\.\.\n", shown, flags=re.MULTILINE))
        )
        assert re.fullmatch(pattern, printed), f"{command} printed:\n{printed}"
