"""Every lesson in JupyterLab, worked as a lecturer would. SAPEDU_SCREENSHOTS names a folder for pictures."""

import os
import re
from pathlib import Path
from urllib.error import HTTPError

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.helpers.browser import Lesson, at_rest, centre, click, control, fetch, says
from tests.helpers.course import LECTURES, LESSONS, SAMPLES, widget_cells

NEXT, BACK = "Next ▶", "◀ Back"


def pick(widget, label, option):
    widget.get_by_label(label, exact=True).select_option(label=option)


def type_in(widget, label, text):
    box = widget.get_by_label(label, exact=True)
    box.click(click_count=3)
    box.press_sequentially(text)
    box.press("Enter")


def to_the_end(widget, last):
    """Press Next, and see the caption change each time, until it holds `last`."""
    caption = widget.get_by_role("status")
    for _ in range(20):
        expect(widget).to_have_attribute("aria-busy", "false")
        if last in (before := caption.text_content()):
            return
        click(widget, NEXT)
        expect(caption).not_to_have_text(before)
    raise AssertionError(f"never reached {last!r}")


def drag(widget, student, room):
    at_rest(widget)
    mouse = widget.page.mouse
    mouse.move(*centre(widget.locator("[data-drag]", has_text=student)))
    mouse.down()
    mouse.move(*centre(widget.locator("[data-drop]", has_text=room)), steps=5)
    expect(widget.locator("[data-over]")).to_have_text(room)
    mouse.up()


def assign_yourself(widget):
    drag(widget, "Cleo", "Robotics")
    says(widget, "Not feasible: Robotics has 1")
    click(widget, "Dev in Robotics, profit 4")
    says(widget, "You earn 13, and the optimum is 58")
    drag(widget, "Cleo", "unplaced")
    says(widget, "A profit of 4 ")
    control(widget, "Ana in Robotics, profit 2").press("Space")
    says(widget, "You earn 6,")


def explore_values(widget):
    says(widget, "The bound is 61")
    for student, value in [("Ana", 4), ("Ben", 7), ("Hana", 2)]:
        drag(widget, f"The value of {student}", re.compile(f"value {value}$"))
    click(widget, "Raise the value of Cleo")
    says(widget, "The bound is 58, and an assignment earns that")
    click(widget, "All 0")
    says(widget, "Your lowest bound so far is 58")


def pick_sizes(widget):
    click(widget, "Botany seat 1")
    says(widget, "Fay moves from Robotics to Botany")
    click(widget, "Drama seat 1")
    expect(widget.get_by_role("alert")).to_contain_text("too many students")
    click(widget, "Robotics seat 1", "Drama seat 1")
    says(widget, "p(S) = 56")
    expect(widget.get_by_role("alert")).to_be_empty()


def step_through(widget):
    click(widget, "Play")
    says(widget, "Before step 2")
    click(widget, "Pause")
    widget.get_by_label("Drama → 4").hover()
    says(widget, "Preview: Drama → 4 gains")
    expect(widget.locator("polyline.lit:visible").first).to_be_attached()
    to_the_end(widget, "Greedy returns A1")
    expect(widget.locator(".lit:visible")).to_have_count(0)
    click(widget, BACK, BACK, "Profits")
    says(widget, "Step 6:")
    expect(widget).to_contain_text("Profit p(i, b)")
    click(widget, "You choose", "Drama → 4")
    says(widget, "Greedy would take Poetry → 1")
    click(widget, "Undo")
    control(widget, "Botany → 2").focus()
    says(widget, "Preview: Botany → 2 gains 15")
    widget.page.keyboard.press("Enter")
    says(widget, "Step 1: Botany → 2")
    click(widget, "Restart")
    says(widget, "Choose an increment")


def own_instance(widget):
    click(widget, "Add a student")
    type_in(widget, "Profit of Student 6 in Seminar 2", "40")
    expect(widget.get_by_label("Line to paste")).to_have_value(re.compile(r"\[3, 1, 0\], \[0, 40, 0\]\]"))
    to_the_end(widget, "No increment fits")


def every_seed(widget):
    says(widget, "Plain Greedy earns 47")
    says(widget, "Greedy earns 60")
    click(widget, NEXT)
    says(widget, "Greedy runs from 16 seeds")
    pick(widget, "Seeds", "Seeds of up to 1 seminar")
    says(widget, "From the best seed (4 in Choir), Greedy earns 53")
    to_the_end(widget, "A1 earns 53")


def challenge(widget):
    type_in(widget, "Profit of Student 1 in Seminar 1", "oops")
    says(widget, "'oops', which is not a number")
    type_in(widget, "Profit of Student 1 in Seminar 1", "2")
    says(widget, "Score 0.750")
    widget.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    click(widget, "Copy")
    expect(widget).to_contain_text("Copied.")
    assert widget.page.evaluate("navigator.clipboard.readText()").startswith("Instance([[2, 2, 0], ")


def hunt(widget):
    type_in(widget, "Profit of Solo in Tutorial", "26")
    says(widget, "Score 0.704; your lowest is 0.481")


def lemma2(widget):
    click(widget, "Poetry seat 1 in X")
    says(widget, "53 + 25 = 78")
    pick(widget, "Example", "Fig. 1")
    says(widget, "21 + 9 = 30")
    click(widget, NEXT, NEXT)
    at_rest(widget)
    widget.get_by_label("Component 2").hover()
    says(widget, "#2 is a path. It weighs 5")
    assert widget.locator("polyline[data-lit].lit").count() == 3  # its edges on the board
    to_the_end(widget, "is at least 17 + 13")
    click(widget, "You deal", "Give #1 to Y")
    says(widget, "v1 seat 1 is not in Y")
    click(widget, *(f"Give #{k} to {side}" for k, side in enumerate("XXXYY", 1)))
    says(widget, "This is a valid deal")


def starts(widget):
    widget.get_by_label("Start", exact=True).select_option(index=30)
    expect(widget).not_to_contain_text("Start from Robotics, Botany and Jazz")
    to_the_end(widget, "The algorithm tries 64 starts")


def lemma3(widget):
    click(widget, "Poetry seat 3 in S")
    says(widget, "does not apply")
    pick(widget, "Example", "Fig. 2")
    says(widget, "p(S) = 25")
    pick(widget, "Example", "This instance")
    says(widget, "p(S) = 32")
    to_the_end(widget, "Together the matchings weigh")
    click(widget, "You deal", "Give #2 to Poetry")
    says(widget, "That breaks the rule")


def seeds(widget):
    click(widget, "Drama seat 1")
    says(widget, "From there A1 earns 58")
    to_the_end(widget, "Greedy returns A1")
    click(widget, "Change the seed", "Drama seat 1")
    says(widget, "From there A1 earns 53")


def reduction(widget):
    click(widget, "A in the cover", "B in the cover")
    says(widget, "your cover, A and B, covers 5")
    click(widget, "6 in B")
    says(widget, "earns 6")
    pick(widget, "Example", "A chain")
    to_the_end(widget, "the best assignment earns 5")
    pick(widget, "k", "k = 1")
    says(widget, "the best assignment earns 3")


def solve_class(widget):
    page = widget.page
    for label, name in [("Preferences", "google-forms.csv"), ("Seminars", "seminars.csv")]:
        with page.expect_file_chooser() as chooser:
            widget.get_by_label(f"Upload the {label.lower()}").click()
        chooser.value.set_files(SAMPLES / name)
        expect(widget.get_by_role("textbox", name=label)).to_have_value(f"{name} (uploaded)")
    says(widget, "Ada Example most wants Debate (3), then Robotics (2)")
    widget.get_by_label("Role of Email Address").select_option("student")
    expect(widget).to_contain_text('student=["Email Address", "Your name"])')
    click(widget, "Detect again")
    says(widget, "seminars. Ada Example most wants")
    widget.get_by_label("Carry Email Address along").click()
    widget.get_by_label("Place everyone").click()
    click(widget, "Solve")
    says(widget, "Profit 59, proven optimal. Greedy, which ignores the demands, earns 57")
    with page.expect_download() as download:
        widget.get_by_role("link", name="xlsx").click()
    assert download.value.suggested_filename == "seminar-list.xlsx"
    with open(download.value.path(), "rb") as file:
        rows = list(openpyxl.load_workbook(file).worksheets[0].values)[1:]
    assert (len(rows), sum(row[2] for row in rows), rows[0][3]) == (24, 59, "ada@example.org")
    for view, told in [("Who lost out", "Nia Sample: in"), ("List", "Ada Example"), ("Sizes", "5 of 6")]:
        click(widget, view)
        expect(widget).to_contain_text(told)
    click(widget, "Pins")
    widget.get_by_label("Seminar that must run").select_option(label="Latin")
    expect(widget.get_by_role("link", name="xlsx")).to_have_count(0)
    click(widget, "Solve")
    says(widget, "without them the optimum is 59")


def valley(widget):
    says(widget, "a = 22 and b = 22")
    idle = widget.locator("polyline.idle").first.get_attribute("points")
    widget.get_by_label("a = 30, b = 10", exact=True).hover()
    says(widget, "With 48 students, a = 30 and b = 10")
    expect(widget.locator("polyline.idle").first).to_be_hidden()
    assert widget.locator("polyline.lit[data-lit]").first.get_attribute("points") != idle


def three_lectures(widget):
    click(widget, NEXT)
    says(widget, "After 1 step, Greedy has 1 seat")
    widget.get_by_role("slider").press("End")
    click(widget, BACK, BACK)
    says(widget, "Too few students are left for Lecture A and Lecture B")


def faculty(widget):
    click(widget, NEXT)
    says(widget, "Step 1:")
    widget.get_by_role("slider").press("End")
    says(widget, "Greedy returns A1")


def predict(widget):
    expect(widget.locator(".words")).to_have_text("")
    if widget.get_by_label("Your prediction").count():
        click(widget, "Check")
        says(widget, "Type a number first")
        widget.get_by_label("Your prediction").fill("-1")
        widget.get_by_text("Predict:").click()  # leaving the box gives nothing away
        click(widget, "Check")
    else:
        widget.locator("[data-go='2']").click()
    says(widget, "You said")
    says(widget, "The answer is")
    click(widget, "Ask again", "Show me")
    says(widget, "The answer is")
    click(widget, "Ask again")


WORK = {
    "assign_yourself": assign_yourself,
    "explore_values": explore_values,
    "pick_sizes": pick_sizes,
    "step_through(example)": step_through,
    "step_through(faculty)": faculty,
    "step_through(trap)": lambda widget: to_the_end(widget, "48.1% of the optimum 713"),
    "own_instance(mine)": own_instance,
    "own_instance(examples.needs_two_seeds": every_seed,
    "challenge()": challenge,
    "challenge(trap)": hunt,
    "explore_lemma2": lemma2,
    "explore_starts": starts,
    "explore_lemma3": lemma3,
    "walk_through(proofs.theorem": lambda widget: to_the_end(widget, "This is step r"),
    "walk_through(proofs.grid": lambda widget: to_the_end(widget, "57 of 81"),
    "walk_through(proofs.staircase": three_lectures,
    "explore_valley": valley,
    "explore_seeds": seeds,
    "explore_reduction": reduction,
    "solve_class": solve_class,
    "predict": predict,
}
CLIPPED = """node => [...node.querySelectorAll('button, .strip, .words')]
    .filter(e => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)
    .map(e => e.textContent)"""
UNLABELLED = """node => [...node.querySelectorAll('button, input, select, [role=button]')]
    .filter(e => !(e.ariaLabel || e.textContent || e.labels?.length)).map(e => e.outerHTML)"""


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_lesson(page, server, path):
    lesson = Lesson(page, server, path.stem)
    try:
        lesson.run_all()
        for index, cell in enumerate(lesson.cells()):
            if cell["cell_type"] == "code":
                assert cell["execution_count"]
                assert [
                    o for o in cell["outputs"] if o["output_type"] == "error" or o.get("name") == "stderr"
                ] == []
            elif "$" in re.sub("<!--.*?-->", "", cell["source"]):
                rendered = lesson.show(index).locator(".jp-RenderedMarkdown")
                expect(rendered.locator("mjx-container").first).to_be_attached()
                expect(rendered).not_to_contain_text("$")
                assert rendered.locator("mjx-merror").count() == 0

        room = page.locator(".jp-NotebookPanel-notebook").bounding_box()["height"]
        for number, cell in enumerate(widget_cells(path)):
            (call,) = (call for call in WORK if f"widgets.{call}" in cell.source)
            widget = lesson.widget(cell.source)
            height = widget.bounding_box()["height"]
            WORK[call](widget)
            if call == "predict":  # students see only the first line of the code, which holds the answer
                assert (
                    lesson.page.locator(".jp-Cell", has=widget.page.locator(".compact"))
                    .locator(".cm-editor:visible")
                    .count()
                    == 0
                )
            assert widget.bounding_box()["height"] == pytest.approx(height, abs=1)
            assert height <= room - 80  # which leaves room for the browser's own bars
            assert widget.evaluate(CLIPPED) == widget.evaluate(UNLABELLED) == []
            if folder := os.environ.get("SAPEDU_SCREENSHOTS"):
                for theme in ("Dark", "Light"):
                    lesson.command("apputils:change-theme", theme=f"JupyterLab {theme}")
                    page.wait_for_timeout(2500)
                    lesson.widget(cell.source)
                    page.screenshot(path=Path(folder, f"{path.stem}-{number}-{theme.lower()}.png"))
        assert not re.search("Error displaying widget|Loading widget", page.locator("body").text_content())
    finally:
        lesson.close(keep_page=True)


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_a_lecture_runs_live_and_shows_no_code(page, server, path):
    lecture = Lesson(page, server, f"lectures/{path.stem}")
    try:
        lecture.run_all()
        outputs = [output for cell in lecture.cells() for output in cell.get("outputs", [])]
        assert (
            outputs and [o for o in outputs if o["output_type"] == "error" or o.get("name") == "stderr"] == []
        )
        for cell in widget_cells(path):
            widget = lecture.widget(cell.source)
            expect(widget).to_have_attribute("aria-busy", "false")
            if "widgets.predict" in cell.source:
                predict(widget)
            if "widgets.own_instance" in cell.source:
                every_seed(widget)
            assert page.locator(".jp-CodeCell .cm-editor:visible").count() == 0
    finally:
        lecture.close(keep_page=True)


def test_the_server_opens_the_first_lesson_and_wants_its_token(server):
    url, token, _ = server
    assert len(token) > 20
    with pytest.raises(HTTPError, match="403"):
        fetch(f"{url}api/contents")
    assert f"/lab/tree/{LESSONS[0].name}" in fetch(f"{url}?token={token}").url
