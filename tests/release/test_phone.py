"""The website on a narrow screen, and how its widgets look with no Python."""

from io import BytesIO

import numpy as np
import pytest
from matplotlib.image import imread
from playwright.sync_api import expect

from tests.helpers.browser import SCREEN, at_rest, click, control, says
from tests.helpers.course import LESSONS
from tests.helpers.published import PHONE, broken_links, by_lesson, opened, player

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")
TOUCH = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}

# Goes through every frame and view, and names the controls and labels that are cut off. A table may scroll.
CUT_OFF = """widget => {
    const faults = new Set();
    const outside = (part, around, ...sides) => {
        const [a, b] = [part, around].map(element => element.getBoundingClientRect());
        const over = {x: Math.max(b.left - a.left, a.right - b.right),
                      y: Math.max(b.top - a.top, a.bottom - b.bottom)};
        return a.width > 0 && sides.some(side => over[side] > 1);
    };
    function look() {
        for (const part of widget.querySelectorAll('button, select, input, a, label, .counter, .notice')) {
            const name = part.ariaLabel ?? part.textContent;
            if (part.closest('.roles') || (part.closest('.editor.many') && innerWidth < 640)) continue;
            if (part.matches('button, .counter') && part.scrollWidth > part.clientWidth + 1) faults.add(name);
            for (let around = part; around !== widget.parentNode; around = around.parentNode)
                if (around.matches('.sapedu, .strip, .panel, .screen') && outside(part, around, 'x', 'y'))
                    faults.add(name);
        }
        for (const panel of widget.querySelectorAll('svg:not(.broad)'))
            if (outside(panel, widget, 'x')) faults.add('a panel');
        for (const shape of widget.querySelectorAll('svg > *'))
            if (outside(shape, shape.parentNode, 'x')) faults.add(shape.outerHTML);
    }
    look();
    const next = widget.querySelector('.transport:not([hidden]) .next');
    while (next?.ariaDisabled === 'false') look(next.click());
    for (const view of widget.querySelectorAll('[data-go]')) look(view.click());
    return [...faults];
}"""
SCROLLING = """.picture, mjx-container[display], div.math, .pst-scrollable-table-container,
    .text_html:has(table.dataframe), .sapedu .drawing, .sapedu .panel:has(.editor)"""


def lesson_page(browser, site, number, **options):
    return opened(browser, site, f"notebooks/{LESSONS[number].stem}.html", **options)


def pixels(png):
    return imread(BytesIO(png))[..., :3]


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
        page.locator("dialog[open]").get_by_role("link", name="Lowering the bound by hand").click()
        expect(page.locator("dialog[open]")).to_have_count(0)


@by_lesson
def test_no_control_or_label_of_a_widget_is_cut_off(browser, site, lesson):
    with opened(browser, site, f"notebooks/{lesson.stem}.html", reduced_motion="reduce") as page:
        for width in (390, 768, 1366):
            page.set_viewport_size({"width": width, "height": 844})
            page.reload()
            expect(page.locator("[id^=sapedu-]:empty")).to_have_count(0)
            for widget in page.locator(".sapedu").all():
                assert widget.evaluate(CUT_OFF) == [], width


def test_a_tapped_increment_is_on_the_screen_with_its_paths_and_its_caption(browser, site):
    with lesson_page(browser, site, 3, **TOUCH) as page:
        widget = player(page, "You choose")
        widget.evaluate("w => scrollBy({top: w.getBoundingClientRect().top - 60, behavior: 'instant'})")
        increment, board = widget.get_by_label("Botany → 3"), widget.locator("svg").first
        increment.tap()
        says(widget, "Preview: Botany → 3")
        path, counter = board.locator("polyline[data-lit]").first, widget.locator(".counter")
        for part in (increment, board, path, counter, widget.locator(".told")):
            expect(part).to_be_in_viewport(ratio=0.99)
        last = increment.bounding_box()
        assert (
            last["height"] >= 18 and last["y"] + last["height"] < widget.locator(".told").bounding_box()["y"]
        )
        control(widget, "You choose").tap()
        control(widget, "Drama → 4").tap()
        says(widget, "Step 1: Drama → 4")


@pytest.mark.parametrize("number", [1, 2, 3, 4, 7])
def test_the_running_examples_table_shows_all_its_columns(browser, site, number):
    with lesson_page(browser, site, number, viewport=PHONE) as page:
        heading = page.locator("table.dataframe th", has_text="Botany").first
        heading.evaluate("e => scrollBy({top: e.getBoundingClientRect().top - 200, behavior: 'instant'})")
        expect(heading).to_be_in_viewport(ratio=0.99)


def test_nothing_covers_a_caption_after_scrolling_up(browser, site):
    # The caption sticks to the bottom of the screen.
    is_on_top_at_the_bottom = """widget => [10, 20, 30, 40, 50, 60].every(
        gap => widget.contains(document.elementFromPoint(innerWidth / 2, innerHeight - gap))
    )"""
    with lesson_page(browser, site, 3, viewport=PHONE) as page:
        widget = player(page, "You choose")
        for top in (0, 60):  # the theme shows its floating button when the page moves up
            widget.evaluate(
                f"w => scrollBy({{top: w.getBoundingClientRect().top - {top}, behavior: 'instant'}})"
            )
            page.wait_for_timeout(300)
        assert widget.evaluate(is_on_top_at_the_bottom)


def test_a_still_is_stacked_on_a_phone_alone(browser, site):
    with lesson_page(browser, site, 3, **TOUCH) as page:
        still = page.get_by_role("img", name="A1 earns 53")
        box = still.bounding_box()
        assert box["x"] + box["width"] <= 390 and box["height"] > 2 * box["width"] > 500
    with lesson_page(browser, site, 3) as page:
        box = page.get_by_role("img", name="A1 earns 53").bounding_box()
        assert box["width"] > 2 * box["height"]


def test_slides_are_the_same_on_a_phone(browser, site):
    sizes = """() => Reveal.getSlides().flatMap((slide, k) => {
        Reveal.slide(k);
        const shown = [...slide.querySelectorAll('.drawing, .picture img:not(.on-paper *)')];
        return shown.map(e => e.offsetWidth / e.offsetHeight);
    })"""
    shapes = []
    for viewport in (SCREEN, PHONE):
        with opened(browser, site, f"slides/{LESSONS[3].stem}.slides.html", viewport=viewport) as page:
            page.wait_for_function("Reveal.isReady()")
            shapes.append(page.evaluate(sizes))
    assert len(shapes[0]) > 3 and shapes[1] == pytest.approx(shapes[0], rel=0.02)


def glows(element):
    """Whether its left edge does, and whether its right."""
    red, _, blue = np.moveaxis(pixels(element.screenshot()), 2, 0)
    return tuple(
        bool((blue - red > 0.3)[:, edge].any(axis=1).mean() > 0.4) for edge in (np.s_[:4], np.s_[-4:])
    )


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_an_edge_glows_only_if_there_is_more_beyond_it(browser, site, scheme):
    for number, kinds in [(9, ["table", "svg"]), (12, ["mjx-container", "img"])]:
        with lesson_page(browser, site, number, viewport=PHONE, color_scheme=scheme) as page:
            page.add_style_tag(content=".bd-header-article {display: none !important}")
            seen = ""
            for element in page.locator("article").locator(SCROLLING).filter(visible=True).all():
                hidden = element.evaluate("e => e.scrollWidth - e.clientWidth")
                if hidden > 32:
                    assert glows(element) == (False, True)
                    element.evaluate("e => e.scrollLeft = e.scrollWidth")
                    assert glows(element) == (True, False)
                    seen += element.evaluate("e => e.outerHTML")
                elif not hidden and not element.locator("mjx-container[display]").count():
                    assert glows(element) == (False, False)
            assert all(f"<{kind}" in seen for kind in kinds)


def test_a_frozen_widget_is_grey_and_says_so_above_its_picture(browser, site):
    with lesson_page(browser, site, 1) as page:
        widget = player(page, "Who sits where")
        notice, drawing = widget.locator(".notice"), widget.locator(".drawing")
        expect(notice).to_contain_text("Frozen on this page")
        assert notice.bounding_box()["y"] < drawing.bounding_box()["y"]
        seen = pixels(drawing.screenshot())
        assert np.ptp(seen, axis=2).max() < 0.02 and seen.min() < 0.2  # no colour, but dark type
        cursors = drawing.locator("*").evaluate_all("all => all.map(e => getComputedStyle(e).cursor)")
        assert set(cursors) == {"not-allowed"}


def test_only_the_parts_that_need_python_are_greyed(browser, site):
    with lesson_page(browser, site, 8) as page:
        widget = player(page, "Changing the sets needs Python")
        for inert in (widget.locator("[data-inert]").first, control(widget, "Add a set")):
            expect(inert).to_have_css("cursor", "not-allowed")
        expect(widget.locator("[data-inert]").first).not_to_have_css("fill", "rgba(0, 0, 0, 0)")
        expect(widget.locator(".spot[role=button]").first).to_have_css("cursor", "pointer")
        expect(widget.locator(".drawing")).to_have_css("filter", "none")
    with lesson_page(browser, site, 3) as page:
        cell = player(page, "Editing the table needs Python").locator(".editor input").last
        expect(cell).to_have_css("cursor", "not-allowed")
        expect(cell).to_have_css("color", "rgb(102, 102, 102)")
        working = player(page, "You choose")
        click(working, "You choose")
        at_rest(working)
        expect(working.locator(".notice")).to_be_hidden()
