"""The player's script in a real browser: keys, touch, motion, full screen, and clicks that come fast."""

import re

import pytest
from playwright.sync_api import expect

from tests.helpers.browser import NOTEBOOK, SCREEN, at_rest, centre, click, control, says, scratch

NEXT = "Next ▶"
AWKWARD = "Instance([[3], [2]], [[1, 2]], ['<img src=x>', '$x$'], ['<b>A</b>'])"
CELLS = {
    "steps": "widgets.step_through(examples.running())",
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
    with scratch(browser, server, *CELLS.values(), has_touch=True) as lesson:
        yield lesson


@pytest.fixture(params=[SCREEN, {"width": 390, "height": 844}], ids=["wide", "stacked"])
def any_width(lab, request):
    lab.page.evaluate("window.jupyterapp.shell.collapseLeft()")
    lab.page.set_viewport_size(request.param)
    yield request.param != SCREEN
    lab.page.set_viewport_size(SCREEN)


def widget_of(lab, name):
    return lab.widget(CELLS[name])


def test_students_travel_in_turn_unless_motion_is_reduced(lab):
    widget = widget_of(lab, "steps")
    for reduced, travellers in [("no-preference", ["Fay", "Eli", "Gus"]), ("reduce", [])]:
        lab.page.emulate_media(reduced_motion=reduced)
        widget.get_by_role("slider").fill("6")
        at_rest(widget)
        film = widget.evaluate(FILM)
        assert list(dict.fromkeys(shot["name"] for shot in film if shot["name"])) == travellers
        assert len({shot["y"] for shot in film if shot["name"] == "Fay"}) > 3 or not travellers
        assert len({tuple(shot["node"]) for shot in film}) == 1
        says(widget, "Step 4:")
        expect(widget.locator(".moving:visible")).to_have_count(0)
    lab.page.emulate_media(reduced_motion="no-preference")


def test_components_set_out_from_the_board(lab, any_width):
    widget = widget_of(lab, "lemma")
    for frame in "21":
        widget.get_by_role("slider").fill(frame)
        at_rest(widget)
    board, beside = (panel.bounding_box() for panel in widget.locator("svg").all())
    assert (beside["y"] > board["y"]) == any_width
    start, home = widget.evaluate(SETTING_OUT)
    assert start == pytest.approx(home, abs=3)
    at_rest(widget)
    x, y = centre(widget.locator("[data-key='beside/0']"))
    assert 0 < x - beside["x"] < beside["width"] and 0 < y - beside["y"] < beside["height"]


def test_tab_stops_once_at_each_increment_of_one_named_picture(lab, any_width):
    widget = widget_of(lab, "steps")
    widget.get_by_role("slider").fill("0")
    at_rest(widget)
    expect(widget.get_by_role("group", name="Before step 1")).to_have_count(1)
    control(widget, "Full screen").focus()
    stops = []
    for _ in range(9):
        lab.page.keyboard.press("Tab")
        stops += widget.locator(".spot:focus").evaluate_all("spots => spots.map(spot => spot.ariaLabel)")
    assert len(stops) == len(set(stops)) == widget.locator("svg [tabindex]").count() == 8


def test_an_interrupted_motion_ends_in_the_same_picture(lab):
    widget = widget_of(lab, "steps")
    seen = "w => [...w.querySelectorAll('svg > *')].map(e => e.outerHTML.replace(/ style=\"\"/, ''))"
    pictures = []
    for start, presses in [(9, 0), (0, 9)]:
        widget.get_by_role("slider").fill(str(start))
        for _ in range(presses):
            lab.page.keyboard.press("PageDown")
        at_rest(widget)
        pictures.append([sorted(re.findall(r'[\w-]+="[^"]*"|>[^<]+', e)) for e in widget.evaluate(seen)])
    assert pictures[0] == pictures[1]


@pytest.mark.parametrize("notebook7", [False, True], ids=["JupyterLab", "Notebook 7"])
def test_keys_step_and_none_reaches_the_notebook(browser, server, notebook7):
    names = "steps", "lemma", "editor"
    with scratch(browser, server, *(CELLS[name] for name in names), notebook7=notebook7) as lesson:
        keyboard, before = lesson.page.keyboard, [cell["source"] for cell in lesson.cells()]

        def hammer():
            for key in ["x", "d", "d", "a", "b", "m", "Shift+M", "z", "ArrowUp", "ArrowDown", "Escape", "x"]:
                keyboard.press(key)
            assert [(c["cell_type"], c["source"]) for c in lesson.cells()] == [("code", s) for s in before]

        widget = widget_of(lesson, "steps")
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
        hammer()
        click(widget, "You choose", "Drama → 4")  # which removes what had the focus
        says(widget, "Step 1: Drama → 4")
        hammer()
        widget_of(lesson, "lemma").get_by_label("Example").focus()
        hammer()
        widget = widget_of(lesson, "editor")
        click(widget, "Remove student 4")
        hammer()
        active = lesson.page.evaluate(f"{NOTEBOOK}.content.activeCellIndex")
        keyboard.press("Shift+Enter")
        lesson.page.wait_for_function(f"{NOTEBOOK}.content.activeCellIndex === {active + 1}")


def test_a_finger_can_drag_and_tap(lab, any_width):
    widget, device = widget_of(lab, "assign"), lab.page.context.new_cdp_session(lab.page)
    click(widget, "Start over")
    says(widget, "You earn 0,")
    at_rest(widget)
    (x, y), (x2, y2) = (
        centre(widget.locator(kind, has_text=name))
        for kind, name in [("[data-drag]", re.compile("^Ana")), ("[data-drop]", "Poetry")]
    )
    for kind, points in [
        ("touchStart", [(x, y)]),
        *(("touchMove", [(x + (x2 - x) * k / 5, y + (y2 - y) * k / 5)]) for k in range(1, 6)),
        ("touchEnd", []),
    ]:
        device.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]}
        )
    says(widget, "You earn 9,")
    control(widget, "Ben in Poetry, profit 7").tap()
    says(widget, "You earn 16,")
    widget = widget_of(lab, "steps")
    widget.get_by_role("slider").fill("0")
    at_rest(widget)
    height = widget.bounding_box()["height"]
    widget.get_by_label("Drama → 4").tap()
    says(widget, "Preview: Drama → 4")
    assert widget.bounding_box()["height"] == pytest.approx(height, abs=1)


def test_full_screen_scales_the_picture_and_keeps_all_in_view(lab):
    widget = widget_of(lab, "steps")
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


def test_fast_clicks_show_only_where_they_end(lab):
    widget = widget_of(lab, "sizes")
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
    widget = widget_of(lab, "long")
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
    widget = widget_of(lab, "editor")
    widget.get_by_label("Profit of Student 1 in Seminar 1").click(click_count=3)
    for key in ["5", "Tab", "6"]:
        lab.page.keyboard.press(key)
    expect(widget.get_by_label("Line to paste")).to_have_value(re.compile(r"^Instance\(\[\[5, 2, 0\]"))
    for key in ["7", "Tab", "8", "Enter"]:
        lab.page.keyboard.press(key)
    expect(widget.get_by_label("Line to paste")).to_have_value(re.compile(r"^Instance\(\[\[5, 67, 8\]"))


def test_names_stay_text(lab):
    widget = widget_of(lab, "awkward")
    click(widget, NEXT, NEXT)
    says(widget, "<img src=x> joins <b>A</b>")
    click(widget, NEXT, NEXT)
    says(widget, "$x$ joins")
    assert widget.locator("img, b, mjx-container").count() == 0


def test_an_upload_larger_than_one_message_arrives_whole(lab, tmp_path):
    rows = (f"Pupil {i},Poetry,Film,{'.' * 4000}\n" for i in range(3000))
    (path := tmp_path / "large.csv").write_text("student,choice 1,choice 2,remark\n" + "".join(rows))
    assert path.stat().st_size > 11 * 2**20
    widget = widget_of(lab, "class")
    widget.get_by_label("Upload the preferences").set_input_files(path)
    says(widget, "Read 3000 students")


def test_the_dark_theme_changes_paper_and_ink(lab):
    colours = "w => [getComputedStyle(w).backgroundColor, getComputedStyle(w.querySelector('svg text')).fill]"
    for theme, paper, ink in [("Dark", 17, 238), ("Light", 255, 26)]:
        lab.command("apputils:change-theme", theme=f"JupyterLab {theme}")
        expect(lab.page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        assert widget_of(lab, "sizes").evaluate(colours) == [f"rgb({k}, {k}, {k})" for k in (paper, ink)]
