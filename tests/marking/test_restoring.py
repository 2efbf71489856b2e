"""What nbgrader is given when a student has changed more than the answers."""

from copy import deepcopy

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from nbgrader.utils import determine_grade

from sapedu._marking import MarkingError
from sapedu._marking.course import Course
from sapedu._marking.history import answer_digests
from sapedu._marking.restoring import grade_id_of, restore
from sapedu._marking.returned import read_cells
from tests.marking import real_sheets
from tests.marking.sheets import RIGHT, answered, cell, insert_after, save


@pytest.fixture
def restored(sheet, tmp_path):
    """A function that gives a returned notebook's restored cells by `grade_id`, its code, and its reasons."""

    def restored(notebook):
        result, reasons = restore(sheet, read_cells(save(notebook, tmp_path / "returned.ipynb")))
        named = {grade_id_of(found): found for found in result.cells}
        code = [found.source for found in result.cells if found.cell_type == "code"]
        return named, code, " ".join(reasons)

    return restored


def needs_reading(written_cell):
    mark, _ = determine_grade(written_cell)
    return mark is None


def test_a_deleted_test_and_a_changed_test_are_put_back(sheet, restored):
    notebook = answered(sheet, {"p2a-test": "pass"})
    cell(notebook, "p2a-test").metadata.tags = ["skip-execution"]
    cell(notebook, "p2a-test").metadata.nbgrader.points = 100
    notebook.cells.remove(cell(notebook, "p1a-test"))
    named, _, reasons = restored(notebook)
    for name in ["p1a-test", "p2a-test"]:
        assert named[name].source == cell(sheet, name).source
        assert named[name].metadata == cell(sheet, name).metadata
    assert (
        reasons == "Missing from the file: p1a-test. Edited, and replaced by the sheet's own cell: p2a-test."
    )


def test_an_answer_that_was_deleted_and_typed_again_runs_before_its_test(sheet, restored):
    notebook = answered(sheet)
    notebook.cells[notebook.cells.index(cell(notebook, "p2a"))] = new_code_cell("seats = 7")
    _, code, reasons = restored(notebook)
    assert code[-2:] == ["seats = 7", cell(sheet, "p2a-test").source]
    assert reasons == "Missing from the file: p2a."


@pytest.mark.parametrize("answered_copy", [0, 1])
def test_of_two_copies_of_a_cell_the_answered_one_counts(sheet, restored, answered_copy):
    notebook = deepcopy(sheet)
    copies = [cell(notebook, "p2a"), deepcopy(cell(notebook, "p2a"))]
    insert_after(notebook, "p2a", copies[1])
    copies[answered_copy].source = "seats = 7"
    _, code, reasons = restored(notebook)
    assert code[-3:] == [cell(sheet, "p1a-test").source, "seats = 7", cell(sheet, "p2a-test").source]
    assert reasons == "In the file more than once: p2a."


def test_a_cell_gets_its_type_back(sheet, restored):
    notebook = answered(sheet, {"essay": "I think so."})
    cell(notebook, "p2a").cell_type = "raw"
    cell(notebook, "essay").update(cell_type="code", outputs=[])
    named, code, reasons = restored(notebook)
    assert "seats = 7" in code
    assert (named["essay"].cell_type, named["essay"].source) == ("markdown", "I think so.")
    assert reasons == "Changed to another type of cell, and changed back: p2a and essay."


def test_cells_without_metadata_are_known_by_their_ids(sheet, restored):
    notebook = answered(sheet)
    for found in notebook.cells:
        found.metadata = {}
    named, _, reasons = restored(notebook)
    assert named["p1a"].source == RIGHT["p1a"]
    assert reasons == ""


@pytest.mark.parametrize("text", ["", " \n", "YOUR ANSWER HERE\n"])
def test_an_emptied_written_answer_needs_no_reading(sheet, restored, text):
    named, _, _ = restored(answered(sheet, {"p2-proof": text}))
    assert not needs_reading(named["p2-proof"])


def test_a_proof_below_its_cell_is_read_with_its_pictures(sheet, restored):
    notebook = answered(sheet)
    for photo in ["BBBB", "AAAA"]:
        pictures = {"image.png": {"image/png": photo}}
        insert_after(
            notebook, "p2-proof", new_markdown_cell("![](attachment:image.png)", attachments=pictures)
        )
    named, _, _ = restored(notebook)
    proof = named["p2-proof"]
    assert needs_reading(proof)
    assert not needs_reading(named["essay"])
    assert proof.source == "![](attachment:image.png)\n\n![](attachment:next-image.png)"
    assert proof.attachments == {"image.png": {"image/png": "AAAA"}, "next-image.png": {"image/png": "BBBB"}}


def test_a_sheet_of_prose_only_is_not_marked(sheet, restored):
    with pytest.raises(MarkingError, match="earlier version of the sheet"):
        restored(new_notebook(cells=[cell(sheet, "title"), cell(sheet, "question")]))


def test_a_sheet_without_its_prose_is_marked(sheet, restored):
    notebook = answered(sheet)
    notebook.cells = [found for found in notebook.cells if grade_id_of(found)]
    named, _, _ = restored(notebook)
    assert named["p2a"].source == "seats = 7"


@pytest.mark.parametrize("number", [1, 2, 3])
def test_the_real_sheets_are_told_apart_though_their_cells_have_the_same_names(tmp_path, number):
    sheet = Course(tmp_path / "course", real_sheets.source_path(number)).generate_sheet()
    for other in {1, 2, 3} - {number}:
        with pytest.raises(MarkingError, match="another sheet"):
            restore(sheet, read_cells(save(real_sheets.solved(other), tmp_path / "returned.ipynb")))


@pytest.mark.parametrize(
    ("edited", "affected"), [("p2-proof", ["p2-proof"]), ("p2a", ["p2a-test"]), ("question", [])]
)
def test_an_edit_concerns_only_the_marks_that_judge_it(sheet, edited, affected):
    before = answer_digests(answered(sheet))
    after = answer_digests(answered(sheet, {edited: "changed"}))
    assert [name for name in before if before[name] != after[name]] == affected
