"""Writing an assignment as CSV and as xlsx."""

import csv
import os
from itertools import chain

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from sapedu.classfiles import write_assignment
from sapedu.classfiles.cells import tidy
from sapedu.classfiles.loading import load_sheets
from sapedu.model import Assignment, Instance

CONVERTED = ["=1+1", "+x", "-x", "@x", "007", "1e5", "3-4", "March 3", "TRUE", "#N/A", "1234567890123456"]
PLAIN = ["Zoë", 'Ada "A", Jr.', "101", "3D Printing", "April", "S001", "E1"]
CONVERTED += [" =1", "\tx", "＝1", "3 Okt", "9:30 pm", "1.5E-3", "(5)", "50%", "2026-10-05T09:00"]
# Names are made of these pieces, which mean something to XML, to CSV or to a workbook's escapes.
PIECES = [
    "_",
    "x",
    "_x",
    "0041",
    "005F",
    "x005F_",
    "_x000D_",
    "D83D",
    "\r",
    "\n",
    "\x07",
    "\uffff",
    *"😀<&\"',= ",
]
NAMES = st.lists(st.sampled_from(PIECES), max_size=8).map(lambda pieces: f"Bob{''.join(pieces)}")


@pytest.fixture
def assignment():
    instance = Instance([[2.5, 0], [1, 0], [0, 3]], [[2], [4]], ["Ada", "Zoë", "Cy"], ["Art", "Law"])
    return Assignment(instance, (0, 0, None))


def named(names):
    """An assignment of students with these names to one seminar, whose name looks like a formula."""
    instance = Instance([[1]] * len(names), [range(99)], names, ["=A1"])
    return Assignment(instance, (0,) * len(names))


def test_csv(tmp_path, assignment):
    write_assignment(assignment, str(tmp_path / "list.CSV"))
    expected = "student,seminar,profit\r\nAda,Art,2.5\r\nZoë,Art,1\r\nCy,(unplaced),0\r\n"
    assert (tmp_path / "list.CSV").read_bytes() == expected.encode("utf-8-sig")


def test_xlsx(tmp_path, assignment):
    write_assignment(assignment, tmp_path / "list.xlsx")
    assert {sheet.title: list(sheet.values)[1:] for sheet in load_workbook(tmp_path / "list.xlsx")} == {
        "By student": [("Ada", "Art", 2.5), ("Zoë", "Art", 1), ("Cy", "(unplaced)", 0)],
        "By seminar": [
            ("Art", 2, "Ada", 2.5),
            ("Art", 2, "Zoë", 1),
            ("Law", 0, "(cancelled)", None),
            ("(unplaced)", 1, "Cy", 0),
        ],
    }


def test_names_stay_text_in_csv(tmp_path):
    write_assignment(named(CONVERTED + PLAIN), tmp_path / "list.csv")
    with open(tmp_path / "list.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))[1:]
    protected = [f"'{name}" for name in CONVERTED]
    assert rows == [[name, "'=A1", "1"] for name in protected + PLAIN]


def test_names_stay_text_in_xlsx(tmp_path):
    write_assignment(named(CONVERTED + PLAIN), tmp_path / "list.xlsx")
    book = load_workbook(tmp_path / "list.xlsx")
    for title, name_column in [("By student", "A"), ("By seminar", "C")]:
        sheet = book[title]
        assert [cell.value for cell in sheet[name_column][1:]] == CONVERTED + PLAIN
        cell_types = {cell.data_type for cell in chain.from_iterable(sheet.rows)}
        assert cell_types == {"s", "n"}  # Each cell is a string or a number, and none is a formula.


def test_a_name_of_many_months_is_written(tmp_path):
    name = "1" + "mar" * 300 + "_"  # A pattern that tries every way to cut this into months never ends.
    write_assignment(named([name]), tmp_path / "list.csv")
    assert (tmp_path / "list.csv").read_text("utf-8-sig").splitlines()[1] == f"{name},'=A1,1"


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        ("Bob_x0041_", "Bob_x005F_x0041_"),
        ("_x0041_x0042_", "_x005F_x0041_x005F_x0042_"),
        ("_x0041\x07", "_x005F_x0041_x0007_"),
        ("a\r\nb\uffff", "a_x000D_\nb_xFFFF_"),
        ("room_x41_", "room_x005F_x41_"),
        ("bob_x0041 max_x_1", "bob_x0041 max_x_1"),
    ],
)
def test_a_workbook_stores_names_with_the_escapes_of_the_standard(tmp_path, name, stored):
    write_assignment(named([name]), tmp_path / "list.xlsx")
    assert load_workbook(tmp_path / "list.xlsx")["By student"]["A2"].value == stored


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@settings(max_examples=40, deadline=None)
@given(names=st.lists(NAMES, min_size=1, max_size=20, unique_by=tidy))
@example(names=["Bob_x0041_", "Bob_x005F_", "Bobx005F_", "Bob\x07"])
def test_names_come_back_as_they_were_but_for_stray_spaces(tmp_path_factory, suffix, names):
    path = tmp_path_factory.getbasetemp() / f"names{suffix}"
    write_assignment(named(names), path)
    rows = load_sheets(path)[0].rows[1:]
    assert [row.cells[0] for row in rows] == [tidy(name) for name in names]


def test_a_text_that_a_workbook_would_cut_short_is_refused(tmp_path):
    with pytest.raises(ValueError, match=r"'aaa.* is too long for a cell.*\.csv"):
        write_assignment(named(["a" * 32_768]), tmp_path / "list.xlsx")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["list.csv", "list.xlsx"])
@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, assignment, monkeypatch, name, step):
    def fail(*_):
        raise OSError(28, "No space left on device")

    (tmp_path / name).write_text("old")
    monkeypatch.setattr(os, step, fail)
    with pytest.raises(OSError, match=f"No space.*{name}"):
        write_assignment(assignment, tmp_path / name)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "old")]


def test_overwriting_keeps_the_permissions(tmp_path, assignment):
    path = tmp_path / "list.csv"
    path.touch(0o600)
    mode = path.stat().st_mode
    write_assignment(assignment, path)
    assert path.stat().st_mode == mode
    assert b"Ada" in path.read_bytes()


def test_bad_paths(tmp_path, assignment):
    with pytest.raises(ValueError, match=r"list.xls: .*\.csv or \.xlsx"):
        write_assignment(assignment, tmp_path / "list.xls")
    with pytest.raises(FileNotFoundError, match="list.csv"):
        write_assignment(assignment, tmp_path / "absent" / "list.csv")
    assert not list(tmp_path.iterdir())
