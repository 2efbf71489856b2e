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

from tests.helpers.browser import SCREEN, control, says
from tests.helpers.course import LESSONS, widget_cells
from tests.widgets.test_browser import pick, to_the_end

PHONE = {"width": 375, "height": 700}
by_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)

# The text outside code and typeset formulas, in which a dollar or a backslash is a formula left raw.
PROSE = """() => {
    const copy = document.body.cloneNode(true);
    for (const node of copy.querySelectorAll('script, style, pre, code, mjx-container')) node.remove();
    return copy.textContent;
}"""


def publish(folder, *arguments):
    subprocess.run([sys.executable, "-m", "sapedu._publish", *arguments], cwd=folder, check=True)
    return folder / arguments[0]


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
    count = len(widget_cells(lesson)) if lesson else int(name == "index.html")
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


def player(page, text):
    return page.locator(".sapedu", has_text=text).first


def presets(widget):
    pick(widget, "Example", "Fig. 1")
    says(widget, "21 + 9 = 30")
    to_the_end(widget, "is at least 17 + 13")
    expect(control(widget, "You deal")).to_be_disabled()
    expect(widget).to_contain_text("needs Python")
