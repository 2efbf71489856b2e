"""The website, the slides, the handouts and the book: built afresh, and visited with no network."""

import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import unquote, urldefrag, urlparse
from urllib.request import url2pathname

import nbformat
import pytest
from browser import SCREEN, click, control, says
from course import LESSONS, cells, widget_cells
from playwright.sync_api import expect
from test_browser import NEXT, pick, pick_sizes, seeds, starts, step_through, to_the_end, type_in, valley

import sapedu

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")
PHONE = {"width": 375, "height": 700}
by_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)

# The text outside code and typeset formulas, in which a dollar or a backslash is a formula left raw.
PROSE = """() => {
    const copy = document.body.cloneNode(true);
    for (const node of copy.querySelectorAll('script, style, pre, code, mjx-container')) node.remove();
    return copy.textContent;
}"""
SLIDE = """async k => {
    Reveal.slide(k);
    for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
    const slide = Reveal.getCurrentSlide();
    const over = Math.max(slide.scrollHeight - slide.clientHeight, slide.scrollWidth - slide.clientWidth);
    return {over, size: parseFloat(slide.style.fontSize), text: slide.innerText.slice(0, 50)};
}"""


def publish(folder, *arguments):
    subprocess.run([sys.executable, "-m", "sapedu._publish", *arguments], cwd=folder, check=True)
    return folder / arguments[0]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return publish(tmp_path_factory.mktemp("published"), "site")


@contextmanager
def visit(browser, address, within, widgets=0, **options):
    """A page that has finished, and that afterwards has made no error and no request beyond `within`."""
    page, faults = browser.new_page(**{"viewport": SCREEN} | options), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("request", lambda r: r.url.startswith((within, "data:", "blob:")) or faults.append(r.url))
    try:
        page.goto(address)
        page.evaluate("window.MathJax?.startup?.promise")
        expect(page.locator(".sapedu[aria-busy=false]")).to_have_count(widgets)
        assert re.findall(r".{0,30}(?:\$|\\[(\[a-z]).{0,30}", page.evaluate(PROSE)) == []
        assert (
            page.locator("mjx-merror, [data-mml-node=merror], [data-mml-node=mtext][fill=red]").count() == 0
        )
        yield page
        assert faults == []
    finally:
        page.close()


def opened(browser, site, name, **options):
    lesson = next((lesson for lesson in LESSONS if lesson.stem in name), None)
    count = len(widget_cells(lesson)) if lesson else 0
    return visit(browser, (site / name).as_uri(), site.as_uri(), count, **options)


@cache
def anchors(path):
    return set(re.findall(r' id="([^"]+)"', path.read_text("utf-8")))


def broken_links(page):
    broken = []
    for link in page.evaluate("[...document.querySelectorAll('a[href]')].map(a => a.href)"):
        address, anchor = urldefrag(link)
        if not address.startswith("data:"):
            path = Path(url2pathname(urlparse(address).path))
            there = address.startswith("file:") and path.is_file()
            found = there and (
                not anchor or re.fullmatch(r"/\d*", anchor) or unquote(anchor) in anchors(path)
            )
            broken += [] if found else [link]  # an anchor such as /7 is a slide
    return broken


def test_every_page_is_whole_offline_and_fits_a_phone(browser, site):
    names = [
        path.relative_to(site).as_posix() for path in site.rglob("*.html") if path.parent.name != "slides"
    ]
    names = [name for name in names if not name.startswith("_static")]  # the theme's templates
    assert {f"notebooks/{lesson.stem}.html" for lesson in LESSONS} < set(names)
    widths = {}
    for name in names:
        with opened(browser, site, name, viewport=PHONE) as page:
            assert broken_links(page) == [], name
            page.evaluate("for (const fold of document.querySelectorAll('article details')) fold.open = true")
            widths[name] = page.evaluate("document.documentElement.scrollWidth")
    assert {name: width for name, width in widths.items() if width > PHONE["width"]} == {}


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


@by_lesson
def test_every_slide_fits_its_screen_in_type_that_can_be_read(browser, site, lesson):
    with opened(browser, site, f"slides/{lesson.stem}.slides.html") as page:
        slides = [page.evaluate(SLIDE, k) for k in range(page.evaluate("Reveal.getTotalSlides()"))]
        assert len(slides) > 5 and broken_links(page) == []
        assert [slide for slide in slides if slide["over"] > 0 or slide["size"] < 19] == []


def player(page, text):
    return page.locator(".sapedu", has_text=text).first


def presets(widget):
    pick(widget, "Example", "Fig. 1")
    says(widget, "21 + 9 = 30")
    to_the_end(widget, "is at least 17 + 13")
    expect(control(widget, "You deal")).to_be_disabled()
    expect(widget).to_contain_text("needs Python")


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


def test_the_contents_of_a_phone_close_on_a_choice(browser, site):
    with opened(browser, site, f"notebooks/{LESSONS[12].stem}.html", viewport=PHONE) as page:
        page.locator(".secondary-toggle:visible").click()
        page.locator("dialog[open]").get_by_role("link", name="Push it down").click()
        expect(page.locator("dialog[open]")).to_have_count(0)


def test_the_reference_has_every_public_name(site):
    found = set().union(*map(anchors, site.glob("reference/*.html")))
    names = {f"sapedu.{name}" for name in sapedu.__all__ if callable(getattr(sapedu, name))}
    assert names | {"sapedu.widgets.predict", "sapedu.draw.matching", "sapedu.Instance.from_table"} <= found
    assert {f"sapedu.paper.{name}" for name in sapedu.paper.__all__} <= found


def test_a_handout_works_offline_and_alone(browser, tmp_path):
    lesson = LESSONS[4]
    handouts = publish(tmp_path, "handouts", lesson)
    assert {path.name for path in handouts.iterdir()} == {f"{lesson.stem}.html", f"{lesson.stem}.slides.html"}
    with opened(browser, handouts, f"{lesson.stem}.html") as page:
        assert (
            page.locator(f"a[href='{LESSONS[5].stem}.html']").count()
            and page.locator("mjx-container").count()
        )
        presets(player(page, "You deal"))
    with opened(browser, handouts, f"{lesson.stem}.slides.html") as page:
        widget = player(page, "You deal")
        while not page.locator("section.present .transport:not([hidden])").count():
            assert not page.evaluate("Reveal.isLastSlide()")
            page.keyboard.press("Space")
        here = page.evaluate("Reveal.getIndices().h")
        expect(control(widget, "You deal")).to_be_visible()
        pick(widget, "Example", "A cycle")
        click(widget, NEXT)
        for _ in range(int(widget.get_by_role("slider").get_attribute("max"))):  # a clicker
            assert page.evaluate("Reveal.getIndices().h") == here
            page.keyboard.press("PageDown")
        assert page.evaluate("Reveal.getIndices().h") == here + 1
        page.keyboard.press("ArrowLeft")  # which the widget no longer keeps
        assert page.evaluate("Reveal.getIndices().h") == here
        click(widget, "Full screen")
        expect(control(widget, "Leave full screen")).to_be_visible()
        page.keyboard.press("PageDown")
        expect(control(widget, "Full screen")).to_be_visible()
        assert page.evaluate("Reveal.getIndices().h") == here


def test_the_book_has_every_lesson_picture_and_folded_part(site):
    from pypdf import PdfReader

    pages = PdfReader(site / "sapedu.pdf").pages
    texts = [page.extract_text() for page in pages]
    start = next(k for k, text in enumerate(texts) if text.startswith("Hints and solutions"))
    front, back = "\n".join(texts[:start]), "\n".join(texts[start:])
    every = [cell for lesson in LESSONS for cell in cells(lesson)]
    predictions = sum("widgets.predict" in cell.source for cell in every)
    pictures = sum("image/png" in o.get("data", {}) for cell in every for o in cell.get("outputs", []))
    assert sum(len(page.images) for page in pages[:start]) == pictures - predictions
    assert (front.count("The answer is"), back.count("The answer is")) == (0, predictions)
    for summary in ("Hint", "Hint 2", "Solution", "Proof"):
        count = sum(cell.source.count(f"<summary>{summary}<") for cell in every)
        assert [len(re.findall(f"(?m)^{summary}$", text)) for text in (back, front)] == [count, 0]
    assert len(re.findall("(?m)^In the paper$", front)) == sum(">In the paper<" in c.source for c in every)
    assert re.findall(r".*(?:\$|\\[a-z]{2}|\x00).*", front + back) == []


def test_the_book_refuses_what_it_would_drop(tmp_path):
    from sapedu._publish.book import write_book

    lesson = Path(shutil.copy(LESSONS[0], tmp_path))
    notebook = nbformat.read(lesson, as_version=4)
    notebook.cells = [nbformat.v4.new_markdown_cell("# 0. A\n\n<details>\n<summary>B</summary>C</details>")]
    nbformat.write(notebook, lesson)
    with pytest.raises(RuntimeError, match="would drop this HTML"):
        write_book([lesson], tmp_path / "book.pdf")
