"""The class widget in a real browser, from the sample class to a class of one's own with a late answer."""

import csv

from playwright.sync_api import expect

from tests.helpers.browser import click, pick, says, scratch, type_in

CELL = "widgets.solve_class('samples/choices.csv', 'samples/seminars.csv')"
SEMINARS = "seminar,capacity|Urban Ecology,2|Introduction to Medieval Manuscripts,2|Law,2"
HEADER = "name,e-mail,choice 1"
ADA = "Ada Example,ada@example.org,Law"
BEN = "Ben Sample,ben@example.org,Law"
OTHER_ADA = "Ada Example,other@example.org,Law"


def upload(widget, what, text):
    file = {"name": f"{what}.csv", "mimeType": "text/csv", "buffer": text.replace("|", "\n").encode()}
    widget.get_by_label(f"Upload the {what}").set_input_files(file)


def test_pins_and_columns_outlast_a_late_answer_and_the_lost_pin_is_named(browser, server):
    with scratch(browser, server, {"class": CELL}) as lesson:
        widget = lesson.widget("class")
        upload(widget, "preferences", f"{HEADER}|{ADA}|{BEN}")
        says(widget, "Now upload the seminars")
        upload(widget, "seminars", SEMINARS)
        says(widget, "Read 2 students and 3 seminars")

        widget.get_by_label("Carry e-mail along").click()
        type_in(widget, "Lottery", "2027")
        click(widget, "Pins")
        for student in ["Ada Example", "Ben Sample"]:
            pick(widget, "Student to pin", student)
            expect(widget).to_have_attribute("aria-busy", "false")
            pick(widget, "Seminar to pin to", "Urban Ecology (0)")
            expect(widget).to_contain_text(f"{student} sits in Urban Ecology")
        click(widget, "Solve")
        says(widget, "proven optimal")

        upload(widget, "preferences", f"{HEADER}|{OTHER_ADA}|{ADA}")
        says(widget, "Ada Example (other@example.org) most wants")
        expect(widget.get_by_role("link")).to_have_count(0)
        click(widget, "Solve", "Sizes")
        says(widget, "lottery 2027. The pins cost 1")
        expect(widget.get_by_text("“Ben Sample sits in Urban Ecology” is not demanded")).to_be_in_viewport()
        expect(widget.locator("svg").first).to_contain_text("Introduction to Medieval Manuscripts")

        with lesson.page.expect_download() as download:
            widget.get_by_role("link", name="csv").click()
        with open(download.value.path(), encoding="utf-8-sig") as file:
            rows = [(row["e-mail"], row["seminar"], row["lottery"]) for row in csv.DictReader(file)]
        assert rows == [("other@example.org", "Law", "2027"), ("ada@example.org", "Urban Ecology", "2027")]

        click(widget, "Dismiss")
        expect(widget).not_to_contain_text("is not demanded")
