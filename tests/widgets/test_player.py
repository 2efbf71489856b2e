"""The player's script in a real browser: keys, touch, motion, full screen, and clicks that come fast."""

import re

import pytest
from playwright.sync_api import expect

from tests.helpers.browser import NEXT, NOTEBOOK, SCREEN, at_rest, centre, click, control, says, scratch

AWKWARD = "Instance([[3], [2]], [[1, 2]], ['<img src=x>', '$x$'], ['<b>A</b>'])"
CELLS = {
    "steps": "widgets.step_through(examples.running())",
    "predict": "widgets.predict('Is Greedy optimal?', 'no', 'It earns 53.', choices=['yes', 'no'])",
    "assign": "widgets.assign_yourself(examples.running())",
    "sizes": "widgets.pick_sizes(examples.running())",
    "lemma": "widgets.explore_lemma2(examples.running())",
    "editor": "widgets.challenge()",
    "long": "widgets.step_through(examples.random_class(900, 180))",
    "awkward": f"widgets.own_instance({AWKWARD})",
    "class": "widgets.solve_class('', 'samples/seminars.csv')",
}
# Samples the widget on every animation frame, from a click on Next until the motion ends.
FILM = """widget => new Promise(done => {
    const film = [];
    widget.querySelector('.next').click();
    (function sample() {
        const tag = widget.querySelector('text.on-its-way');
        const {x, y} = widget.querySelector("[data-key='board/student 5']").getBBox();
        film.push({name: tag?.textContent, y: tag?.getAttribute('y'), node: [x, y]});
        widget.querySelector('[data-moving]') ? requestAnimationFrame(sample) : done(film);
    })();
})"""
# Where a student's node is when it first shows among the components, and where it is on the board.
SETTING_OUT = """widget => {
    widget.querySelector('.next').click();
    const middle = ({x, y, width, height}) => [x + width / 2, y + height / 2];
    return ['beside/0', 'board/student 0'].map(
        key => middle(widget.querySelector(`[data-key='${key}']`).getBoundingClientRect()));
}"""


@pytest.fixture(scope="module")
def lab(browser, server):
    with scratch(browser, server, CELLS, has_touch=True) as lesson:
        yield lesson


@pytest.fixture(params=[SCREEN, {"width": 390, "height": 844}], ids=["wide", "stacked"])
def stacked(lab, request):
    """Run a test on a wide screen and on a narrow one. The value says whether the panels are stacked."""
    lab.page.evaluate("window.jupyterapp.shell.collapseLeft()")
    lab.page.set_viewport_size(request.param)
    yield request.param != SCREEN
    lab.page.set_viewport_size(SCREEN)


def test_students_travel_in_turn_unless_motion_is_reduced(lab):
    widget = lab.widget("steps")
    for reduced, travellers in [("no-preference", ["Fay", "Eli", "Gus"]), ("reduce", [])]:
        lab.page.emulate_media(reduced_motion=reduced)
        widget.get_by_role("slider").fill("6")
        at_rest(widget)
        film = widget.evaluate(FILM)
        names = [shot["name"] for shot in film if shot["name"]]
        assert list(dict.fromkeys(names)) == travellers  # each name once, in order
        if travellers:
            heights_of_fay = {shot["y"] for shot in film if shot["name"] == "Fay"}
            assert len(heights_of_fay) > 3
        places_of_her_node = {tuple(shot["node"]) for shot in film}
        assert len(places_of_her_node) == 1
        says(widget, "Step 4:")
        expect(widget.locator(".moving:visible")).to_have_count(0)
    lab.page.emulate_media(reduced_motion="no-preference")


def test_components_set_out_from_the_board(lab, stacked):
    widget = lab.widget("lemma")
    for frame in ["2", "1"]:
        widget.get_by_role("slider").fill(frame)
        at_rest(widget)
    board, beside = (panel.bounding_box() for panel in widget.locator("svg").all())
    assert (beside["y"] > board["y"]) == stacked
    start, home = widget.evaluate(SETTING_OUT)
    assert start == pytest.approx(home, abs=3)
    at_rest(widget)
    x, y = centre(widget.locator("[data-key='beside/0']"))
    assert 0 < x - beside["x"] < beside["width"] and 0 < y - beside["y"] < beside["height"]


def test_tab_stops_once_at_each_increment_of_one_named_picture(lab, stacked):
    widget = lab.widget("steps")
    widget.get_by_role("slider").fill("0")
    at_rest(widget)
    expect(widget.get_by_role("group", name="Before step 1")).to_have_count(1)
    control(widget, "Full screen").focus()
    stops = []
    for _ in range(9):
        lab.page.keyboard.press("Tab")
        stops += widget.locator(".spot:focus").evaluate_all("spots => spots.map(spot => spot.ariaLabel)")
    assert len(stops) == len(set(stops)) == widget.locator("svg [tabindex]").count() == 8


def attributes_and_text(html):
    """The parts of a shape, in an order that does not depend on when each attribute was set."""
    return sorted(re.findall(r'[\w-]+="[^"]*"|>[^<]+', html))


def test_an_interrupted_motion_ends_in_the_same_picture(lab):
    widget = lab.widget("steps")
    shapes = "w => [...w.querySelectorAll('svg > *')].map(e => e.outerHTML.replace(/ style=\"\"/, ''))"
    pictures = []
    for start, presses in [(9, 0), (0, 9)]:
        widget.get_by_role("slider").fill(str(start))
        for _ in range(presses):
            lab.page.keyboard.press("PageDown")
        at_rest(widget)
        pictures.append([attributes_and_text(html) for html in widget.evaluate(shapes)])
    assert pictures[0] == pictures[1]


@pytest.mark.parametrize("notebook7", [False, True], ids=["JupyterLab", "Notebook 7"])
def test_keys_step_and_none_reaches_the_notebook(browser, server, notebook7):
    sources = {cell_id: CELLS[cell_id] for cell_id in ["steps", "lemma", "editor"]}
    with scratch(browser, server, sources, notebook7=notebook7) as lesson:
        keyboard = lesson.page.keyboard
        sources_before = [cell["source"] for cell in lesson.cells()]

        def press_jupyters_shortcuts():
            for key in ["x", "d", "d", "a", "b", "m", "Shift+M", "z", "ArrowUp", "ArrowDown", "Escape", "x"]:
                keyboard.press(key)
            assert [cell["source"] for cell in lesson.cells()] == sources_before
            assert {cell["cell_type"] for cell in lesson.cells()} == {"code"}

        widget = lesson.widget("steps")
        widget.locator(".drawing").click(position={"x": 5, "y": 5})
        for key, frame in [
            ("PageDown", 2),
            ("ArrowRight", 3),
            ("ArrowRight", 4),
            ("PageUp", 3),
            ("ArrowLeft", 2),
        ]:
            keyboard.press(key)
            expect(widget.locator(".counter")).to_have_text(f"{frame} / 14")
        says(widget, "Step 1: Poetry → 1")
        press_jupyters_shortcuts()
        click(widget, "You choose", "Drama → 4")  # which removes what had the focus
        says(widget, "Step 1: Drama → 4")
        press_jupyters_shortcuts()
        lesson.widget("lemma").get_by_label("Example").focus()
        press_jupyters_shortcuts()
        widget = lesson.widget("editor")
        click(widget, "Remove student 4")
        press_jupyters_shortcuts()
        active = lesson.page.evaluate(f"{NOTEBOOK}.content.activeCellIndex")
        keyboard.press("Shift+Enter")
        lesson.page.wait_for_function(f"{NOTEBOOK}.content.activeCellIndex === {active + 1}")


def swipe(page, start, end):
    """Put a finger down at one point, move it in five steps to another, and lift it."""
    device = page.context.new_cdp_session(page)

    def touch(kind, points):
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    x, y = start
    end_x, end_y = end
    touch("touchStart", [{"x": x, "y": y}])
    for share in (0.2, 0.4, 0.6, 0.8, 1):
        touch("touchMove", [{"x": x + share * (end_x - x), "y": y + share * (end_y - y)}])
    touch("touchEnd", [])


def test_a_finger_can_drag_and_tap(lab, stacked):
    widget = lab.widget("assign")
    click(widget, "Start over")
    says(widget, "You earn 0,")
    at_rest(widget)
    ana = widget.locator("[data-drag]", has_text=re.compile("^Ana"))
    poetry = widget.locator("[data-drop]", has_text="Poetry")
    swipe(lab.page, centre(ana), centre(poetry))
    says(widget, "You earn 9,")
    control(widget, "Ben in Poetry, profit 7").tap()
    says(widget, "You earn 16,")
    widget = lab.widget("steps")
    widget.get_by_role("slider").fill("0")
    at_rest(widget)
    height = widget.bounding_box()["height"]
    widget.get_by_label("Drama → 4").tap()
    says(widget, "Preview: Drama → 4")
    assert widget.bounding_box()["height"] == pytest.approx(height, abs=1)


def test_full_screen_scales_the_picture_and_keeps_all_in_view(lab):
    widget = lab.widget("steps")
    small = widget.locator(".drawing").bounding_box()["width"]
    click(widget, "Full screen")
    expect(control(widget, "Leave full screen")).to_be_visible()
    assert widget.locator(".drawing").bounding_box()["width"] > 1.25 * small
    assert widget.evaluate("w => w.scrollHeight <= w.clientHeight")
    widget.get_by_role("slider").fill("0")
    lab.page.keyboard.press("PageDown")
    says(widget, "Step 1:")
    click(widget, "Leave full screen")
    expect(control(widget, "Full screen")).to_be_visible()


def enter_full_screen(widget):
    click(widget, "Full screen")
    expect(control(widget, "Leave full screen")).to_be_visible()


def assert_key_scrolls(lab, key, direction):
    """Assert that the key moves the notebook by a good part of the screen. Down is 1, and up is -1."""
    scrolled = f"{NOTEBOOK}.content.outerNode.scrollTop"
    before = lab.page.evaluate(scrolled)
    lab.page.keyboard.press(key)
    lab.page.wait_for_function(f"({scrolled} - {before}) * {direction} > 300", timeout=10_000)


@pytest.mark.parametrize("leaving", ["button", "clicker"])
def test_the_clicker_scrolls_on_after_the_last_frame_and_steps_no_widget_unseen(lab, leaving):
    widget = lab.widget("steps")
    widget.get_by_role("slider").fill("11")
    enter_full_screen(widget)
    for key in ["Space", "PageDown"]:
        lab.page.keyboard.press(key)
    expect(widget.locator(".counter")).to_have_text("14 / 14")
    if leaving == "button":
        click(widget, "Leave full screen")
    else:
        lab.page.keyboard.press("PageDown")
    expect(control(widget, "Full screen")).to_be_visible()
    assert_key_scrolls(lab, "PageDown", 1)
    assert_key_scrolls(lab, "PageDown", 1)
    assert_key_scrolls(lab, "PageUp", -1)
    expect(widget.locator(".counter")).to_have_text("14 / 14")


def test_the_clicker_scrolls_past_a_menu_or_a_prediction_and_changes_neither(lab):
    widget = lab.widget("lemma")
    widget.get_by_role("slider").press("Home")
    menu = widget.get_by_label("Example")
    chosen = menu.input_value()
    menu.focus()
    assert_key_scrolls(lab, "PageUp", -1)
    expect(menu).to_have_value(chosen)

    widget = lab.widget("predict")
    widget.get_by_text("Predict:").click()
    assert_key_scrolls(lab, "PageDown", 1)
    expect(widget.locator(".words")).to_have_text("")


def test_a_prediction_in_full_screen_is_large_and_the_clicker_answers_it(lab):
    widget = lab.widget("predict")
    enter_full_screen(widget)
    lab.screenshot("prediction-in-full-screen")
    lab.page.keyboard.press("PageDown")
    says(widget, "The answer is no")
    for text in [widget.locator(".panel > p"), widget.locator(".caption"), control(widget, "Ask again")]:
        assert text.evaluate("text => parseFloat(getComputedStyle(text).fontSize)") >= 40
        expect(text).to_be_in_viewport(ratio=1)
    lab.page.keyboard.press("PageUp")
    expect(control(widget, "Show me")).to_be_visible()
    click(widget, "Leave full screen")
    expect(control(widget, "Full screen")).to_be_visible()


def test_fast_clicks_show_only_where_they_end(lab):
    widget = lab.widget("sizes")
    captions = widget.evaluate(
        """widget => new Promise(done => {
            const caption = widget.querySelector('.caption'), seen = [];
            new MutationObserver(() => seen.push(caption.textContent))
                .observe(caption, {subtree: true, characterData: true, childList: true});
            for (const name of ['Poetry', 'Drama', 'Botany', 'Poetry', 'Poetry']) {
                const seat = widget.querySelector(`[aria-label='${name} seat ${name === 'Botany' ? 3 : 1}']`);
                seat.dispatchEvent(new MouseEvent('click', {bubbles: true}));
            }
            (function wait() { widget.ariaBusy === 'true' ? setTimeout(wait, 20) : done(seen) })();
        })"""
    )
    assert [caption[:9] for caption in captions] == ["p(S) = 58"]


def test_a_long_run_follows_the_slider_and_never_shows_another_frame_as_current(lab):
    widget = lab.widget("long")
    wrong = widget.evaluate(
        """async widget => {
            const slider = widget.querySelector('.slider'), wrong = [];
            for (const index of [101, 301, 55, 203, 77, 401]) {
                slider.value = index;
                slider.dispatchEvent(new Event('input'));
                for (let k = 0; k < 3 || (index === 401 && widget.ariaBusy === 'true'); k++) {
                    await new Promise(requestAnimationFrame);
                    const caption = widget.querySelector('.caption').textContent;
                    const right = caption.startsWith(`Step ${(index + 1) / 2}:`);
                    if (widget.ariaBusy === 'false' && !right) wrong.push(caption);
                }
            }
            return wrong;
        }"""
    )
    assert wrong == []
    says(widget, "Step 201:")


def test_typing_on_is_not_overwritten_by_the_answer_to_the_last_cell(lab):
    widget = lab.widget("editor")
    widget.get_by_label("Profit of Student 1 in Seminar 1").click(click_count=3)
    for key in ["5", "Tab", "6"]:
        lab.page.keyboard.press(key)
    expect(widget.get_by_label("Line to paste")).to_have_value(re.compile(r"^Instance\(\[\[5, 2, 0\]"))
    for key in ["7", "Tab", "8", "Enter"]:
        lab.page.keyboard.press(key)
    expect(widget.get_by_label("Line to paste")).to_have_value(re.compile(r"^Instance\(\[\[5, 67, 8\]"))


def test_names_stay_text(lab):
    widget = lab.widget("awkward")
    click(widget, NEXT, NEXT)
    says(widget, "<img src=x> joins <b>A</b>")
    click(widget, NEXT, NEXT)
    says(widget, "$x$ joins")
    assert widget.locator("img, b, mjx-container").count() == 0


def test_an_upload_larger_than_one_message_arrives_whole(lab, tmp_path):
    rows = (f"Pupil {i},Poetry,Film,{'.' * 4000}\n" for i in range(3000))
    path = tmp_path / "large.csv"
    path.write_text("student,choice 1,choice 2,remark\n" + "".join(rows))
    assert path.stat().st_size > 11 * 2**20  # Jupyter drops a message of more than 10 MiB
    widget = lab.widget("class")
    widget.get_by_label("Upload the preferences").set_input_files(path)
    says(widget, "Read 3000 students")


def test_the_dark_theme_changes_paper_and_ink(lab):
    colours = "w => [getComputedStyle(w).backgroundColor, getComputedStyle(w.querySelector('svg text')).fill]"
    for theme, paper, ink in [("Dark", 17, 238), ("Light", 255, 26)]:
        lab.change_theme(theme)
        assert lab.widget("sizes").evaluate(colours) == [
            f"rgb({grey}, {grey}, {grey})" for grey in (paper, ink)
        ]
