"""Every lesson in JupyterLab, worked as a lecturer would. SAPEDU_SCREENSHOTS names a folder for pictures."""

import os
import re
from urllib.error import HTTPError

import pytest
from playwright.sync_api import expect

from tests.helpers import widget_routines as routines
from tests.helpers.browser import Lesson, click, control, fetch, type_in
from tests.helpers.course import LECTURES, LESSONS, widget_cells

# For each lesson, the routine for each widget that is not a prediction, by the id of the widget's cell.
LESSON_ROUTINES = {
    1: {"3dde891d": routines.work_assign_yourself},
    2: {"6354d24e": routines.work_pick_sizes},
    3: {
        "747cefd5": routines.work_step_through,
        "b5d9c904": routines.work_own_instance,
        "fd54b16c": routines.work_challenge,
    },
    4: {"013806cf": routines.work_explore_lemma2},
    5: {"0901b760": routines.work_grid, "825330db": routines.work_explore_starts},
    6: {"b4d59976": routines.work_proof_of_a_theorem, "e05c5d4f": routines.work_explore_lemma3},
    7: {
        "2cf9d38d": routines.work_explore_seeds,
        "27417b33": routines.work_proof_of_a_theorem,
        "7b2e0d15": routines.work_own_instance_with_seeds,
    },
    8: {"1dfbbcd2": routines.work_explore_reduction},
    9: {"bd5b4be9": routines.work_solve_class},
    10: {"c276e4ff": routines.work_step_through_a_large_class},
    11: {"afac300e": routines.work_step_through_the_trap, "3a5d0de4": routines.work_challenge_on_the_trap},
    12: {"5f42a310": routines.work_explore_values},
    13: {"4ca1f829": routines.work_explore_valley, "8aaefe30": routines.work_staircase},
}
BROWSER_BARS = 80  # the pixels of the screen's height that a browser keeps for itself
CLIPPED = """node => [...node.querySelectorAll('button, .strip, .words')]
    .filter(e => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)
    .map(e => e.textContent)"""
UNLABELLED = """node => [...node.querySelectorAll('button, input, select, [role=button]')]
    .filter(e => !(e.ariaLabel || e.textContent || e.labels?.length)).map(e => e.outerHTML)"""


def work_typed_instance(widget):
    routines.work_own_instance_with_seeds(widget)
    widget.get_by_role("slider").press("Home")  # the first frame has the table
    type_in(widget, "Profit of Ana in Choir", "77")
    expect(widget.get_by_label("Line to paste")).to_have_value(re.compile(r"\b77\b"))


# The same for the lectures, whose widgets are worked in full screen.
LECTURE_ROUTINES = {
    "b7d7eadd": routines.work_assign_yourself,
    "8b7d91c2": routines.work_pick_sizes,
    "5da27d9b": routines.work_step_through,
    "9fde2bb6": routines.work_explore_seeds,
    "3a00002f": work_typed_instance,
    "7be92129": routines.work_explore_reduction,
    "363e3182": routines.work_solve_class,
}


def is_prediction(cell):
    return "widgets.predict" in cell.source


def assert_ran_without_errors(notebook):
    code = [cell for cell in notebook.cells() if cell["cell_type"] == "code"]
    assert any(cell["outputs"] for cell in code)
    for cell in code:
        assert cell["execution_count"], cell["id"]
        for output in cell["outputs"]:
            assert output["output_type"] != "error", output
            assert output.get("name") != "stderr", output


def assert_formulas_are_typeset(lesson):
    for cell in lesson.cells():
        without_comments = re.sub("<!--.*?-->", "", cell["source"])
        if cell["cell_type"] == "markdown" and "$" in without_comments:
            rendered = lesson.show(cell["id"]).locator(".jp-RenderedMarkdown")
            expect(rendered.locator("mjx-container").first).to_be_attached()
            expect(rendered).not_to_contain_text("$")
            assert rendered.locator("mjx-merror").count() == 0


def assert_works_and_fits(lesson, cell_id, routine):
    """Work a widget. It must keep its height, fit on the screen, and show and label all its controls."""
    room = lesson.page.locator(".jp-NotebookPanel-notebook").bounding_box()["height"]
    widget = lesson.widget(cell_id)
    height = widget.bounding_box()["height"]
    routine(widget)
    assert widget.bounding_box()["height"] == pytest.approx(height, abs=1)
    assert height <= room - BROWSER_BARS
    assert widget.evaluate(CLIPPED) == []
    assert widget.evaluate(UNLABELLED) == []


def assert_works_in_full_screen(lecture, cell_id, routine):
    widget = lecture.widget(cell_id)
    click(widget, "Full screen")
    expect(control(widget, "Leave full screen")).to_be_visible()
    routine(widget)
    if routine is routines.work_prediction:
        click(widget, "Show me")  # since the answer takes the most room
    lecture.screenshot(f"full-screen-{cell_id}")
    assert widget.evaluate("node => node.scrollHeight <= node.clientHeight"), cell_id
    assert widget.evaluate(CLIPPED) == []
    click(widget, "Leave full screen")
    expect(control(widget, "Full screen")).to_be_visible()


def take_screenshots(lesson, cell_id):
    for theme in ("Dark", "Light"):
        lesson.change_theme(theme)
        lesson.widget(cell_id)
        lesson.screenshot(f"{lesson.name}-{cell_id}-{theme.lower()}")


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_every_widget_of_a_lesson_has_a_routine(path):
    ids = [cell.id for cell in widget_cells(path) if not is_prediction(cell)]
    assert sorted(ids) == sorted(LESSON_ROUTINES.get(LESSONS.index(path), {}))


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_lesson(page, server, path):
    lesson = Lesson(page, server, path.stem)
    try:
        lesson.run_all()
        assert_ran_without_errors(lesson)
        assert_formulas_are_typeset(lesson)
        for cell in widget_cells(path):
            if is_prediction(cell):
                assert_works_and_fits(lesson, cell.id, routines.work_prediction)
                # The code holds the answer, so it must stay folded.
                assert lesson.show(cell.id).locator(".cm-editor:visible").count() == 0
            else:
                assert_works_and_fits(lesson, cell.id, LESSON_ROUTINES[LESSONS.index(path)][cell.id])
            if os.environ.get("SAPEDU_SCREENSHOTS"):
                take_screenshots(lesson, cell.id)
        assert not re.search("Error displaying widget|Loading widget", page.locator("body").text_content())
    finally:
        lesson.close(keep_page=True)


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_a_lecture_runs_live_in_full_screen_and_shows_no_code(page, server, path):
    lecture = Lesson(page, server, f"lectures/{path.stem}")
    try:
        lecture.run_all()
        assert_ran_without_errors(lecture)
        for cell in widget_cells(path):
            routine = routines.work_prediction if is_prediction(cell) else LECTURE_ROUTINES[cell.id]
            assert_works_in_full_screen(lecture, cell.id, routine)
            if not is_prediction(cell):  # a slide may name the cell by the comment that stays in view
                expect(lecture.show(cell.id)).to_contain_text(cell.source.splitlines()[0])
            assert page.locator(".jp-CodeCell .cm-editor:visible").count() == 0
    finally:
        lecture.close(keep_page=True)


def test_the_server_opens_the_first_lesson_and_wants_its_token(server):
    assert len(server.token) > 20
    with pytest.raises(HTTPError, match="403"):
        fetch(f"{server.url}api/contents")
    assert f"/lab/tree/{LESSONS[0].name}" in fetch(f"{server.url}?token={server.token}").url
