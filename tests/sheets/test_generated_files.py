"""The students' sheets and the page of solutions are up to date with their sources, and give nothing away."""

import ast
import re
import shutil
from collections import Counter

import nbformat
import pytest
from nbgrader.preprocessors import ClearSolutions, ComputeChecksums, Execute
from nbgrader.utils import determine_grade, is_grade, is_solution

from sapedu._publish.media import cells_for
from sapedu.cli import main
from tests.helpers.course import LESSONS, SHEETS, cells, code_cells
from tooling import sheets
from tooling.outputs import edition

from .pages import SOLUTIONS, SOURCES, model_answers, questions, solutions

by_sheet = pytest.mark.parametrize("sheet", [1, 2, 3])


def read_source(sheet):
    return nbformat.read(SOURCES[sheet - 1], as_version=4)


def read_sheet(sheet):
    return nbformat.read(SHEETS[sheet - 1], as_version=4)


# Up to date


@by_sheet
def test_the_students_sheet_is_up_to_date(sheet):
    stored = read_sheet(sheet)
    fresh = sheets.students_sheet(read_source(sheet))
    nbformat.validate(stored)
    assert stored.metadata.kernelspec == nbformat.read(LESSONS[0], as_version=4).metadata.kernelspec
    for cell in stored.cells:
        if cell.cell_type == "code":
            cell.outputs = []
            cell.execution_count = None
    assert stored.cells == fresh.cells, "run make sheets"


@by_sheet
def test_the_students_sheet_has_a_current_edition_stamp(sheet):
    stored = read_sheet(sheet)
    assert stored.metadata.sapedu.edition == edition(stored), "run make sheets"


def test_the_students_sheets_come_with_a_copy_of_the_course(tmp_path):
    assert main(["copy", str(tmp_path)]) == 0
    copies = sorted(tmp_path.rglob("problems-*"))
    assert copies == [tmp_path / "lectures" / path.name for path in SHEETS]
    for copy, path in zip(copies, SHEETS, strict=True):
        assert copy.read_bytes() == path.read_bytes()


def test_the_page_of_solutions_is_up_to_date():
    assert [path.name for path in SOURCES] == [path.name for path in SHEETS]
    sections = [sheets.solutions(nbformat.read(path, as_version=4), path.name) for path in SOURCES]
    assert SOLUTIONS.read_text("utf-8") == "\n\n".join([sheets.INTRODUCTION, *sections]) + "\n", (
        "run make sheets"
    )


# Nothing leaks


@by_sheet
def test_no_solution_or_marking_note_is_in_the_students_sheet(sheet):
    text = "\n".join(cell.source for cell in cells(SHEETS[sheet - 1]))
    assert not re.search(r"(?i)solution|hidden|marks for \(|wrong answer|program gives|\*\*proof|∎", text)
    on_one_line = " ".join(text.split())
    for solution in solutions(sheet)[1:]:
        _heading, *paragraphs = solution.source.strip().split("\n\n")
        for paragraph in paragraphs:
            words = re.sub(r"^\*\*\(\w\)\*\*", "", paragraph).split()
            if not paragraph.startswith("$$"):  # a solution may repeat the formula that it proves
                assert " ".join(words) not in on_one_line


@by_sheet
def test_the_students_code_is_only_blank_answers_and_checks_of_their_form(sheet):
    blank = []
    checked = []
    for cell in code_cells(SHEETS[sheet - 1]):
        for statement in ast.parse(cell.source).body:
            line = ast.unparse(statement)
            if is_solution(cell):
                assert line.endswith(" = ...")
                blank.append(line.removesuffix(" = ..."))
            elif line != "from sapedu.exercises import answer_forms as forms":
                assert line.startswith("forms.check(")
                checked.append(statement.value.args[0].value)
        for output in cell.outputs:
            assert all(line.endswith(" is not answered yet.") for line in output.text.splitlines())
    assert blank == checked == list(model_answers(sheet))


@by_sheet
def test_on_a_page_the_sheet_reads_as_a_paper_sheet(sheet):
    shown = cells_for("page", cells(SHEETS[sheet - 1]))
    assert "on paper" in shown[0].source
    for cell in shown:
        assert cell.cell_type == "markdown"
        assert cell.source.count("$") % 2 == 0
        assert not re.search(r"(?i)<[a-z/!]|```|\bcells?\b|your answer here", cell.source)
    links = re.findall(r"\]\((.*?)\)", shown[0].source)
    assert links
    assert set(links) <= {f"../{lesson.name}" for lesson in LESSONS}


# What is asked


@by_sheet
def test_a_table_is_not_cut_off_from_its_question_by_the_answer_cells(sheet):
    for cell in cells(SHEETS[sheet - 1]):
        assert not cell.source.startswith("|")


def test_the_paper_sheet_asks_for_the_working_that_the_program_marks():
    questions(1)[3].says("Say what A1 and A2 earn in each run.")
    questions(1)[4].says("Write down the line for the example.")


# The marks


def value_of(marks):
    """The number that "2", "½" or "1½" stands for."""
    return float(marks.replace("½", ".5"))


def points_by_part(sheet, written):
    """The points of either the written cells or the tests, for each part such as "p2a"."""
    points = Counter()
    for cell in read_source(sheet).cells:
        if is_grade(cell) and is_solution(cell) == written:
            part = cell.metadata.nbgrader.grade_id.partition("-")[0]
            points[part] += cell.metadata.nbgrader.points
    return points


@by_sheet
def test_the_marks_in_the_questions_are_those_of_the_cells(sheet):
    introduction, *problems = questions(sheet)
    assert introduction.heading.startswith(f"Problem sheet {sheet}: ")
    assert len(problems) == 6
    levels = []
    stated = {}
    for number, question in enumerate(problems, start=1):
        heading = re.fullmatch(rf"{number}\. .+ \((?P<level>\w+), (?P<marks>\d+) marks\)", question.heading)
        levels.append(["routine", "medium", "hard"].index(heading["level"]))
        parts = re.findall(r"(?s)\*\*\((\w)\)\*\*.*?\((\d+) marks?\)", question.source)
        assert sum(int(marks) for _, marks in parts) == int(heading["marks"])
        stated |= {f"p{number}{letter}": int(marks) for letter, marks in parts}
    assert stated == points_by_part(sheet, written=True) + points_by_part(sheet, written=False)
    introduction.says(f"There are {sum(stated.values())} marks in all")
    assert levels == sorted(levels)
    assert set(levels) == {0, 1, 2}


@by_sheet
def test_each_answer_cell_states_its_part_and_its_marks(sheet):
    automatic = points_by_part(sheet, written=False)
    for cell in read_sheet(sheet).cells:
        if not is_solution(cell):
            continue
        label = re.search(r"(?P<problem>\d)\((?P<letter>\w)\), .*?\((?P<marks>\S+) marks?\)", cell.source)
        part = f"p{label['problem']}{label['letter']}"
        assert cell.metadata.nbgrader.grade_id.startswith(part)
        points = cell.metadata.nbgrader.points if is_grade(cell) else automatic[part]
        assert value_of(label["marks"]) == points


@by_sheet
def test_every_part_has_a_solution_and_a_marking_note_that_adds_up(sheet):
    for question, solution in zip(questions(sheet)[1:], solutions(sheet)[1:], strict=True):
        assert question.heading == solution.heading
        parts = re.findall(r"\*\*(\(\w\))\*\*", question.source)
        assert re.findall(r"\*\*(\(\w\))\*\*", solution.source) == parts
        rows = solution.table("Part")[1:]
        assert [row[0] for row in rows] == parts
        for _, automatic, written, note in rows:
            about_the_program, _, about_the_writing = note.partition("Give ")
            for marks, words in [(automatic, about_the_program), (written, about_the_writing)]:
                shares = re.findall(r"([\d½]) (?:for|if) ", words)
                if "for each" not in words:
                    assert sum(value_of(share) for share in shares) == value_of(marks), note
        solution.says("**Likely wrong answer.**")


def marks_from_nbgrader(notebook):
    """The marks of every graded cell after a run in a kernel. A written answer that must be read has None."""
    Execute(timeout=300).preprocess(notebook, resources={})
    marks = {}
    for cell in notebook.cells:
        if is_grade(cell):
            earned, _ = determine_grade(cell)
            marks[cell.metadata.nbgrader.grade_id] = earned
    return marks


@by_sheet
@pytest.mark.slow
def test_the_solutions_earn_every_automatic_mark(sheet):
    source = read_source(sheet)
    expected = {}
    for cell in filter(is_grade, source.cells):
        points = None if is_solution(cell) else cell.metadata.nbgrader.points
        expected[cell.metadata.nbgrader.grade_id] = points
    assert marks_from_nbgrader(source) == expected


@by_sheet
@pytest.mark.slow
def test_a_blank_sheet_earns_nothing_and_leaves_nothing_to_read(sheet):
    # Before it marks, nbgrader puts back the hidden tests, and the checksums of its own blank sheet.
    reference = read_source(sheet)
    ClearSolutions().preprocess(reference, resources={})
    ComputeChecksums().preprocess(reference, resources={})
    handed_in = read_sheet(sheet)
    for cell, original in zip(handed_in.cells, reference.cells, strict=True):
        if is_grade(cell):
            cell.metadata.nbgrader.checksum = original.metadata.nbgrader.checksum
            if cell.cell_type == "code":
                cell.source = original.source
    assert set(marks_from_nbgrader(handed_in).values()) == {0}


# A lecturer changes a source


@pytest.fixture
def checkout(tmp_path):
    """A folder with the source of sheet 1, and a place for the students' sheet."""
    (tmp_path / "docs/sheets").mkdir(parents=True)
    (tmp_path / "notebooks/lectures").mkdir(parents=True)
    shutil.copy(SOURCES[0], tmp_path / "docs/sheets")
    return tmp_path


def edit_source(checkout, old, new):
    path = checkout / "docs/sheets/problems-1.ipynb"
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


@pytest.mark.slow
def test_a_change_in_a_source_reaches_the_sheet_or_the_solutions(checkout):
    edit_source(checkout, "Five students have", "Five pupils have")
    edit_source(checkout, "There are four, listed below.", "There are just four.")
    sheets.write_sheets(checkout)
    sheet = (checkout / "notebooks/lectures/problems-1.ipynb").read_text("utf-8")
    assert "Five pupils have" in sheet
    assert "just four" not in sheet
    assert "There are just four." in (checkout / "docs/solutions.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("=== END SOLUTION ===", "", "no end solution"),
        ("### END HIDDEN TESTS", "", "No end hidden tests"),
        ("### BEGIN HIDDEN TESTS", "", "no line that begins"),
        ("### BEGIN SOLUTION", "### Begin solution", "no line that begins"),
        ("Five students have", "**Marks for (a).** Five students have", "marking note outside its solution"),
        ('"grade_id": "p1a-test"', '"grade_id": "p2z-test"', "'p2z-test' does not name the problem"),
        ('"grade_id": "p1a-test"', '"grade_id": "p1c-test"', "Duplicate grade id: p1c-test"),
        ('"cells": [', '"cells": ', "problems-1.ipynb has a fault"),
    ],
)
def test_a_fault_in_a_source_is_named_and_nothing_is_written(checkout, old, new, cause):
    edit_source(checkout, old, new)
    with pytest.raises(SystemExit, match=cause):
        sheets.write_sheets(checkout)
    assert list((checkout / "notebooks/lectures").iterdir()) == []
    assert not (checkout / "docs/solutions.md").exists()
