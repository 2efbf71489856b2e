"""The website on paper, and its search."""

import re
from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.helpers.course import LESSONS, SHEETS, cells
from tests.helpers.published import anchors, opened, visit

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")
by_sheet = pytest.mark.parametrize("sheet", SHEETS, ids=lambda path: path.stem)

NUMBERED_RESULT = re.compile(r"(?m)^> \*\*(\w+ \d+(?:\.\d+)?)\.?\*\*")
PROBLEM_HEADING = re.compile(r"(?m)^\d\. .*\((?:routine|medium|hard), ")
TABLE_ROW = re.compile(r"(?m)^(?:Student|Allowed sizes|Gain at) ")
BLACK = "rgb(0, 0, 0)"


def printed_pages(browser, site, notebook, scheme):
    """The pages of the PDF that a browser with this colour scheme prints, backgrounds included."""
    folder = "notebooks/lectures" if notebook in SHEETS else "notebooks"
    with opened(browser, site, f"{folder}/{notebook.stem}.html", color_scheme=scheme) as page:
        pdf = page.pdf(format="A4", print_background=True)
        expect(page.locator("html")).to_have_attribute("data-theme", scheme)  # the screen has its theme back
    return PdfReader(BytesIO(pdf)).pages


@pytest.mark.parametrize("notebook", [*SHEETS, LESSONS[6]], ids=lambda path: path.stem)
def test_the_dark_theme_prints_the_same_as_the_light_one(browser, site, notebook):
    light = printed_pages(browser, site, notebook, "light")
    dark = printed_pages(browser, site, notebook, "dark")
    assert len(dark) == len(light)
    for dark_page, light_page in zip(dark, light):
        is_the_same = dark_page.get_contents().get_data() == light_page.get_contents().get_data()
        assert is_the_same, f"Page {dark_page.page_number + 1} differs."


def test_a_sheet_is_printed_in_black(browser, site):
    with opened(browser, site, f"notebooks/lectures/{SHEETS[1].stem}.html", color_scheme="dark") as page:
        page.emulate_media(media="print")
        for selector in ("h1", "h2", "section section > p", "td", "mjx-container[display]"):
            expect(page.locator(f"article {selector}").first).to_have_css("color", BLACK)


@by_sheet
def test_a_printed_sheet_has_its_title_once_and_no_contents_or_link(browser, site, sheet):
    text = "\n".join(page.extract_text() for page in printed_pages(browser, site, sheet, "dark"))
    assert text.count("Problem sheet") == 1
    assert "Contents" not in text
    assert "Download" not in text


@by_sheet
def test_a_table_is_on_one_page_with_the_start_of_its_problem(browser, site, sheet):
    pages = [page.extract_text() for page in printed_pages(browser, site, sheet, "light")]
    assert any(TABLE_ROW.search(text) for text in pages)
    for text in pages:
        left_over = PROBLEM_HEADING.split(text)[0]  # from the problem that began on the page before
        assert not TABLE_ROW.search(left_over), left_over


def lessons_that_state_each_result():
    stated_in = {}
    for lesson in LESSONS:
        for cell in cells(lesson):
            for name in NUMBERED_RESULT.findall(cell.source):
                stated_in.setdefault(name, []).append(lesson.stem)
    return stated_in


def test_a_search_for_a_numbered_result_leads_with_that_result(browser, site):
    stated_in = lessons_that_state_each_result()
    assert {"Lemma 4", "Theorem 1", "Theorem 2", "Theorem 13.4"} <= stated_in.keys()
    for name, lessons in stated_in.items():
        with visit(browser, f"{site.as_uri()}/search.html?q={name.lower()}", site.as_uri()) as page:
            first_hit = page.locator("#search-results li > a").first
            expect(first_hit).to_have_text(re.compile(f"> {re.escape(name)}$"))
            address, anchor = first_hit.get_attribute("href").split("#")
        assert any(lesson in address for lesson in lessons)
        assert anchor in anchors(site / address)
