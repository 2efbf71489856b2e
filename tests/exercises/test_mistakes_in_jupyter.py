"""A student's mistakes in JupyterLab itself, where Run All and the stop button are."""

import nbformat
from playwright.sync_api import expect

from tests.helpers.browser import NOTEBOOK, Lesson, scratch
from tests.helpers.course import LESSONS, cell_with_id, code_cells

# What a student types in place of the first line of some exercises of lesson 3, by the id of the cell.
ANSWERS = {
    "1cc19af4": 'seminar = "Poetry"',
    "4f4b661c": "def inc(instance, S)\n    return []",  # the colon is missing
    "7ad8e8c7": "def greedy_steps(instance, start):\n    print('from', start)\n    return [strat]",
    "bc4b1b91": "trap = Instance([[1, 2]], [[1]])",  # a profit too many
}
WATCH_GREEDY_STEPS = "574db0f5"
CHALLENGE = "fd54b16c"
# This does not wait for the cells, and ignores Jupyter's report that some of them failed.
START_RUN_ALL = "() => { window.jupyterapp.commands.execute('notebook:run-all-cells').catch(() => {}) }"


def answered_lesson():
    notebook = nbformat.read(LESSONS[3], as_version=4)
    by_id = {cell.id: cell for cell in notebook.cells}
    for cell_id, answer in ANSWERS.items():
        _, _, other_lines = cell_with_id(LESSONS[3], cell_id).source.partition("\n")
        by_id[cell_id].source = f"{answer}\n{other_lines}"
    return notebook


def test_run_all_goes_on_after_typos_and_errors(page, server):
    nbformat.write(answered_lesson(), server.folder / "mistaken.ipynb")
    lesson = Lesson(page, server, "mistaken")
    try:
        lesson.command("notebook:clear-all-cell-outputs")
        page.evaluate(START_RUN_ALL)
        last = lesson.index_of(code_cells(LESSONS[3])[-1].id)
        page.wait_for_function(f"{NOTEBOOK}.content.model.cells.get({last}).executionCount", timeout=120_000)
        errors = []
        for cell in lesson.cells():
            errors += [output["ename"] for output in cell.get("outputs", []) if "ename" in output]
        assert errors == ["SyntaxError", "ValueError"]
        expect(lesson.widget(CHALLENGE)).to_have_attribute("aria-busy", "false")

        verdict = lesson.show(WATCH_GREEDY_STEPS).locator(".jp-RenderedHTML")
        expect(verdict.locator("strong")).to_have_text("Not yet.")
        expect(verdict).to_contain_text("return [strat]")
        for theme in ("Dark", "Light"):
            lesson.change_theme(theme)
            ink = page.locator(".jp-RenderedMarkdown").last.evaluate("node => getComputedStyle(node).color")
            expect(verdict.locator("div").first).to_have_css("color", ink)
            lesson.show(WATCH_GREEDY_STEPS)
            lesson.screenshot(f"verdict-{theme.lower()}")
    finally:
        lesson.close(keep_page=True)


def test_the_stop_button_gives_a_verdict(browser, server):
    endless = (
        "from pathlib import Path\n"
        "from sapedu.exercises import check\n"
        "def upper_bound(profits):\n"
        "    Path('started').touch()\n"
        "    while True: print(profits)\n"
    )
    # A scratch notebook runs as it opens, so the call that never ends is typed in afterwards.
    with scratch(browser, server, {"answer": endless, "call": "pass"}) as lesson:
        call = "check('upper bound', upper_bound, time_limit=None)"
        cell = f"{NOTEBOOK}.content.model.cells.get({lesson.index_of('call')})"
        lesson.page.evaluate(f"call => {cell}.sharedModel.setSource(call)", call)
        lesson.page.evaluate(START_RUN_ALL)
        for _ in range(600):
            if (server.folder / "started").exists():
                break
            lesson.page.wait_for_timeout(100)
        lesson.page.locator(".jp-NotebookPanel [data-command='notebook:interrupt-kernel']").click()
        verdict = lesson.show("call").locator(".jp-RenderedHTML")
        expect(verdict).to_contain_text("when you pressed the stop button")
        expect(verdict).to_contain_text("while True: print(profits)")
