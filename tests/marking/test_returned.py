"""Finding the returned files, telling whose they are, and reading them."""

import json

import pytest

from sapedu._marking import MarkingError
from sapedu._marking.history import History
from sapedu._marking.returned import read_cells, returned_files, student_of

NOTEBOOK = json.dumps({"cells": [{"cell_type": "markdown", "source": ["é\r\n", "b"], "outputs": "faulty"}]})


def test_what_jupyter_and_the_system_leave_in_a_folder_is_no_student(tmp_path):
    wanted = ["Ana/deep/sheet.ipynb", "Ana/sheet.ipynb", "ben.ipynb", "scan.pdf"]
    others = [".DS_Store", "Ana/.ipynb_checkpoints/a.ipynb", "__MACOSX/Ana/a.ipynb", "course/a", "marks.csv"]
    for name in wanted + others:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    files = returned_files(tmp_path, leave_out=[tmp_path / "course", tmp_path / "marks.csv"])
    assert [file.name for file in files] == wanted


@pytest.mark.parametrize(
    ("file_name", "student"),
    [
        ("007.ipynb", ("007", "")),
        ("Zoe\u0308 Example/Untitled.ipynb", ("Zoë Example", "")),
        ("Ana Example_4711_assignsubmission_file_/problems-1.ipynb", ("Ana Example", "4711")),
        ("Ana Example_4711_assignsubmission_file/problems-1.ipynb", ("Ana Example", "4711")),
        ("Ana Example_4711_assignsubmission_file_problems-1.ipynb", ("Ana Example", "4711")),
        ("exampleana_4711_90210_problems-1.ipynb", ("exampleana", "4711")),
        ("exampleana_LATE_4711_90377_problems-1-1.ipynb", ("exampleana", "4711")),
    ],
)
def test_whose_file(file_name, student):
    assert student_of(file_name) == student


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_notebook_is_known_by_its_content(tmp_path, encoding):
    (tmp_path / "sheet.txt").write_text(NOTEBOOK, encoding=encoding)
    assert [cell.source for cell in read_cells(tmp_path / "sheet.txt")] == ["é\nb"]


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("a.ipynb", b"", "empty"),
        ("a.ipynb", NOTEBOOK[:40].encode(), "damaged"),
        ("a.ipynb", b"[1, 2]", "damaged"),
        ("a.ipynb", b'{"cells": [3]}', "damaged"),
        ("a.ipynb", b"%PDF-1.7", "is a PDF"),
        ("a.zip", b"PK\x03\x04", "Unpack it"),
        ("a.jpg", b"\xff\xd8\xff\xe0", "not a notebook"),
    ],
)
def test_a_file_that_is_no_notebook_has_a_reason(tmp_path, name, content, reason):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(MarkingError, match=reason):
        read_cells(tmp_path / name)


def test_a_new_file_takes_over_only_from_the_same_students_file_that_has_gone(tmp_path):
    history = History(tmp_path / "files.json")
    names = ["ana_1_10_a.ipynb", "ana_1_11_b.ipynb", "ana_2_12_a.ipynb"]
    ids = [history.submission_for(name, names).student_id for name in names]
    assert len(set(ids)) == 3
    history.save()

    history = History(tmp_path / "files.json")
    names = ["ana_3_13_a.ipynb", "ana_LATE_1_14_c.ipynb", "ana_1_10_a.ipynb"]
    later_ids = [history.submission_for(name, names).student_id for name in names]
    assert later_ids[0] not in ids
    assert later_ids[1:] == [ids[1], ids[0]]
