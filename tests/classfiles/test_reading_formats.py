"""Encodings, delimiters and workbooks, and files that are none of these."""

import datetime
import re
import zipfile

import pandas as pd
import pytest
from openpyxl import Workbook

from sapedu.classfiles import read_class, sheets, understand, xlsx_files
from tests.classfiles.examples import size_texts

SEMINARS = [["seminar", "sizes"], ["Art", "2-3"], ["Café", 4]]
POINTS = [["student", "Art", "Café"], ["Zoë", 2.5, 10], ["Ben", None, 7]]
TEXT = "student,Art,Café\nZoë,2.5,10\nBen,,7\n"


@pytest.fixture
def seminars(tmp_path):
    (tmp_path / "s.csv").write_text("seminar,sizes\nArt,2-3\nCafé,4\n", encoding="utf-8")
    return tmp_path / "s.csv"


def assert_is_the_class(instance):
    """Assert that the instance is the class of POINTS and SEMINARS."""
    assert instance.students == ("Zoë", "Ben")
    assert instance.seminars == ("Art", "Café")
    assert instance.profits.tolist() == [[2.5, 10], [0, 7]]
    assert size_texts(instance) == ["2-3", "4"]


def workbook(path, edit=(b"", b""), **pages):
    """Save the sheets, and then `edit` their XML with a pattern and its replacement."""
    book = Workbook()
    for title, rows in pages.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Hidden" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, re.sub(*edit, xml) if "worksheets/" in name else xml)
    return path


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(encoding) for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]),
        *(TEXT.encode(encoding) for encoding in ["cp1252", "mac_roman", "cp850"]),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        TEXT.replace("é", "e\u0301").replace(",", "\xa0, ").encode(),
        TEXT.replace("Ben", ' "Ben" ').encode(),
        "Choices, autumn, 2026\n\nstudent;Art;Café;\nZoë;2,5;10;\n;;;\nBen;;7;".encode(),
        "sep=;\r\nstudent;Art;Café\r\nZoë;2,5;10\r\nBen;;7".encode("utf-8-sig"),
    ],
)
def test_text_as_people_save_it(tmp_path, seminars, data):
    (tmp_path / "p.csv").write_bytes(data)
    assert_is_the_class(understand(tmp_path / "p.csv", seminars).instance)


@pytest.mark.parametrize(("name", "page"), [("Michał", "cp1250"), ("Иван", "cp1251"), ("O’Søren", "cp1252")])
def test_a_guessed_code_page_is_noted(tmp_path, seminars, name, page):
    (tmp_path / "p.csv").write_text(f"student,choice 1\n{name},Art", encoding=page)
    with pytest.warns(UserWarning, match=rf"\({page}\) is a guess"):
        assert read_class(tmp_path / "p.csv", seminars).students == (name,)


def test_rows_are_numbered_as_in_a_spreadsheet(tmp_path, seminars):
    (tmp_path / "p.csv").write_text('sep=,\nTitle\n\nname,choice 1,remark\nAda,Art,"two\nlines"\nBen,Yoga,')
    with pytest.raises(ValueError, match="^p.csv, row 5: unknown seminar"):
        read_class(tmp_path / "p.csv", seminars)


@pytest.mark.parametrize("extent", [b"A1", b"A1:XFD1048576"])
def test_one_workbook_holds_both_whatever_extent_it_declares(tmp_path, extent):
    edit = (rb'(?<=<dimension ref=")[^"]*', extent)
    pages = {"Notes": [["Hello"]], "Offer": SEMINARS, "Answers": [["Title"], [], *POINTS], "Hidden": POINTS}
    path = workbook(tmp_path / "class.xlsx", edit, **pages)
    assert_is_the_class(read_class(path, path))


def test_two_sheets_that_fit_are_refused(tmp_path, seminars):
    with pytest.raises(ValueError, match="p.xlsx: several sheets.*'Old', 'New'"):
        read_class(workbook(tmp_path / "p.xlsx", Old=POINTS, New=POINTS), seminars)


def test_formulas_need_their_saved_values(tmp_path, seminars):
    rows = [*POINTS[:2], ["Ben", None, "=3+4"]]
    fill_in_the_value = (rb"<v ?/>|<v></v>", b"<v>7</v>")
    computed = workbook(tmp_path / "p.xlsx", edit=fill_in_the_value, A=rows)
    assert_is_the_class(read_class(computed, seminars))
    with pytest.raises(ValueError, match="p.xlsx, row 3: a formula has no saved value"):
        read_class(workbook(tmp_path / "p.xlsx", A=rows), seminars)


def test_a_date_among_the_sizes(tmp_path):
    path = workbook(tmp_path / "s.xlsx", A=[SEMINARS[0], [], ["Art", datetime.date(2026, 4, 3)]])
    with pytest.raises(ValueError, match="s.xlsx, row 3: .*'Art'.*date"):
        read_class(workbook(tmp_path / "p.xlsx", A=POINTS), path)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b"\xef\xbb\xbf,,\n \n", "empty"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "binary"),
        (b"%PDF-1.7", "not a table"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old \.xls"),
        ("name,choice 1\n切牽表オエォキ,Art".encode("cp932"), "unknown encoding"),
        (TEXT.encode() + b"Cy \xff,1,1", "damaged"),
        (b"PK\x03\x04broken", "damaged workbook"),
        (TEXT.encode("utf-16")[:-1], "UTF-16-LE text is damaged"),
        (b"name,choice 1\n" + b"a,Art\n" * 100_000, "limit is 100,000 rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_are_no_table(tmp_path, seminars, data, message):
    if data is not None:
        (tmp_path / "p.csv").write_bytes(data)
    with pytest.raises(ValueError, match=rf"^p\.csv.*{message}"):
        read_class(tmp_path / "p.csv", seminars)


def test_a_folder_and_an_ods_file(tmp_path, seminars):
    with zipfile.ZipFile(tmp_path / "p.ods", "w") as archive:
        archive.writestr("content.xml", "")
    with pytest.raises(ValueError, match="p.ods: this is an OpenDocument"):
        read_class(tmp_path / "p.ods", seminars)
    with pytest.raises(ValueError, match="cannot be opened"):
        read_class(tmp_path, seminars)


def test_a_workbook_over_the_limit_is_refused_unparsed(tmp_path, seminars, monkeypatch):
    path = workbook(tmp_path / "p.xlsx", A=POINTS * 10)
    monkeypatch.setattr(sheets, "MOST_CELLS", 50)
    monkeypatch.delattr(xlsx_files, "_read_rows")
    with pytest.raises(ValueError, match="p.xlsx: this is too large"):
        read_class(path, seminars)


@pytest.mark.parametrize("control", ["\0", "\x01", "\x08"])
def test_a_control_character_in_an_ignored_column(tmp_path, seminars, control):
    text = f"student,Art,Café,Remarks\nZoë,2.5,10,a{control}b\nBen,,7,{control}\n"
    (tmp_path / "p.csv").write_text(text, encoding="utf-8")
    assert_is_the_class(read_class(tmp_path / "p.csv", seminars))


def test_a_workbook_is_read_as_it_is_shown_and_hidden_rows_are_pointed_out(tmp_path, seminars):
    book = Workbook()
    for row in [["ID", "choice 1"], [12345, "Art_x000D_"], [7, "Café_x000D_\n"]]:
        book.active.append(row)
    book.active["A2"].number_format = "0000000"
    book.create_sheet("Other").append(["x"])
    book["Other"].row_dimensions[1].hidden = True
    book.save(tmp_path / "p.xlsx")
    found = understand(tmp_path / "p.xlsx", seminars)
    assert found.instance.students == ("0012345", "7")
    assert found.warnings == ()
    book.active.row_dimensions[3].hidden = True
    book.save(tmp_path / "p.xlsx")
    with pytest.warns(UserWarning, match="p.xlsx: .*hidden rows"):
        assert read_class(tmp_path / "p.xlsx", seminars) == found.instance


def test_frames_read_as_their_files_do(tmp_path, seminars):
    (tmp_path / "p.csv").write_text(TEXT, encoding="utf-8")
    for index_column in (None, 0):
        preferences_frame = pd.read_csv(tmp_path / "p.csv", index_col=index_column)
        seminars_frame = pd.read_csv(seminars, index_col=index_column)
        assert_is_the_class(read_class(preferences_frame, seminars_frame))


def test_a_frame_keeps_its_index_and_every_digit(seminars):
    frame = pd.DataFrame({"Art": [0.1 + 0.2, None], "Café": [10, 7]}, index=[1001, 1002])
    instance = read_class(frame, seminars)
    assert instance.students == ("1001", "1002")
    assert instance.profits[0, 0] == 0.1 + 0.2


def test_a_frame_may_hold_lists():
    lists = pd.DataFrame({"Nro": [5, 6, 7], "ranking": [["Café", "Art"], ["Art"], []]})[1:]
    found = understand(lists, pd.DataFrame({"seminar": ["Art", "Café"], "sizes": [[2, 3], [4]]}))
    assert found.instance.students == ("6", "7")
    assert found.instance.profits.tolist() == [[1, 0], [0, 0]]


def test_an_error_names_the_frame_and_its_row(seminars):
    with pytest.raises(ValueError, match="^the preferences frame, row 3: unknown seminar 'Yoga'"):
        read_class(pd.DataFrame({"name": ["Ada", "Ben"], "choice 1": ["Art", "Yoga"]}), seminars)
