"""The website on a narrow screen."""

import pytest
from course import LESSONS
from playwright.sync_api import expect
from published import PHONE, broken_links, opened

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")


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


def test_the_contents_of_a_phone_close_on_a_choice(browser, site):
    with opened(browser, site, f"notebooks/{LESSONS[12].stem}.html", viewport=PHONE) as page:
        page.locator(".secondary-toggle:visible").click()
        page.locator("dialog[open]").get_by_role("link", name="Push it down").click()
        expect(page.locator("dialog[open]")).to_have_count(0)
