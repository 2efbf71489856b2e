"""The student who comes back tomorrow, and the one whose kernel is gone. All of it in a real browser."""

import json
import os
import secrets
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.helpers.browser import NOTEBOOK, Lesson, click, control, says, scratch

NEXT, BACK, GONE = "Next ▶", "◀ Back", "Python is gone"
RUN = "To use the widget, choose Run → Run All Cells."
STEPS = "widgets.step_through(examples.running())"
USED = f"{STEPS}  # and clicked"
LONG = (
    "widgets.step_through(Instance([[1 + i] for i in range(110)], [range(111)]))"  # not all frames are sent
)
CRASH = "import os; w = widgets.pick_sizes(examples.running()); w._act = lambda _: os._exit(1); w"
SAVE_STATE = "@jupyter-widgets/jupyterlab-manager:saveWidgetState"
PREDICT = "widgets.predict('How many?', 3, 'Count them.')"


def photograph(lesson, name):
    if folder := os.environ.get("SAPEDU_SCREENSHOTS"):
        lesson.page.wait_for_timeout(2000)
        lesson.page.screenshot(path=Path(folder, f"{name}.png"))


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
    """Next changes the picture with the counter, or neither. Returns how many frames it got through."""
    counter, caption, seen = widget.locator(".counter"), widget.get_by_role("status"), set()
    widget.get_by_role("slider").press("Home")
    while (view := (counter.text_content(), caption.text_content())) not in seen:
        seen.add(view)
        control(widget, NEXT).dispatch_event("click")
    assert len({place for place, _ in seen}) == len({told for _, told in seen}) == len(seen)
    expect(control(widget, NEXT)).to_have_attribute("aria-disabled", "true")
    says(widget, GONE)
    return len(seen)


@pytest.fixture(scope="module")
def yesterday(browser, server):
    """A notebook that is still running, as it was saved without and with its widgets' state."""
    with scratch(browser, server, STEPS, PREDICT, USED, LONG, CRASH) as lesson:
        click(lesson.widget(USED), NEXT, NEXT, "Profits")
        click(lesson.widget(LONG), NEXT, BACK)
        path, texts = server.folder / lesson.page.evaluate(f"{NOTEBOOK}.context.path"), []
        for _ in range(2):
            lesson.command("docmanager:save")
            texts.append(path.read_text("utf-8"))
            lesson.command(SAVE_STATE)  # on, and off again
        assert ["widgets" in json.loads(text)["metadata"] for text in texts] == [False, True]
        yield SimpleNamespace(lesson=lesson, plain=texts[0], with_state=texts[1])


def test_after_a_restart_a_widget_says_so_and_steps_through_what_it_has(yesterday):
    lesson = yesterday.lesson
    widget = lesson.widget(STEPS)
    assert lesson.show(1).locator(".jp-OutputArea-child:visible").count() == 1  # and no still beside it
    lesson.page.wait_for_timeout(1500)
    expect(lesson.page.get_by_text(GONE)).to_have_count(0)
    lesson.page.evaluate(f"{NOTEBOOK}.sessionContext.session.kernel.restart()")
    click(widget, "Profits")
    says(widget, GONE)
    photograph(lesson, "restarted")
    assert steps_with_no_python(widget) == 14
    assert 2 <= steps_with_no_python(lesson.widget(LONG)) <= 8
    click(widget := lesson.widget(PREDICT), "Show me")
    says(widget, "The answer is 3")


@pytest.mark.parametrize("trusted", [True, False])
def test_a_reopened_notebook_shows_the_stills_and_runs_again(page, server, yesterday, trusted):
    text = yesterday.plain if trusted else yesterday.plain.replace("# and", "# Jupyter trusts no edit, and")
    with reopened(page, server, text) as lesson:
        stepping, predicting = (lesson.show(index).locator(".jp-OutputArea") for index in (1, 2))
        expect(stepping.get_by_text("model not found")).to_have_count(1 if trusted else 0)
        for output in (stepping, predicting):
            expect(output.get_by_text(RUN)).to_be_visible()
            assert "Error" not in output.inner_text()
        expect(stepping.locator("img:visible")).to_have_count(1)
        assert stepping.locator("img:visible").evaluate("image => image.naturalWidth") == 1000
        assert predicting.inner_text().count("How many?") == 1 and "answer is" not in predicting.inner_text()
        photograph(lesson, f"reopened-{'trusted' if trusted else 'untrusted'}")

        lesson.run_all()
        click(lesson.widget(STEPS), NEXT, "Profits")
        expect(stepping.get_by_text(RUN)).to_be_hidden()
        widget = lesson.widget(CRASH)
        if not trusted:  # two more ways to lose Python: a shutdown, or else a crash during the click
            lesson.page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
        click(widget, "Poetry seat 1")
        says(widget, GONE)
        if trusted:
            page.locator(".jp-Dialog").get_by_role("button").last.click()  # Jupyter reports the crash too


def test_a_widget_restored_from_its_saved_state_says_that_python_is_gone(page, server, yesterday):
    with reopened(page, server, yesterday.with_state) as lesson:
        says(lesson.widget(STEPS), GONE)
        assert steps_with_no_python(lesson.widget(STEPS)) > 1
        assert (
            steps_with_no_python(widget := lesson.widget(USED)) == 1
        )  # the state has its last click's frame
        says(widget, "Before step 2")
        photograph(lesson, "restored")
