"""The decks of the lessons and lectures, and the handouts."""

import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.helpers.browser import NEXT, click, control, pick, says
from tests.helpers.course import LECTURES, LESSONS, SHEETS, widget_cells
from tests.helpers.lecture_slides import slide_with_id, slides
from tests.helpers.published import broken_links, by_lesson, opened, player, publish, visit
from tests.helpers.widget_routines import work_lemma2_without_python

pytestmark = pytest.mark.slow
pytest.importorskip("myst_nb", reason="publishing needs the `site` extra")
# Shows slide k with all its lines and answers, and measures it.
MEASURE_SLIDE = """async k => {
    Reveal.slide(k, 0, 99);
    const slide = Reveal.getCurrentSlide().querySelector('.lesson');
    if (slide.matches('.lecture')) slide.querySelector('.compact [data-go="1"]')?.click();
    for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
    const seen = selector => [...slide.querySelectorAll(selector)].filter(node => node.checkVisibility());
    const texts = selector => seen(selector).map(node => node.innerText).join(' ');
    const inch = picture => picture.offsetWidth / (picture.naturalWidth / 96);
    return {
        over: Math.max(slide.scrollHeight - slide.clientHeight, slide.scrollWidth - slide.clientWidth),
        size: parseFloat(slide.style.fontSize),
        text: slide.innerText.trim(),
        title: seen('h1, h2, h3')[0]?.innerText,
        prose: texts('.text_cell_render :is(p, li), .compact'),
        code: texts('.input'),
        pictures: seen('.picture, .sapedu').length,
        labels: Math.min(99, ...seen('.picture img').map(picture => (12 * inch(picture)) / 72)),
    };
}"""
OVERFULL = """[...document.querySelectorAll('.lesson')]
    .filter(e => e.scrollHeight > e.clientHeight || e.scrollWidth > e.clientWidth).map(e => e.innerText)"""
LECTURE_DECKS = [lecture.stem for lecture in LECTURES] + ["single-lecture"]
DECKS = [lesson.stem for lesson in LESSONS] + LECTURE_DECKS


@contextmanager
def deck(browser, site, name, ending=""):
    """Visit a deck. The `ending` of its address names a slide, or asks for the view for printing."""
    file = site / f"slides/{name}.slides.html"
    widgets = file.read_text("utf-8").count('<div id="sapedu-')
    with visit(browser, file.as_uri() + ending, site.as_uri(), widgets) as page:
        page.wait_for_function("Reveal.isReady()")
        yield page


def measured_slides(page):
    count = page.evaluate("Reveal.getTotalSlides()")
    return [page.evaluate(MEASURE_SLIDE, k) for k in range(count)]


def link_to(lecture, slide_id):
    """The ending of a deck's address that opens this slide."""
    every_slide = slides(lecture)
    return f"#/{every_slide.index(slide_with_id(every_slide, slide_id))}"


@by_lesson
def test_a_slide_of_a_lesson_fits_and_has_a_title_words_for_its_picture_and_no_drawing_call(
    browser, site, lesson
):
    with deck(browser, site, lesson.stem) as page:
        measured = measured_slides(page)
        assert broken_links(page) == []
    assert len(measured) > 5
    for slide in measured:
        text = slide["text"]
        assert slide["over"] <= 0, text
        assert slide["size"] >= 18, text
        assert slide["title"] and text.startswith(slide["title"]), text
        if slide["pictures"] or "needs Python" in text:
            assert slide["prose"], text
        assert not re.search(r"\b(draw|widgets)\.\w", slide["code"])


@pytest.mark.parametrize("name", LECTURE_DECKS)
def test_a_slide_of_a_lecture_can_be_read_from_the_back_with_all_its_lines_and_answers(browser, site, name):
    with deck(browser, site, name) as page:
        measured = measured_slides(page)
        assert page.locator("aside.notes", has_text="Say:").count() == len(measured) > 20
    for slide in measured:
        text = slide["text"]
        assert slide["over"] <= 0, text
        assert slide["size"] >= 26, text
        assert slide["labels"] >= 17, text
        assert not slide["code"]
        assert "Say:" not in text


def test_the_single_lecture_has_the_marked_slides(browser, site):
    marked = []
    for lecture in LECTURES:
        marked += [slide for slide in slides(lecture) if slide.minute(single=True) is not None]
    with deck(browser, site, "single-lecture") as page:
        assert page.evaluate("Reveal.getTotalSlides()") == len(marked)


@pytest.mark.parametrize("name", DECKS)
def test_a_deck_prints_a_full_page_for_each_step(browser, site, tmp_path, name):
    with deck(browser, site, name, "?print-pdf") as page:
        page.wait_for_function("document.querySelector('.pdf-page .lesson')?.style.fontSize")
        titles = page.evaluate(
            "[...document.querySelectorAll('.pdf-page')].map(e => e.querySelector('h1, h2, h3').innerText)"
        )
        assert page.evaluate(OVERFULL) == [] and page.locator(".sapedu:visible").count() == 0
        page.pdf(path=tmp_path / "deck.pdf", prefer_css_page_size=True)
    texts = [page.extract_text() for page in PdfReader(tmp_path / "deck.pdf").pages]
    assert len(texts) == len(titles) > 5
    for title, text in zip(titles, texts):
        first_word = title.split()[0]
        assert first_word[:4] in text, title
    assert [text for text in texts if re.search(r"The answer is|Say:|Click|Point at", text)] == []


def test_the_opening_activity_works_with_a_clicker_and_no_python(browser, site):
    with deck(browser, site, LECTURES[0].stem, link_to(LECTURES[0], "bb94220b")) as page:
        slide = page.locator("section.present")
        expect(slide.get_by_alt_text("The profits of 8 students")).to_be_visible()
        expect(slide).not_to_contain_text("needs Python")
        page.keyboard.press("PageDown")
        says(slide.locator(".sapedu"), "The answer is 58")
        page.keyboard.press("PageDown")
        expect(slide.locator("h2")).to_contain_text("The best assignment earns 58")


def test_a_line_of_a_proof_comes_with_its_picture_and_the_speaker_sees_the_notes(browser, site):
    on_top = """() => {
        const {x, y, width, height} = document.querySelector('.present .shown').getBoundingClientRect();
        return document.elementFromPoint(x + width / 2, y + height / 2).alt;
    }"""
    with deck(browser, site, LECTURES[0].stem, link_to(LECTURES[0], "4d3ab315")) as page:
        line = page.get_by_text("Put an unmatched student in each empty seat")
        page.keyboard.press("Space")
        expect(line).to_be_hidden()
        assert "Hana free" in page.evaluate(on_top)
        page.keyboard.press("Space")
        expect(line).to_be_visible()
        assert "Hana free" not in page.evaluate(on_top)
        with page.expect_popup() as speaker:
            page.keyboard.press("s")
        expect(speaker.value.locator(".speaker-controls-notes")).to_contain_text("A filler such as Hana")
        speaker.value.close()


def test_a_handout_works_offline_and_alone(browser, tmp_path):
    lesson = LESSONS[4]
    handouts = publish(tmp_path, "handouts", lesson)
    assert {path.name for path in handouts.iterdir()} == {f"{lesson.stem}.html", f"{lesson.stem}.slides.html"}
    with opened(browser, handouts, f"{lesson.stem}.html") as page:
        assert page.locator(f"a[href='{LESSONS[5].stem}.html']").count() > 0
        assert page.locator("mjx-container").count() > 0
        work_lemma2_without_python(player(page, "You deal"))
    with opened(browser, handouts, f"{lesson.stem}.slides.html") as page:
        widget = player(page, "You deal")
        page.wait_for_function("Reveal.isReady()")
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


def test_a_lecture_goes_along_as_one_file_with_its_notes_and_its_sheet(browser, tmp_path):
    lecture, sheet = LECTURES[1], SHEETS[1]
    handouts = publish(tmp_path, "handouts", lecture, sheet)
    file = handouts / f"{lecture.stem}.slides.html"
    assert set(handouts.iterdir()) == {file, handouts / f"{sheet.stem}.html"}
    with visit(browser, file.as_uri(), file.as_uri(), len(widget_cells(lecture))) as page:
        page.wait_for_function("Reveal.isReady()")
        with page.expect_popup() as speaker:
            page.keyboard.press("s")
        expect(speaker.value.locator(".speaker-controls-notes")).to_contain_text("minute 0")
        speaker.value.close()
