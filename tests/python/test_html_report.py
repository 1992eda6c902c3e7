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
