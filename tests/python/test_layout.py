"""The layout of the source: each group builds only on those before it."""

import graphlib
import re
from pathlib import Path

import pytest

SOURCE = Path(__file__).parents[2] / "src"
GROUPS = ["base", "model", "mip", "sensitivity", "symbolic", "proof", "io", "api"]


def includes():
    """Each file of src/, with the files of src/ that it includes."""
    return {
        path.relative_to(SOURCE): [
            Path(name)
            for name in re.findall(r'^#include "(.+\.hpp)"', path.read_text(), re.MULTILINE)
            if not name.startswith("gnomon/")
        ]
        for path in SOURCE.rglob("*.[ch]pp")
    }


def upward(graph):
    return [
        (str(file), str(header))
        for file, headers in graph.items()
        for header in headers
        if GROUPS.index(header.parts[0]) > GROUPS.index(file.parts[0])
    ]


def sort_folders(graph):
    folders = graphlib.TopologicalSorter()
    for file, headers in graph.items():
        folders.add(file.parent, *({header.parent for header in headers} - {file.parent}))
    return list(folders.static_order())


def test_the_source_is_the_eight_groups():
    assert sorted(path.name for path in SOURCE.iterdir()) == sorted(GROUPS)


def test_no_include_points_to_a_later_group():
    assert upward(includes()) == []


def test_no_folders_or_headers_include_each_other_in_a_circle():
    graph = includes()
    assert set(sort_folders(graph)) == {file.parent for file in graph}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(graph)


def test_the_checker_of_certificates_shares_no_code_with_the_search():
    used = {
        header.parts[0] if header.parts[0] != "proof" else header.parts[1]
        for file, headers in includes().items()
        if file.parts[:2] == ("proof", "verify")
        for header in headers
    }
    assert used == {"base", "model", "verify"}


def test_these_checks_see_a_fault():
    assert upward({Path("model/a.cpp"): [Path("io/formats/b.hpp")]})
    with pytest.raises(graphlib.CycleError):
        sort_folders(
            {
                Path("mip/lp/a.cpp"): [Path("mip/cuts/b.hpp")],
                Path("mip/cuts/c.cpp"): [Path("mip/lp/a.hpp")],
            }
        )
