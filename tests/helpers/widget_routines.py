"""What a lecturer does with each widget of the lessons in a browser, and what the widget must answer.

The same routine works a widget in JupyterLab and on the website.
"""

import re

import openpyxl
from playwright.sync_api import expect

from tests.helpers.browser import BACK, NEXT, at_rest, centre, click, control, pick, says, to_the_end, type_in
from tests.helpers.course import SAMPLES


def drag(widget, item, place):
    """Drag the item with this text to the place with that text."""
    at_rest(widget)
    mouse = widget.page.mouse
    mouse.move(*centre(widget.locator("[data-drag]", has_text=item)))
    mouse.down()
    mouse.move(*centre(widget.locator("[data-drop]", has_text=place)), steps=5)
    expect(widget.locator("[data-over]")).to_have_text(place)
    mouse.up()


def work_assign_yourself(widget):
    drag(widget, "Cleo", "Robotics")
    says(widget, "Not feasible: Robotics has 1")
    click(widget, "Dev in Robotics, profit 4")
    says(widget, "You earn 13, and the optimum is 58")
    drag(widget, "Cleo", "unplaced")
    says(widget, "A profit of 4 ")
    control(widget, "Ana in Robotics, profit 2").press("Space")
    says(widget, "You earn 6,")


def work_explore_values(widget):
    says(widget, "The bound is 61")
    for student, value in [("Ana", 4), ("Ben", 7), ("Hana", 2)]:
        drag(widget, f"The value of {student}", re.compile(f"value {value}$"))
    click(widget, "Raise the value of Cleo")
    says(widget, "The bound is 58, and an assignment earns that")
    click(widget, "All 0")
    says(widget, "Your lowest bound so far is 58")


def work_pick_sizes(widget):
    click(widget, "Botany seat 1")
    says(widget, "Fay moves from Robotics to Botany")
    click(widget, "Drama seat 1")
    expect(widget.get_by_role("alert")).to_contain_text("too many students")
    click(widget, "Robotics seat 1", "Drama seat 1")
    says(widget, "p(S) = 56")
    expect(widget.get_by_role("alert")).to_be_empty()


def work_step_through(widget):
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


def work_own_instance(widget):
    click(widget, "Add a student")
    type_in(widget, "Profit of Student 6 in Seminar 2", "40")
    expect(widget.get_by_label("Line to paste")).to_have_value(re.compile(r"\[3, 1, 0\], \[0, 40, 0\]\]"))
    to_the_end(widget, "No increment fits")


def work_own_instance_with_seeds(widget):
    says(widget, "Plain Greedy earns 47")
    says(widget, "Greedy earns 60")
    click(widget, NEXT)
    says(widget, "Greedy runs from 16 seeds")
    pick(widget, "Seeds", "Seeds of up to 1 seminar")
    says(widget, "From the best seed (4 in Choir), Greedy earns 53")
    to_the_end(widget, "A1 earns 53")


def work_challenge(widget):
    type_in(widget, "Profit of Student 1 in Seminar 1", "oops")
    says(widget, "'oops', which is not a number")
    type_in(widget, "Profit of Student 1 in Seminar 1", "2")
    says(widget, "Score 0.750")
    widget.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    click(widget, "Copy")
    expect(widget).to_contain_text("Copied.")
    assert widget.page.evaluate("navigator.clipboard.readText()").startswith("Instance([[2, 2, 0], ")


def work_challenge_on_the_trap(widget):
    type_in(widget, "Profit of Solo in Tutorial", "26")
    says(widget, "Score 0.704; your lowest is 0.481")


def work_explore_lemma2(widget):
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
    for component, side in enumerate("XXXYY", start=1):
        click(widget, f"Give #{component} to {side}")
    says(widget, "This is a valid deal")


def work_explore_starts(widget):
    widget.get_by_label("Start", exact=True).select_option(index=30)
    expect(widget).not_to_contain_text("Start from Robotics, Botany and Jazz")
    to_the_end(widget, "The algorithm tries 64 starts")


def work_explore_lemma3(widget):
    click(widget, "Poetry seat 3 in S")
    says(widget, "does not apply")
    pick(widget, "Example", "Fig. 2")
    says(widget, "p(S) = 25")
    pick(widget, "Example", "This instance")
    says(widget, "p(S) = 32")
    to_the_end(widget, "Together the matchings weigh")
    click(widget, "You deal", "Give #2 to Poetry")
    says(widget, "That breaks the rule")


def work_explore_seeds(widget):
    click(widget, "Drama seat 1")
    says(widget, "From there A1 earns 58")
    to_the_end(widget, "Greedy returns A1")
    click(widget, "Change the seed", "Drama seat 1")
    says(widget, "From there A1 earns 53")


def work_explore_reduction(widget):
    click(widget, "A in the cover", "B in the cover")
    says(widget, "your cover, A and B, covers 5")
    click(widget, "6 in B")
    says(widget, "earns 6")
    pick(widget, "Example", "A chain")
    to_the_end(widget, "the best assignment earns 5")
    pick(widget, "k", "k = 1")
    says(widget, "the best assignment earns 3")


def upload_sample(widget, label, file_name):
    with widget.page.expect_file_chooser() as chooser:
        widget.get_by_label(f"Upload the {label.lower()}").click()
    chooser.value.set_files(SAMPLES / file_name)
    expect(widget.get_by_role("textbox", name=label)).to_have_value(f"{file_name} (uploaded)")


def download_list(widget):
    """The rows of the downloaded seminar list, without its header."""
    with widget.page.expect_download() as download:
        widget.get_by_role("link", name="xlsx").click()
    assert download.value.suggested_filename == "seminar-list.xlsx"
    with open(download.value.path(), "rb") as file:
        sheet = openpyxl.load_workbook(file).worksheets[0]
        return list(sheet.values)[1:]


def work_solve_class(widget):
    upload_sample(widget, "Preferences", "google-forms.csv")
    says(widget, "Now upload the seminars")
    upload_sample(widget, "Seminars", "seminars.csv")
    says(widget, "Ada Example most wants Debate (3), then Robotics (2)")
    widget.get_by_label("Role of Email Address").select_option("student")
    expect(widget).to_contain_text('student=["Email Address", "Your name"])')
    click(widget, "Detect again")
    says(widget, "seminars. Ada Example most wants")
    widget.get_by_label("Carry Email Address along").click()
    widget.get_by_label("Place everyone").click()
    type_in(widget, "Lottery", "12")
    click(widget, "Solve")
    says(widget, "Profit 59, proven optimal. Any ties were settled by lottery 12.")
    says(widget, "Greedy, which ignores the demands, earns 57")

    rows = download_list(widget)
    assert len(rows) == 24
    assert sum(profit for _, _, profit, *_ in rows) == 59
    assert rows[0][3:] == ("ada@example.org", "12")

    for view, text in [("Who lost out", "Nia Sample: in"), ("List", "Ada Example"), ("Sizes", "5 of 6")]:
        click(widget, view)
        expect(widget).to_contain_text(text)
    click(widget, "Pins")
    widget.get_by_label("Seminar that must run").select_option(label="Latin")
    expect(widget.get_by_role("link", name="xlsx")).to_have_count(0)
    click(widget, "Solve")
    says(widget, "without them the optimum is 59")


def work_explore_valley(widget):
    says(widget, "a = 22 and b = 22")
    first_staircase = widget.locator("polyline.idle").first.get_attribute("points")
    widget.get_by_label("a = 30, b = 10", exact=True).hover()
    says(widget, "With 48 students, a = 30 and b = 10")
    expect(widget.locator("polyline.idle").first).to_be_hidden()
    assert widget.locator("polyline.lit[data-lit]").first.get_attribute("points") != first_staircase


def work_staircase(widget):
    click(widget, NEXT)
    says(widget, "After 1 step, Greedy has 1 seat")
    widget.get_by_role("slider").press("End")
    click(widget, BACK, BACK)
    says(widget, "Too few students are left for Lecture A and Lecture B")


def work_step_through_a_large_class(widget):
    click(widget, NEXT)
    says(widget, "Step 1:")
    widget.get_by_role("slider").press("End")
    says(widget, "Greedy returns A1")


def work_prediction(widget):
    expect(widget.locator(".words")).to_have_text("")
    if widget.get_by_label("Your prediction").count():
        click(widget, "Check")
        says(widget, "Type a number first")
        widget.get_by_label("Your prediction").fill("-1")
        widget.get_by_text("Predict:").click()  # leaving the box gives nothing away
        click(widget, "Check")
    else:
        widget.locator("[data-go='2']").click()  # the first of the choices
    says(widget, "You said")
    says(widget, "The answer is")
    click(widget, "Ask again", "Show me")
    says(widget, "The answer is")
    click(widget, "Ask again")


def work_step_through_the_trap(widget):
    to_the_end(widget, "48.1% of the optimum 713")


def work_proof_of_a_theorem(widget):
    to_the_end(widget, "This is step r")


def work_grid(widget):
    to_the_end(widget, "57 of 81")


def work_lemma2_without_python(widget):
    pick(widget, "Example", "Fig. 1")
    says(widget, "21 + 9 = 30")
    to_the_end(widget, "is at least 17 + 13")
    expect(control(widget, "You deal")).to_be_disabled()
    expect(widget).to_contain_text("needs Python")
