"""The rewriting of the performance figures, with made-up measurements."""

import shutil
from dataclasses import replace

import pages
import pytest
import report
from results import Comparison, Timing
from sections import SECTIONS, Places, summed_up

PAGE = "Before\n<!-- begin t -->\n<!-- end t -->\nAfter\n"


@pytest.fixture
def page(tmp_path):
    (tmp_path / "page.md").write_text(PAGE)
    return tmp_path / "page.md"


@pytest.fixture
def copy(root, tmp_path):
    (tmp_path / "docs").mkdir()
    for name in (report.PAGE, report.README):
        shutil.copy(root / name, tmp_path / name)
    return tmp_path


def made_up(section, seconds):
    figures = summed_up(Comparison("a peer", timings=[Timing("m", seconds, 1.0)]))
    return replace(section, measure=lambda _: figures)


def test_only_the_text_between_the_markers_changes(page):
    pages.put_rows(page, "t", ["A", "B"], [["old", 1]])
    pages.put_rows(page, "t", ["A", "B"], [[r"\1", 1234.5]])
    table = "| A | B |\n| --- | --- |\n| \\1 | 1,230 |\n"
    assert page.read_text() == PAGE.replace("<!-- end", table + "<!-- end")
    assert list(page.parent.iterdir()) == [page]


def test_a_shared_table_keeps_the_other_rows_in_order(page):
    pages.put_rows(page, "t", ["A", "B"], [["b", 1], ["b", 2], ["c", 3], ["gone", 4]])
    pages.put_rows(page, "t", ["A", "B"], [["b", 5]], ["a", "b", "c"])
    pages.put_rows(page, "t", ["A", "B"], [["a", 6]], ["a", "b", "c"])
    assert pages.lines_of(page, "t")[2:] == ["| a | 6 |", "| b | 5 |", "| c | 3 |"]


def test_missing_markers_are_an_error(page):
    with pytest.raises(LookupError, match="other"):
        pages.put_lines(page, "other", ["text"])
    assert page.read_text() == PAGE


def test_losses_are_named_worst_first():
    def losses(*timings):
        return Comparison("a peer", timings=list(timings)).losses()

    win, neither = Timing("win", 1, 50), Timing("neither", 9, 9, False, False)
    assert losses(win, neither) == "none; closest win (1/50)"
    assert losses(Timing("a", 3, 2), win, Timing("b", 9, 1, False)) == "b (9), a (1.5)"
    many = [Timing(f"m{k}", k, 1) for k in range(2, 7)]
    assert losses(*many) == "m6 (6), m5 (5), m4 (4), 2 more"


def test_every_section_has_its_place_in_the_pages(copy):
    assert report.run_sections([made_up(s, 0.25) for s in SECTIONS], copy, copy, "Here.") == []
    assert pages.lines_of(copy / report.PAGE, "machine") == ["Here."]
    text = (copy / report.PAGE).read_text()
    assert text.count("| a peer |") == len(SECTIONS)
    assert text.count("<!-- begin") == len({section.table for section in SECTIONS}) + 1
    assert pages.lines_of(copy / report.README, "headlines")[2:] == [
        f"| {section.in_readme} | 4 times faster than a peer, on 1 models |"
        for section in SECTIONS
        if section.in_readme
    ]


def test_a_failure_or_an_interruption_loses_nothing(copy):
    def interrupt(_):
        raise KeyboardInterrupt

    first, second, third = SECTIONS[:3]
    report.run_sections([made_up(first, 7.0)], copy, copy, "Here.")
    broken = replace(first, measure=lambda at: at.models("docs/absent"))
    assert report.run_sections([broken], copy, copy, "Here.") == [first.name]
    later = [broken, made_up(second, 8.0), replace(third, measure=interrupt)]
    with pytest.raises(KeyboardInterrupt):
        report.run_sections(later, copy, copy, "Here.")
    rows = pages.lines_of(copy / report.PAGE, first.table)
    assert "m (7)" in rows[2]
    assert "m (8)" in rows[3]


def test_models_are_found_by_name_whatever_their_ending(tmp_path):
    (tmp_path / "set").mkdir()
    for name in ("a.lp.gz", "a_typed.lp", "b.mps", "a.sol"):
        (tmp_path / "set" / name).touch()
    found = Places(tmp_path, tmp_path).models("set/b", "set/a")
    assert [model.name for model in found] == ["b.mps", "a.lp.gz"]
