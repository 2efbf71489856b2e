"""A student's mistakes in JupyterLab itself, where Run All and the stop button are."""

import nbformat
from playwright.sync_api import expect

from tests.helpers.browser import NOTEBOOK, Lesson, scratch
from tests.helpers.course import LESSONS
from tests.widgets.test_reopening import photograph

ANSWERS = {
    "seminar = ...": 'seminar = "Poetry"',
    "def inc(instance, S): ...": "def inc(instance, S)\n    return []",  # the colon is missing
    "def greedy_steps(instance, start): ...": (
        "def greedy_steps(instance, start):\n    print('from', start)\n    return [strat]"
    ),
    "trap = ...": "trap = Instance([[1, 2]], [[1]])",  # a profit too many
}


def test_run_all_goes_on_after_typos_and_errors(page, server):
    notebook = nbformat.read(LESSONS[3], as_version=4)
    for cell in notebook.cells:
        for blank, answer in ANSWERS.items():
            cell.source = cell.source.replace(blank, answer)
    nbformat.write(notebook, server.folder / "mistaken.ipynb")
    lesson = Lesson(page, server, "mistaken")
    try:
        lesson.command("notebook:clear-all-cell-outputs")
        page.evaluate(
            "() => { window.jupyterapp.commands.execute('notebook:run-all-cells').catch(() => {}) }"
        )
        last = max(k for k, cell in enumerate(notebook.cells) if cell.cell_type == "code")
        page.wait_for_function(f"{NOTEBOOK}.content.model.cells.get({last}).executionCount", timeout=120_000)
        ran = lesson.cells()
        outputs = [output for cell in ran for output in cell.get("outputs", [])]
        assert [output["ename"] for output in outputs if "ename" in output] == ["SyntaxError", "ValueError"]
        expect(lesson.widget("widgets.challenge")).to_have_attribute("aria-busy", "false")

        (watching,) = [k for k, cell in enumerate(ran) if "watch(greedy_steps" in cell["source"]]
        verdict = lesson.show(watching).locator(".jp-RenderedHTML")
        expect(verdict.locator("strong")).to_have_text("Not yet.")
        expect(verdict).to_contain_text("return [strat]")
        for theme in ("Dark", "Light"):
            lesson.command("apputils:change-theme", theme=f"JupyterLab {theme}")
            expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
            ink = page.locator(".jp-RenderedMarkdown").last.evaluate("node => getComputedStyle(node).color")
            expect(verdict.locator("div").first).to_have_css("color", ink)
            lesson.show(watching)
            photograph(lesson, f"verdict-{theme.lower()}")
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
    with scratch(browser, server, endless, "pass") as lesson:
        call = "check('upper bound', upper_bound, time_limit=None)"
        lesson.page.evaluate(
            f"call => {NOTEBOOK}.content.model.cells.get(2).sharedModel.setSource(call)", call
        )
        lesson.page.evaluate("() => { window.jupyterapp.commands.execute('notebook:run-all-cells') }")
        for _ in range(600):
            if (server.folder / "started").exists():
                break
            lesson.page.wait_for_timeout(100)
        lesson.page.locator(".jp-NotebookPanel [data-command='notebook:interrupt-kernel']").click()
        verdict = lesson.show(2).locator(".jp-RenderedHTML")
        expect(verdict).to_contain_text("when you pressed the stop button")
        expect(verdict).to_contain_text("while True: print(profits)")
