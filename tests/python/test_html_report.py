"""Drives the report in headless Chromium."""

import shutil
from fractions import Fraction

import pytest
from playwright.sync_api import sync_playwright

HOSTILE_NAMES = [
    "<script>window.hacked=1</script>",
    '"><img/src=x/onerror=window.hacked=1>',
    "&amp;'${x}`é",
]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def open_report(cli, browser, tmp_path):
    page = browser.new_page()
    problems = []
    page.on("pageerror", problems.append)
    page.on("request", lambda request: request.url.startswith("file:") or problems.append(request))

    def load(model, *flags, **options):
        cli("prices", model, "--html", tmp_path / "report.html", *flags, **options)
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield load
    page.close()
    assert not problems


def ask(card, text):
    card.locator("input").fill(text)
    return card.locator("output").inner_text()


@pytest.mark.parametrize(
    ("example", "row", "values"),
    [
        ("paper.lp", "C1", ["13", "12.5", "-7", "1e30", "-1000000000000000000001", "44/3"]),
        ("workshop.lp", "oak_boards", ["400", "77", "78", "391.9", "1e20"]),
        ("workshop.lp", "full_boxes", ["1", "0.5", "1e25"]),
        ("power.lp", "demand", ["135", "112", "112.001", "1/3", "207", "207.5", "-1"]),
    ],
)
def test_typed_values_give_the_exact_optimum(cli, root, open_report, example, row, values):
    model = root / "examples" / example
    card = open_report(model, "--row", row).locator(".card")
    for value in values:
        expected = cli.json("solve", model, "--rhs", f"{row}={value}")
        answer = ask(card, value)
        if expected["status"] == "infeasible":
            assert answer == "infeasible"
        else:
            assert Fraction(answer.removeprefix("optimum ")) == Fraction(expected["objective"])
    assert "type a number" in ask(card, "1,000")


def test_keyboard_and_pointer(open_report, paper):
    page = open_report(paper)
    card = page.locator(".card").first
    page.get_by_role("link", name="C1").press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowUp")
    assert card.locator("output").inner_text() == "optimum 10"
    chart = card.locator("svg")
    chart.hover(position={"x": chart.bounding_box()["width"] - 2, "y": 100})
    assert (card.locator("input").input_value(), card.locator("output").inner_text()) == (
        "18",
        "optimum 30",
    )


def test_hostile_names_stay_text_on_a_phone_and_in_print(open_report):
    rows = "".join(f" L {name}\n" for name in HOSTILE_NAMES)
    entries = "".join(f" x {name} 1\n" for name in HOSTILE_NAMES)
    page = open_report("-", input=f"ROWS\n N obj\n{rows}COLUMNS\n x obj -1\n{entries}ENDATA\n")
    assert page.locator("h3").all_inner_texts() == HOSTILE_NAMES
    assert page.evaluate("window.hacked") is None
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.emulate_media(media="print")
    assert page.locator("svg").first.is_visible()
    assert not page.locator("input").first.is_visible()


def market(size):
    """The price of need_k is k, and each spare_k is worth nothing."""
    places = range(size)
    costs = " + ".join(f"{k} x{k}" for k in places)
    rows = "".join(f"need_{k}: x{k} >= {size - k}\nspare_{k}: x{k} <= 9000\n" for k in places)
    return f"min {costs}\nst\n{rows}end\n"


def names(page):
    return page.locator("tbody th").all_inner_texts()


def test_a_long_table_filters_and_sorts(open_report):
    page = open_report("-", "--quick", input=market(2500))
    assert names(page) == [f"need_{k}" for k in range(2499, 2474, -1)]
    assert page.locator("#count").inner_text() == "The first 25 of 5000 rows"
    page.get_by_role("button", name="Show more").click()
    assert len(names(page)) == 100

    page.get_by_label("Filter the rows").fill("N*_249?")
    assert names(page) == [f"need_{k}" for k in range(2499, 2489, -1)]
    page.get_by_role("button", name="Today").click()
    assert names(page) == [f"need_{k}" for k in range(2490, 2500)]
    page.get_by_label("Filter the rows").fill("_1234")
    assert names(page) == ["spare_1234", "need_1234"]
    page.get_by_label("Hide rows worth nothing").check()
    assert names(page) == ["need_1234"]


def test_a_family_has_one_chart_against_its_index(open_report):
    page = open_report("-", "--quick", input=market(30))
    assert page.locator("h3").all_inner_texts() == ["need_*, 30 rows"]
    page.locator(".family").scroll_into_view_if_needed()
    chart = page.locator(".family svg")
    chart.hover(position={"x": chart.bounding_box()["width"] - 2, "y": 100})
    assert page.locator(".readout").inner_text() == "need_29: below today 29, above today 29"


def test_curves_are_drawn_when_they_are_wanted(open_report):
    page = open_report("-", "--curves", input=market(30))
    assert page.locator("#curves svg").count() < page.locator("#curves .card").count() == 25
    page.get_by_label("Filter the rows").fill("need_2")
    page.get_by_role("link", name="need_2", exact=True).click()
    card = page.locator("#curves .card").last
    assert (card.locator("h3").inner_text(), ask(card, "29")) == ("need_2", "optimum 4497")


def test_a_large_model_gets_no_whole_curves_unasked(cli, paper, tmp_path):
    def has_whole_curves(model, *flags, **options):
        result = cli.json("prices", model, "--html", tmp_path / "report.html", *flags, **options)
        return any("lp_curve" in row for row in result["rows"])

    assert has_whole_curves(paper)
    assert not has_whole_curves(paper, "--only", "C*")
    assert not has_whole_curves(paper, "--quick")
    assert not has_whole_curves("-", input=market(30))


def test_a_page_has_both_halves(open_report, root):
    workshop = root / "examples" / "workshop.lp"
    for flags in (), ("--costs",):
        page = open_report(workshop, *flags)
        assert page.locator("#count").inner_text() == "8 rows"
        page.locator("#cost-filter").fill("tab")
        assert page.locator("#cost-count").inner_text() == "1 variable, filtered from 5"
        assert "171.2" in page.locator("table[data-noun=variable] tbody").inner_text()


def test_the_chart_of_a_cost_answers_exactly(open_report, root):
    card = open_report(root / "examples" / "workshop.lp", "--cost", "tables").locator(".card")
    assert ask(card, "166") == "optimum 7170"
