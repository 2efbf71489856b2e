"""The decks of the lessons and lectures, and the handouts."""

import pytest
from browser import click, control
from course import LESSONS
from playwright.sync_api import expect
from published import broken_links, by_lesson, opened, player, presets, publish
from test_browser import NEXT, pick

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")
SLIDE = """async k => {
    Reveal.slide(k);
    for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
    const slide = Reveal.getCurrentSlide();
    const over = Math.max(slide.scrollHeight - slide.clientHeight, slide.scrollWidth - slide.clientWidth);
    return {over, size: parseFloat(slide.style.fontSize), text: slide.innerText.slice(0, 50)};
}"""


@by_lesson
def test_every_slide_fits_its_screen_in_type_that_can_be_read(browser, site, lesson):
    with opened(browser, site, f"slides/{lesson.stem}.slides.html") as page:
        slides = [page.evaluate(SLIDE, k) for k in range(page.evaluate("Reveal.getTotalSlides()"))]
        assert len(slides) > 5 and broken_links(page) == []
        assert [slide for slide in slides if slide["over"] > 0 or slide["size"] < 19] == []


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
