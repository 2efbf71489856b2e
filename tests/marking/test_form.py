"""Reading proofs in nbgrader's form, and marking again afterwards."""

import json
import os
import signal
import subprocess
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.helpers.browser import SCREEN, announcement, free_port, private_environment
from tests.marking.sheets import answered, cell, command, mark, rows, save, source

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Ctrl-C is sent as a signal to a process group")
ANOTHER_COURSE = """\
c.CourseDirectory.root = "{folder}"
c.CourseDirectory.course_id = "another"
c.CourseDirectory.db_url = "sqlite:///{folder}/another.db"
c.CourseDirectory.autograded_directory = "marked"
"""


@contextmanager
def form(browser, folder):
    """A page that shows the form's list of submissions. The form is closed with Ctrl-C.

    The lecturer's own settings name another folder and another course.
    """
    home = folder / "home"
    environment = private_environment(home)
    settings = {"ServerApp": {"ip": "127.0.0.1", "port": free_port()}, "LabApp": {"open_browser": False}}
    settings["FileContentsManager"] = {"root_dir": str(home)}
    settings["ServerApp"]["preferred_dir"] = str(home)
    (home / "JUPYTER_CONFIG_DIR").mkdir()
    (home / "JUPYTER_CONFIG_DIR/jupyter_lab_config.json").write_text(json.dumps(settings))
    (home / "JUPYTER_CONFIG_DIR/nbgrader_config.py").write_text(ANOTHER_COURSE.format(folder=home))
    with (home / "log").open("w") as log:
        server = subprocess.Popen(
            command(folder, "--form"), env=environment, stdout=log, stderr=log, process_group=0
        )
    try:
        info = announcement(server, home)
        with browser.new_page(viewport=SCREEN) as page:
            page.goto(f"{info['url']}formgrader/gradebook?token={info['token']}")  # as Jupyter prints it
            page.get_by_role("link", name="sheet", exact=True).click()  # the assignment
            page.locator("td a[href$='/sheet/sheet']").click()  # its notebook
            expect(page.get_by_role("link", name="Submission #1")).to_be_visible()
            yield page
    finally:
        os.killpg(server.pid, signal.SIGINT)
        assert server.wait(timeout=60) == 0


def give(page, grade_id, points):
    with page.expect_response(lambda response: response.request.method == "PUT"):
        page.locator(f"input#{grade_id}").fill(str(points))
        page.locator(f"input#{grade_id}").blur()


def outcome(row):
    return row["total"], row["left to read"], row["reason"]


def test_manual_marks_reach_the_table_and_stay_until_their_answer_changes(browser, sheet, tmp_path):
    returned = tmp_path / "returned"
    save(source(), tmp_path / "sheet.ipynb")
    answers = {"p2-proof": "There are $3 + 4$ seats.", "essay": "I like it."}
    first_file = save(answered(sheet, answers), returned / "ana_1_10_sheet.ipynb")
    mark(tmp_path, check=True)
    assert outcome(rows(tmp_path)[first_file.name]) == ("5", "p2-proof essay", "")

    with form(browser, tmp_path) as page:
        page.get_by_role("link", name="Submission #1").click()
        expect(page.get_by_text("I like it.")).to_be_visible()
        page.wait_for_function("window.formgrader?.grades?.loaded")
        give(page, "p2-proof", 3.5)
        give(page, "essay", 1)
    assert "Running" not in mark(tmp_path, check=True).stdout
    assert outcome(rows(tmp_path)[first_file.name]) == ("9.5", "", "")

    first_file.unlink()
    second_file = save(answered(sheet, answers | {"p2-proof": "No."}), returned / "ana_LATE_1_11_new.ipynb")
    save(answered(sheet, {"p2a": "seats = 8"}), returned / "ben_LATE_2_12_sheet.ipynb")
    mark(tmp_path, check=True)
    withdrawn = "The answer for p2-proof has changed, so your mark of 3.5 was withdrawn."
    assert outcome(rows(tmp_path)[second_file.name]) == ("6", "p2-proof", withdrawn)
    assert outcome(rows(tmp_path)["ben_LATE_2_12_sheet.ipynb"]) == ("2", "", "")

    lenient = source()
    cell(lenient, "p2a-test").source = cell(lenient, "p2a-test").source.replace("== 7", ">= 7")
    save(lenient, tmp_path / "sheet.ipynb")
    mark(tmp_path, check=True)
    assert outcome(rows(tmp_path)[second_file.name]) == ("6", "p2-proof", withdrawn)
    assert outcome(rows(tmp_path)["ben_LATE_2_12_sheet.ipynb"]) == ("5", "", "")

    lenient.cells.remove(cell(lenient, "essay"))
    save(lenient, tmp_path / "sheet.ipynb")
    assert "give the source a new name" in mark(tmp_path).stderr
    assert rows(tmp_path)[second_file.name]["essay"] == "1"
