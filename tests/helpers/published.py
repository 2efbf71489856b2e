"""Building what is published, and visiting it with no network."""

import re
import subprocess
import sys
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urldefrag, urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from tests.helpers.browser import SCREEN
from tests.helpers.course import LESSONS, widget_cells

PHONE = {"width": 375, "height": 700}
by_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)

# The text outside code and typeset formulas, in which a dollar or a backslash is a formula left raw.
PROSE = """() => {
    const copy = document.body.cloneNode(true);
    for (const node of copy.querySelectorAll('script, style, pre, code, mjx-container')) node.remove();
    return copy.textContent;
}"""
RAW_FORMULA = r".{0,30}(?:\$|\\[(\[a-z]).{0,30}"
FAILED_FORMULA = "mjx-merror, [data-mml-node=merror], [data-mml-node=mtext][fill=red]"


def publish(folder, job, *notebooks):
    """Run a job of the publisher in this folder, and return the folder that the job writes."""
    subprocess.run([sys.executable, "-m", "sapedu._publish", job, *notebooks], cwd=folder, check=True)
    return folder / job


@contextmanager
def visit(browser, address, within, widgets=0, **options):
    """Yield a page once its formulas are typeset and this many widgets are ready.

    Afterwards, assert that the page made no error, and no request for an address outside `within`.
    """
    options.setdefault("viewport", SCREEN)
    page = browser.new_page(**options)
    faults = record_faults(page, within)
    try:
        page.goto(address)
        page.evaluate("window.MathJax?.startup?.promise")
        expect(page.locator(".sapedu[aria-busy=false]")).to_have_count(widgets)
        assert re.findall(RAW_FORMULA, page.evaluate(PROSE)) == []
        assert page.locator(FAILED_FORMULA).count() == 0
        yield page
        assert faults == []
    finally:
        page.close()


def record_faults(page, within):
    """A list that grows with the page's errors, its failed requests and its requests outside `within`."""
    faults = []

    def on_console(message):
        if message.type == "error":
            faults.append(message.text)

    def on_request(request):
        if not request.url.startswith((within, "data:", "blob:")):
            faults.append(request.url)

    page.on("console", on_console)
    page.on("request", on_request)
    page.on("pageerror", faults.append)
    page.on("requestfailed", lambda request: faults.append(request.url))
    return faults


def opened(browser, site, name, **options):
    """Visit the file with this name in a published folder."""
    return visit(browser, (site / name).as_uri(), site.as_uri(), widgets=widget_count(name), **options)


def widget_count(name):
    """How many widgets the published file with this name should have."""
    for lesson in LESSONS:
        if lesson.stem in name:
            return len(widget_cells(lesson))
    return 1 if name == "index.html" else 0


@cache
def anchors(path):
    return set(re.findall(r' id="([^"]+)"', path.read_text("utf-8")))


def broken_links(page):
    links = page.evaluate("[...document.querySelectorAll('a[href]')].map(a => a.href)")
    return [link for link in links if not leads_somewhere(link)]


def leads_somewhere(link):
    address, anchor = urldefrag(link)
    if address.startswith("data:"):
        return True
    path = Path(url2pathname(urlparse(address).path))
    if not address.startswith("file:") or not path.is_file():
        return False
    is_slide = re.fullmatch(r"/\d*", anchor) is not None  # such as /7
    return not anchor or is_slide or unquote(anchor) in anchors(path)


def player(page, text):
    """The first widget on the page that shows this text."""
    return page.locator(".sapedu", has_text=text).first
