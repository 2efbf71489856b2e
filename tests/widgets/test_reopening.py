"""The student who comes back tomorrow, and the one whose kernel is gone. All of it in a real browser."""

import json
import secrets
from contextlib import contextmanager
from typing import NamedTuple

import pytest
from playwright.sync_api import expect

from tests.helpers.browser import BACK, NEXT, NOTEBOOK, Lesson, click, control, says, scratch

GONE = "Python is gone"
RUN = "To use the widget, choose Run → Run All Cells."
SAVE_STATE = "@jupyter-widgets/jupyterlab-manager:saveWidgetState"
CELLS = {
    "steps": "widgets.step_through(examples.running())",
    "predict": "widgets.predict('How many?', 3, 'Count them.')",
    "used": "widgets.step_through(examples.running())  # and clicked",
    # This run has so many frames that not all of them are sent to the browser.
    "long": "widgets.step_through(Instance([[1 + i] for i in range(110)], [range(111)]))",
    # A click on this widget kills the kernel.
    "crash": "import os; w = widgets.pick_sizes(examples.running()); w._act = lambda _: os._exit(1); w",
}


class Yesterday(NamedTuple):
    """A notebook that is still running, and the texts of its file without and with the widgets' state."""

    lesson: Lesson
    plain: str
    with_state: str


@contextmanager
def reopened(page, server, text):
    name = f"reopened-{secrets.token_hex(4)}"
    (server.folder / f"{name}.ipynb").write_text(text, "utf-8")
    lesson = Lesson(page, server, name)
    try:
        yield lesson
    finally:
        lesson.close(keep_page=True)


def steps_with_no_python(widget):
    """Press Next for as long as that changes the widget, and return how many frames it showed."""
    counter = widget.locator(".counter")
    caption = widget.get_by_role("status")
    widget.get_by_role("slider").press("Home")
    views = set()
    while True:
        view = (counter.text_content(), caption.text_content())
        if view in views:
            break
        views.add(view)
        control(widget, NEXT).dispatch_event("click")

    # The counter and the caption always changed together.
    counters, captions = zip(*views)
    assert len(set(counters)) == len(set(captions)) == len(views)
    expect(control(widget, NEXT)).to_have_attribute("aria-disabled", "true")
    says(widget, GONE)
    return len(views)


def saved_text(lesson, server):
    lesson.command("docmanager:save")
    return (server.folder / f"{lesson.name}.ipynb").read_text("utf-8")


@pytest.fixture(scope="module")
def yesterday(browser, server):
    with scratch(browser, server, CELLS) as lesson:
        click(lesson.widget("used"), NEXT, NEXT, "Profits")
        click(lesson.widget("long"), NEXT, BACK)
        plain = saved_text(lesson, server)
        lesson.command(SAVE_STATE)  # on
        with_state = saved_text(lesson, server)
        lesson.command(SAVE_STATE)  # off again
        assert "widgets" not in json.loads(plain)["metadata"]
        assert "widgets" in json.loads(with_state)["metadata"]
        yield Yesterday(lesson, plain, with_state)


def test_after_a_restart_a_widget_says_so_and_steps_through_what_it_has(yesterday):
    lesson = yesterday.lesson
    widget = lesson.widget("steps")
    assert lesson.show("steps").locator(".jp-OutputArea-child:visible").count() == 1  # and no still beside it
    lesson.page.wait_for_timeout(1500)
    expect(lesson.page.get_by_text(GONE)).to_have_count(0)
    lesson.page.evaluate(f"{NOTEBOOK}.sessionContext.session.kernel.restart()")
    click(widget, "Profits")
    says(widget, GONE)
    lesson.screenshot("restarted")
    assert steps_with_no_python(widget) == 14
    assert 2 <= steps_with_no_python(lesson.widget("long")) <= 8
    prediction = lesson.widget("predict")
    click(prediction, "Show me")
    says(prediction, "The answer is 3")


@pytest.mark.parametrize("trusted", [True, False])
def test_a_reopened_notebook_shows_the_stills_and_runs_again(page, server, yesterday, trusted):
    text = yesterday.plain
    if not trusted:  # Jupyter does not trust a file that was changed outside it
        text = text.replace("# and clicked", "# and edited")
    with reopened(page, server, text) as lesson:
        stepping = lesson.show("steps").locator(".jp-OutputArea")
        predicting = lesson.show("predict").locator(".jp-OutputArea")
        expect(stepping.get_by_text("model not found")).to_have_count(1 if trusted else 0)
        for output in (stepping, predicting):
            expect(output.get_by_text(RUN)).to_be_visible()
            assert "Error" not in output.inner_text()
        expect(stepping.locator("img:visible")).to_have_count(1)
        assert stepping.locator("img:visible").evaluate("image => image.naturalWidth") == 1000
        assert predicting.inner_text().count("How many?") == 1 and "answer is" not in predicting.inner_text()
        lesson.screenshot(f"reopened-{'trusted' if trusted else 'untrusted'}")

        lesson.run_all()
        click(lesson.widget("steps"), NEXT, "Profits")
        expect(stepping.get_by_text(RUN)).to_be_hidden()
        widget = lesson.widget("crash")
        if not trusted:  # two more ways to lose Python: a shutdown, or else a crash during the click
            lesson.page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
        click(widget, "Poetry seat 1")
        says(widget, GONE)
        if trusted:
            page.locator(".jp-Dialog").get_by_role("button").last.click()  # Jupyter reports the crash too


def test_a_widget_restored_from_its_saved_state_says_that_python_is_gone(page, server, yesterday):
    with reopened(page, server, yesterday.with_state) as lesson:
        says(lesson.widget("steps"), GONE)
        assert steps_with_no_python(lesson.widget("steps")) > 1
        widget = lesson.widget("used")
        assert steps_with_no_python(widget) == 1  # the state has only the frame of the last click
        says(widget, "Before step 2")
        lesson.screenshot("restored")
