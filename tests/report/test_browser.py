"""Maryland's HTML, driven in Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from prose import memorandum_text
from ratewright import load
from support import MARYLAND

pytestmark = pytest.mark.slow

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
WITHOUT_MARKS = """(section) => {
  const copy = section.cloneNode(true);
  copy.querySelectorAll("sup").forEach((mark) => mark.remove());
  return copy.textContent;
}"""


@pytest.fixture(scope="module")
def browser_and_file(report):
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not chromium:
        (pytest.fail if os.environ.get("RATEWRIGHT_REQUIRE_PROGRAMS") else pytest.skip)("Chromium is not installed")
    path = report(MARYLAND, "html")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET), path.as_uri()


@pytest.fixture
def page(browser_and_file):
    """Fails the test if the page logs anything, or asks for anything but itself."""
    browser, address = browser_and_file
    page = browser.new_page(offline=True)
    complaints, requests = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    yield page
    page.close()
    assert complaints == []
    assert [url for url in requests if not url.startswith("data:")] == [address]


def section(page, title):
    return page.locator("main section section").filter(has=page.locator("h3", has_text=title)).first


def heading(page):
    return " ".join(page.locator("aside h2").last.inner_text().split())


def test_the_mouse_goes_from_the_indication_to_a_triangle_cell(page):
    section(page, "Loss cost level change").locator("button", has_text="+6.4%").first.click()
    assert "1.064 − 1 = 6.4%" in page.locator("aside").inner_text()
    for label in (
        "Weighted ratio", "Average ratio", "Weighted ratio", "Experience ratio", "Trended losses", "Trended losses",
        "Developed losses", "Factor to ultimate", "Factor to ultimate", "Selected link", "Multistate average link",
    ):  # fmt: skip
        page.locator("aside li a", has_text=label).first.click()
    assert "“Dropped as highest”: 1.057" in page.locator("aside").inner_text()
    page.locator("aside .formula a", has_text="1.055").click()
    page.locator("aside .formula a", has_text="$497,194,805").click()
    assert heading(page) == "Incurred losses $497,194,805"
    assert page.locator("aside .source").last.inner_text().endswith("data/triangles.csv:52")

    page.locator("aside button", has_text="show").last.click()
    cell = section(page, "Multistate loss triangles").locator("button", has_text="$497,194,805")
    assert 0 < cell.bounding_box()["y"] < page.viewport_size["height"]
    page.locator("#back").click()
    assert heading(page) == "Link ratio 1.055"


def test_the_memorandum_is_there_and_its_figures_open_their_derivations(page):
    for title, text in memorandum_text(load(MARYLAND)).items():
        shown = page.locator("section:has(> h2:text-is('Memorandum')) section").filter(
            has=page.locator("h3", has_text=title)
        )
        words = "".join(shown.first.evaluate(WITHOUT_MARKS).split())
        assert [line for line in text.splitlines() if "".join(line.replace("|", "").split()) not in words] == []
    section(page, "The changes").locator("p button", has_text="6.0%").first.click()
    assert heading(page) == "Filed change, without its sign 6.0%"
    prior = section(page, "last review's trends")
    prior.locator("button", has_text="+2.2%").click()
    assert "1.022 − 1 = 2.2%" in page.locator("aside").inner_text()
    page.locator("aside li a", has_text="Weighted ratio").click()
    assert "What-if: Loss cost level change" in page.locator("aside").inner_text()
    section(page, "Trend").locator("a", has_text="Exhibit").first.click()
    assert "Liability severity trend" in page.locator(":target").inner_text()


def test_the_keyboard_does_as_much(page):
    section(page, "Summary of changes").locator("button").first.focus()
    for key in ("Tab", "ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    assert heading(page) == "Average ratio 1.013"
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    assert heading(page).startswith("Weighted ratio")
    page.keyboard.press("Backspace")
    assert heading(page) == "Average ratio 1.013"
    page.keyboard.press("Escape")
    assert page.locator("aside").is_hidden()
    assert page.evaluate("document.activeElement.textContent") == "1.013"


def test_every_figure_on_the_page_has_a_derivation_of_the_same_value(page):
    count, wrong = page.evaluate(
        """() => {
          const value = (text) => Number(text.replace("−", "-").replace(/[$,%+]/g, ""));
          const cells = [...document.querySelectorAll("main [data-figure]")];
          const numbers = cells.filter((cell) => !isNaN(value(cell.textContent)));
          const differs = (cell) => value(figure(cell.dataset.figure).shown) !== value(cell.textContent);
          return [numbers.length, numbers.filter(differs).map((cell) => cell.textContent)];
        }"""
    )
    assert count > 8000
    assert wrong == []


def test_every_chart_is_drawn(page):
    widths = page.evaluate("[...document.images].map((image) => image.naturalWidth)")
    assert len(widths) > 30
    assert min(widths) > 100


def test_a_marked_page_has_old_and_new_figures_that_open(page):
    clean, marked = page.locator("main section section").filter(has_text="loss costs: Territory 102").all()[::2]
    assert clean.locator("s, ins").count() == 0
    assert "Rule 23. Trucks, tractors and trailers" in clean.inner_text()
    assert (marked.locator("s").first.inner_text(), marked.locator("ins").first.inner_text()) == ("$668", "$718")
    marked.locator("ins").first.click()
    assert heading(page) == "Revised $718"
    page.locator("aside #close").click()
    marked.locator("s").first.click()
    assert heading(page) == "Present $668"
