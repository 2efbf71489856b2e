"""The website: built afresh, and visited with no network."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from browser import click, says
from course import LESSONS, cells, widget_cells
from playwright.sync_api import expect
from published import anchors, by_lesson, opened, player, presets, visit
from test_browser import pick_sizes, seeds, starts, step_through, type_in, valley

import sapedu

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")


@by_lesson
def test_a_page_has_its_notebook_and_folds_and_hides_its_answers(browser, site, lesson):
    with opened(browser, site, f"notebooks/{lesson.stem}.html") as page:
        link = page.get_by_role("link", name="Download the notebook").get_attribute("href")
        assert (site / "notebooks" / link).read_bytes() == lesson.read_bytes()
        folds = sum(cell.source.count("<details>") for cell in cells(lesson))
        assert page.locator("article details").count() == folds
        text = page.locator("article").inner_text()
        assert "widgets.predict" not in text and "The answer is" not in text
        assert text.count("Checking your answer needs Python") == len(cells(lesson, "exercise"))
        assert page.locator("article img:not([alt]), article img[alt='']").count() == 0


def guess(widget):
    for typed, told in [("60", "Not quite. The answer is 61"), ("122/2", "is right"), ("6x", "not a number")]:
        type_in(widget, "Your prediction", typed)
        says(widget, told)
        if typed != "6x":
            click(widget, "Ask again")


def choose(widget):
    click(widget, "Full screen", "Drama → 4", "Leave full screen")
    says(widget, "not quite. The answer is Poetry → 1")


@pytest.mark.parametrize(
    "number, text, work",
    [
        (2, "Click a seat", pick_sizes),
        (3, "You choose", step_through),
        (3, "Predict:", choose),
        (4, "You deal", presets),
        (5, "Start:", starts),
        (7, "Change the seed", seeds),
        (12, "With all values 0", guess),
        (13, "Point at a square", valley),
    ],
)
def test_widgets_are_worked_with_no_kernel_as_they_are_in_jupyter(browser, site, number, text, work):
    with opened(browser, site, f"notebooks/{LESSONS[number].stem}.html") as page:
        work(player(page, text))


def test_both_themes_reach_the_widgets(browser, site):
    for scheme, paper in [("light", "rgb(255, 255, 255)"), ("dark", "rgb(17, 17, 17)")]:
        with opened(browser, site, f"notebooks/{LESSONS[3].stem}.html", color_scheme=scheme) as page:
            expect(player(page, "You choose")).to_have_css("background-color", paper)


def test_search_from_files_and_from_a_folder_of_a_static_host(browser, site):
    handler = partial(SimpleHTTPRequestHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        Thread(target=host.serve_forever, daemon=True).start()
        try:
            for root in (site.as_uri(), f"http://127.0.0.1:{host.server_port}/site"):
                with visit(browser, f"{root}/search.html?q=subgradient", root) as page:
                    page.locator("#search-results").get_by_role("link", name="How close are we").first.click()
                    expect(page.locator(".sapedu")).to_have_count(len(widget_cells(LESSONS[12])))
        finally:
            host.shutdown()


def test_the_reference_has_every_public_name(site):
    found = set().union(*map(anchors, site.glob("reference/*.html")))
    names = {f"sapedu.{name}" for name in sapedu.__all__ if callable(getattr(sapedu, name))}
    assert names | {"sapedu.widgets.predict", "sapedu.draw.matching", "sapedu.Instance.from_table"} <= found
    assert {f"sapedu.paper.{name}" for name in sapedu.paper.__all__} <= found
