"""A deck in the hall: the clicker's keys, from the main window and from the notes window."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import nbformat
import pytest
from playwright.sync_api import expect

from tests.helpers.browser import NEXT, click, control, pick, says
from tests.helpers.published import publish, visit

pytest.importorskip("sphinx_revealjs", reason="a deck needs the `slides` extra")

# The slide type and the source of each cell. Markdown is told from code by its slide type.
CELLS = [
    ("slide", "# A small lecture"),
    ("skip", "from sapedu import Instance, examples, widgets"),
    ("notes", "Welcome them."),
    ("slide", "## A choice"),
    ("-", "widgets.predict('Which?', 'left', choices=['left', 'right'])"),
    ("notes", "Take a vote."),
    ("slide", "## Four frames"),
    ("-", "widgets.step_through(Instance([[3]], [[1]]))"),
    ("notes", "Step through them."),
    ("slide", "## A late question"),
    ("fragment", "First this line."),
    ("-", "widgets.predict('How much?', 0.5)"),
    ("fragment", "Then that line."),
    ("notes", "Wait for a guess."),
    ("slide", "## A menu"),
    ("-", "widgets.explore_lemma2(examples.running())"),
    ("notes", "Choose an example."),
]
WIDGETS = 4
CHOICE, FRAMES, LATE_QUESTION, MENU = range(1, 5)  # the slides
# Where a deck is: its slide, the number of lines that have appeared, and its widget's frame.
POSITION = """() => {
    const slide = Reveal.getCurrentSlide();
    const frame = slide.querySelector('.counter')?.textContent.split(' ')[0] ?? 0;
    const lines = slide.querySelectorAll('.said .fragment.visible:has(.text_cell_render)');
    return [Reveal.getIndices().h, lines.length, Number(frame)];
}"""
# The positions that a clicker must lead through. Frame 2 of a prediction is its answer.
TOUR = [
    [0, 0, 0],
    [CHOICE, 0, 1],
    [CHOICE, 0, 2],
    [FRAMES, 0, 1],
    [FRAMES, 0, 2],
    [FRAMES, 0, 3],
    [FRAMES, 0, 4],
    [LATE_QUESTION, 0, 1],
    [LATE_QUESTION, 1, 1],
    [LATE_QUESTION, 1, 2],
    [LATE_QUESTION, 2, 2],
    [MENU, 0, 1],
]
CLICKERS = [
    ("PageDown", "PageUp"),
    ("Space", "Shift+Space"),
    ("ArrowRight", "ArrowLeft"),
    ("ArrowDown", "ArrowUp"),
]


def new_cell(slide_type, source):
    is_code = slide_type in ("-", "skip")
    make = nbformat.v4.new_code_cell if is_code else nbformat.v4.new_markdown_cell
    return make(source, metadata={"slideshow": {"slide_type": slide_type}})


@pytest.fixture(scope="module")
def deck_file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hall")
    lecture = nbformat.v4.new_notebook(cells=[new_cell(*cell) for cell in CELLS])
    lecture.metadata.sapedu = {"kind": "lecture"}
    nbformat.write(lecture, folder / "small.ipynb")
    return publish(folder, "handouts", folder / "small.ipynb") / "small.slides.html"


@pytest.fixture(params=["file", "http"])
def address(deck_file, request):
    if request.param == "file":
        yield deck_file.as_uri()
        return
    handler = partial(SimpleHTTPRequestHandler, directory=deck_file.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}/{deck_file.name}"
        server.shutdown()


@contextmanager
def opened_deck(browser, address):
    with visit(browser, address, address, WIDGETS, reduced_motion="reduce") as page:
        page.wait_for_function("Reveal.isReady()")
        yield page


@pytest.fixture
def deck(browser, deck_file):
    with opened_deck(browser, deck_file.as_uri()) as page:
        yield page


def open_notes(deck):
    """Press S, and return the notes window and its preview of the current slide."""
    with deck.expect_popup() as popup:
        deck.keyboard.press("s")
    notes = popup.value
    expect(notes.locator(".speaker-controls-notes")).to_contain_text("Welcome them.")
    return notes, notes.wait_for_selector("#current-slide iframe").content_frame()


def widget_on(deck, slide):
    deck.evaluate("slide => Reveal.slide(slide, 0, -1)", slide)
    return deck.locator("section.present .sapedu")


def assert_reaches(window, position):
    window.wait_for_function(f"position => String(({POSITION})()) === String(position)", arg=position)


def assert_tours(keyboard, keys, *windows):
    """Click through the whole lecture and back. Each of the windows must show every position."""
    forward, backward = keys
    for key, positions in [(forward, TOUR[1:]), (backward, TOUR[-2::-1])]:
        for position in positions:
            keyboard.press(key)
            for window in windows:
                assert_reaches(window, position)


@pytest.mark.parametrize("keys", CLICKERS, ids=lambda keys: keys[0])
def test_a_clicker_shows_every_frame_and_answer_in_both_directions(deck, keys):
    assert_tours(deck.keyboard, keys, deck)


def test_the_notes_window_does_the_same_and_its_preview_follows(browser, address):
    with opened_deck(browser, address) as deck:
        notes, preview = open_notes(deck)
        assert_tours(notes.keyboard, CLICKERS[0], deck, preview)
        assert_tours(notes.keyboard, CLICKERS[1], deck)
        assert_tours(notes.keyboard, CLICKERS[2], deck)

        notes.locator("#current-slide").click()  # which gives the focus to the preview
        notes.keyboard.press("PageDown")
        assert_reaches(deck, [CHOICE, 0, 1])
        click(deck.locator("section.present .sapedu"), "right")
        says(preview.locator("section.present .sapedu"), "You said right")

        notes.keyboard.press("b")
        for window in (deck, preview):
            window.wait_for_function("Reveal.isPaused()")
        notes.keyboard.press("PageDown")
        notes.keyboard.press(".")
        deck.wait_for_function("!Reveal.isPaused()")
        deck.wait_for_timeout(1500)  # by which time reveal.js would have sent back a stale position
        assert deck.evaluate(POSITION) == preview.evaluate(POSITION) == [CHOICE, 0, 4]

        deck.reload()
        deck.wait_for_function("window.Reveal?.isReady()")
        notes.locator(".speaker-controls-notes").click()
        assert_reaches(preview, [CHOICE, 0, 1])
        notes.keyboard.press("PageDown")
        for window in (deck, preview):
            assert_reaches(window, [CHOICE, 0, 2])
        notes.close()


def test_the_screen_is_blanked_after_a_click_on_any_control_and_nothing_moves_behind_it(deck):
    for slide, use in [
        (CHOICE, lambda widget: click(widget, "left")),
        (FRAMES, lambda widget: click(widget, NEXT)),
        (FRAMES, lambda widget: widget.get_by_role("slider").click()),
        (MENU, lambda widget: widget.get_by_label("Example").focus()),
    ]:
        for blank_key in ("b", "."):
            widget = widget_on(deck, slide)
            if control(widget, "Ask again").count():
                click(widget, "Ask again")
            use(widget)
            position = deck.evaluate(POSITION)
            deck.keyboard.press(blank_key)
            for key in ("PageDown", "Space", "ArrowRight", "PageUp"):
                deck.keyboard.press(key)
                assert deck.evaluate("Reveal.isPaused()")
                assert deck.evaluate(POSITION) == position
            deck.keyboard.press(blank_key)
            assert not deck.evaluate("Reveal.isPaused()")


def test_a_control_keeps_its_keys_only_if_it_was_not_merely_clicked(deck):
    widget = widget_on(deck, FRAMES)
    click(widget, NEXT, NEXT, "◀ Back")
    deck.keyboard.press("Space")
    assert deck.evaluate(POSITION) == [FRAMES, 0, 3]
    deck.keyboard.press("Tab")
    deck.keyboard.press("Shift+Tab")
    deck.keyboard.press("Space")  # which now presses Back
    assert deck.evaluate(POSITION) == [FRAMES, 0, 2]

    widget = widget_on(deck, MENU)
    menu = widget.get_by_label("Example")
    widget.locator(".words").click()
    pick(widget, "Example", "Fig. 1")
    menu.focus()
    deck.keyboard.press("ArrowDown")
    assert deck.evaluate(POSITION) == [MENU, 0, 2]
    expect(menu.locator(":checked")).to_have_text("Fig. 1")

    widget = widget_on(deck, LATE_QUESTION)
    deck.keyboard.press("PageDown")
    widget.get_by_label("Your prediction").click()
    deck.keyboard.type("0.5\n")  # whose point must not blank the screen
    says(widget, "Your guess is right")
    assert not deck.evaluate("Reveal.isPaused()")


def test_a_widget_in_full_screen_is_blanked_too_and_left_when_the_slide_turns(deck):
    widget = widget_on(deck, FRAMES)
    click(widget, "Full screen")
    expect(control(widget, "Leave full screen")).to_be_visible()
    deck.keyboard.press("b")
    expect(widget).to_have_css("background-color", "rgb(0, 0, 0)")
    expect(widget.locator(".screen")).to_have_css("opacity", "0")
    deck.keyboard.press("b")
    deck.keyboard.press("n")  # which skips the frames
    assert_reaches(deck, [LATE_QUESTION, 0, 1])
    deck.wait_for_function("!document.fullscreenElement")


def test_the_start_and_stop_button_of_a_clicker_loses_nothing(deck):
    widget = widget_on(deck, FRAMES)
    click(widget, NEXT)
    deck.keyboard.press("Escape")
    assert deck.evaluate("Reveal.isOverview()")
    deck.keyboard.press("ArrowRight")  # which chooses a slide, and steps no widget
    assert deck.evaluate("Reveal.getIndices().h") == LATE_QUESTION
    deck.keyboard.press("ArrowLeft")
    deck.keyboard.press("F5")
    deck.wait_for_function("document.fullscreenElement && !Reveal.isOverview()")
    assert deck.evaluate(POSITION) == [FRAMES, 0, 2]
