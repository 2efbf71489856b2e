"""The CSV file."""

import os

import pytest

from sapedu._marking import MarkingError
from sapedu._marking.table import Row, write_table
from sapedu._support.csv_text import kept_as_text

POINTS = {"p2a-test": 1, "p2-proof": 1, "p10a": 1, "part": 1}


@pytest.mark.parametrize("name", ["007", "1e5", "=SUM(A1)", "+1", "@a", "\t=1", "March 1", "SEPT2", "True"])
def test_a_name_that_a_spreadsheet_would_convert_gets_an_apostrophe(name):
    assert kept_as_text(name) == f"'{name}"


@pytest.mark.parametrize(
    "name", ["Zoë", "נועה", "May", "Mark O'Example", "student-01", "s1234567", "1234567"]
)
def test_an_ordinary_name_stays_as_it_is(name):
    assert kept_as_text(name) == name


def test_marks_are_summed_by_problem_and_an_unmarked_file_has_none(tmp_path):
    marks = {"p2a-test": 0.1, "p2-proof": 0.2, "p10a": 0, "part": 1}
    rows = [Row("Zoë, A/x.ipynb", marks, left_to_read=["p10a"]), Row("=1+1.pdf", reasons=["A PDF."])]
    write_table(tmp_path / "marks.csv", rows, POINTS)
    assert (tmp_path / "marks.csv").read_text(encoding="utf-8").splitlines() == [
        "\ufeffstudent,file,problem 2,problem 10,part,total,left to read,reason",
        '"Zoë, A","Zoë, A/x.ipynb",0.3,0,1,1.3,p10a,',
        "'=1+1,'=1+1.pdf,,,,,,A PDF.",
    ]


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "marks.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(MarkingError, match="No space left"):
        write_table(tmp_path / "marks.csv", [Row("a.ipynb")], POINTS)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
