"""Workbooks: formulas that were never calculated, merged cells, escapes, and archives of other kinds."""

import re
import zipfile

import pandas as pd
import pytest
from openpyxl import Workbook
from openpyxl.chart import BarChart
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from sapedu.classfiles import read_class, understand, xlsx_survey
from tests.classfiles.examples import size_texts

SEMINARS = pd.DataFrame({"seminar": ["Art", "Law", "Maths"], "max": [4, 5, 6]})
CHOICES = pd.DataFrame({"name": ["Ada", "Ben"], "choice 1": ["Art", "Law"]})
SHEET = "xl/worksheets/sheet1.xml"
WORKBOOK = "xl/workbook.xml"

# These are the settings for calculation that each program saves.
XLSXWRITER = '<calcPr calcId="124519" fullCalcOnLoad="1"/>'
XLSXWRITER_MANUAL = '<calcPr calcId="124519" calcMode="manual" calcOnSave="0"/>'
EXCEL = '<calcPr calcId="191029"/>'
EXCEL_MANUAL = '<calcPr calcId="191029" calcMode="manual" calcOnSave="0"/>'
LIBREOFFICE = '<calcPr iterateCount="100" refMode="A1" iterate="false" iterateDelta="0.0001"/>'


def book_of(rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def save_parts(path, parts):
    with zipfile.ZipFile(path, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)


def edit(path, part, pattern, replacement):
    """Replace a pattern in one XML file of a workbook."""
    parts = parts_of(path)
    parts[part], count = re.subn(pattern, replacement, parts[part])
    assert count
    save_parts(path, parts)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


# Formulas


def with_results(path, book, result=0, settings=XLSXWRITER, part=SHEET):
    """Save a workbook as a program does that gives each formula this result."""
    book.save(path)
    edit(path, part, "<v ?/>|<v></v>", f"<v>{result}</v>")
    edit(path, WORKBOOK, "<calcPr[^>]*>", settings)
    return path


def seminars_with(maximum):
    return book_of([["seminar", "max"], ["Art", 4], ["Law", maximum], ["Maths", 0]])


@pytest.mark.parametrize("settings", [XLSXWRITER, XLSXWRITER_MANUAL, '<calcPr fullCalcOnLoad="true"/>'])
@pytest.mark.parametrize("formula", ["=2*3", '="un"&"limited"', ArrayFormula("B3", "=SUM({2;4})")])
def test_the_zero_of_a_formula_that_was_never_calculated_is_refused(path, settings, formula):
    with_results(path, seminars_with(formula), settings=settings)
    message = r"book.xlsx, row 3: a formula has no saved value, in cell 'B3'\..*recalculate.*LibreOffice"
    with pytest.raises(ValueError, match=message):
        read_class(CHOICES, path)


@pytest.mark.parametrize("settings", [EXCEL, EXCEL_MANUAL, LIBREOFFICE, "<calcPr/>", ""])
def test_a_calculated_zero_is_read(path, settings):
    with_results(path, seminars_with("=3-3"), settings=settings)
    assert size_texts(understand(CHOICES, path).instance) == ["1-4", "closed", "closed"]


def test_a_result_that_was_given_to_xlsxwriter_is_read_and_so_is_a_plain_zero(path):
    with_results(path, seminars_with("=2*3"), result=6)
    assert size_texts(read_class(CHOICES, path)) == ["1-4", "1-6", "closed"]


def test_the_later_cells_of_an_array_formula_need_values_too(path):
    with_results(path, seminars_with(ArrayFormula("B3:B4", "={6;7}")), result=6)
    with pytest.raises(ValueError, match="row 4: a formula has no saved value, in cell 'B4'"):
        read_class(CHOICES, path)


@pytest.mark.parametrize("number_format", ["General", "yyyy-mm-dd", "[h]:mm"])
def test_a_formula_in_an_unused_column_of_the_table_needs_its_value(path, number_format):
    book = book_of([["seminar", "max", "starts"], ["Art", 4, "=NOW()"], ["Law", 5, "=NOW()"]])
    book.active["C2"].number_format = number_format
    with pytest.raises(ValueError, match="row 2: a formula has no saved value, in cell 'C2', 'C3'"):
        read_class(CHOICES, with_results(path, book))


def test_formulas_in_a_title_or_a_total_need_no_value(path):
    book = book_of([["=TODAY()"], ["seminar", "max"], ["Art", 4], ["Law", 5], ["Total", "=SUM(B3:B4)"]])
    assert size_texts(read_class(CHOICES, with_results(path, book))) == ["1-4", "1-5"]


def test_formulas_on_another_sheet_need_no_value(path):
    book = seminars_with(5)
    book.create_sheet("Sums").append(["=2*3"])
    with_results(path, book, part="xl/worksheets/sheet2.xml")
    assert size_texts(read_class(CHOICES, path)) == ["1-4", "1-5", "closed"]


# Merged cells

SIZES = [["seminar", "min", "max"], ["Art", 3, 4], ["Law", None, 5], ["Maths", None, 6]]
WISHES = [["name", "choice 1", "choice 2"], ["Ada", "Art", "Law"], ["Ben", "Maths", "Art"]]
PROFITS = [[2, 1, 0], [1, 0, 2]]


def merged(path, rows, *references):
    """Save the rows with these merged ranges. Unlike openpyxl's own way, this blanks no cell."""
    book_of(rows).save(path)
    tags = "".join(f'<mergeCell ref="{reference}"/>' for reference in references)
    edit(path, SHEET, "</sheetData>", f"</sheetData><mergeCells>{tags}</mergeCells>")
    return path


@pytest.mark.parametrize("chunk_bytes", [7, 2**22])
@pytest.mark.parametrize("reference", ["B2:B4", "B2:B1048576"])
def test_a_minimum_that_is_merged_down(path, monkeypatch, reference, chunk_bytes):
    monkeypatch.setattr(xlsx_survey, "CHUNK_BYTES", chunk_bytes)
    assert size_texts(read_class(CHOICES, merged(path, SIZES, reference))) == ["3-4", "3-5", "3-6"]


def test_sizes_that_are_merged_across(path):
    rows = [SIZES[0], ["Art", 3], ["Law"], ["Maths", "closed"]]
    assert size_texts(read_class(CHOICES, merged(path, rows, "B2:C3", "B4:C4"))) == ["3", "3", "closed"]


def test_wishes_that_are_merged_down(path):
    rows = [*WISHES, ["Cy", None, "Law"], ["Dee"]]
    instance = read_class(merged(path, rows, "B3:B5", "C4:C5"), SEMINARS)
    assert instance.profits.tolist() == [*PROFITS, [0, 1, 2], [0, 1, 2]]


def test_ratings_that_are_merged_down_and_across(path):
    rows = [["name", "Art", "Law", "Maths"], ["Ada", 20, None, 0], ["Ben", None, None, 7], ["Cy", 15]]
    instance = read_class(merged(path, rows, "B2:C3", "B4:D4"), SEMINARS)
    assert instance.profits.tolist() == [[20, 20, 0], [20, 20, 7], [15, 15, 15]]


def test_a_name_that_is_merged_down_over_a_row_for_each_wish(path):
    rows = [["student", "seminar", "rank"], ["Ada", "Art", 1], [None, "Law", 2]]
    rows += [["Ben", "Maths", 1], [None, "Art", 2]]
    instance = read_class(merged(path, rows, "A2:A3", "A4:A5"), SEMINARS)
    assert instance.students == ("Ada", "Ben")
    assert instance.profits.tolist() == PROFITS


def test_a_name_that_is_merged_down_over_two_sets_of_wishes_is_refused(path):
    with pytest.raises(ValueError, match="row 3: student 'Ada' appears twice"):
        read_class(merged(path, [*WISHES[:2], [None, "Maths", "Art"]], "A2:A3"), SEMINARS)


@pytest.mark.parametrize("references", [["A2:A3"], ["A2:A3", "B2:B3", "C2:C3"]])
def test_a_name_that_is_merged_down_over_a_further_remark(path, references):
    rows = [[*WISHES[0], "remarks"], [*WISHES[1], "late"], [None, None, None, "by e-mail"], WISHES[2]]
    with pytest.warns(UserWarning, match="only continue the merged cells above them: 3"):
        assert read_class(merged(path, rows, *references), SEMINARS).profits.tolist() == PROFITS


def test_a_name_that_is_merged_across_is_said_once(path):
    rows = [["first name", "last name", "choice 1"], ["Ada", "Example", "Art"], ["Ben", None, "Law"]]
    assert read_class(merged(path, rows, "A3:B3"), SEMINARS).students == ("Ada Example", "Ben")


@pytest.mark.parametrize(
    ("rows", "references"),
    [
        ([["Art and other choices"], *WISHES], ["A1:C1"]),
        ([["Choices"], [], *WISHES], ["A1:XFD2"]),
        ([["name", "Wishes"], [None, *WISHES[0][1:]], *WISHES[1:]], ["A1:A2", "B1:C1"]),
        (
            [[*WISHES[0], "sent"], [None, None, None, "day", "hour"], *WISHES[1:]],
            ["A1:A2", "B1:B2", "C1:C2", "D1:E1"],
        ),
        ([WISHES[0], [], WISHES[1], [], WISHES[2]], ["A1:A2", "B1:B2", "C1:C2", "A3:A4", "B3:B4", "C3:C4"]),
        ([[name, None, *wishes] for name, *wishes in WISHES], ["A1:B1", "A2:B2", "A3:B3"]),
        ([*WISHES, ["Total: 2 students"]], ["A4:C4"]),
        ([*WISHES, ["Total", None, 2]], ["A4:B4"]),
        (WISHES, ["D1:XFD1048576", "A4:C1048576"]),
    ],
    ids=["title", "wide", "two rows", "subheadings", "tall rows", "wide names", "total", "sum", "vast"],
)
def test_cells_that_are_merged_for_their_looks(path, rows, references):
    instance = read_class(merged(path, rows, *references), SEMINARS)
    assert instance.students == ("Ada", "Ben")
    assert instance.profits.tolist() == PROFITS


def test_a_heading_that_is_merged_down_into_the_header(path):
    rows = [["seminar", "min", "Room"], [None, None, "max", "floor"], ["Art", 3, 4, 9], ["Law", 2, 5, 9]]
    assert size_texts(read_class(CHOICES, merged(path, rows, "A1:A2", "B1:B2", "C1:D1"))) == ["3-4", "2-5"]


def test_a_heading_that_is_merged_across_min_and_max(path):
    rows = [["seminar", "size"], [None, "min", "max"], ["Art", 3, 4], ["Law", 2, 5]]
    assert size_texts(read_class(CHOICES, merged(path, rows, "A1:A2", "B1:C1"))) == ["3-4", "2-5"]


def test_a_heading_over_two_columns_gets_a_warning(path):
    rows = [["seminar", "size"], ["Art", 3, 4], ["Law", 2, 5]]
    with pytest.warns(UserWarning, match="merged across several columns.*'size'"):
        read_class(CHOICES, merged(path, rows, "B1:C1"))


def test_merged_remarks_are_no_students(path):
    rows = [WISHES[0], ["First years"], *WISHES[1:], ["Total", 2], ["Please answer by Friday."]]
    with pytest.warns(UserWarning, match="Rows ignored as comments: 2, 6"):
        assert read_class(merged(path, rows, "A2:C2", "A6:XFD99999"), SEMINARS).students == ("Ada", "Ben")


def test_what_is_hidden_under_a_merged_cell_gets_a_warning(path):
    rows = [*SIZES[:2], ["Law", 3, 5], ["Maths", 1, 6]]
    with pytest.warns(UserWarning, match="hidden under merged cells is ignored: 'B4'"):
        assert size_texts(read_class(CHOICES, merged(path, rows, "B2:B4"))) == ["3-4", "3-5", "3-6"]


# Escapes


@pytest.mark.parametrize(
    ("stored", "name"),
    [
        ("Bob_x005F_x0041_", "Bob_x0041_"),
        ("Bob_x005F_x005F_", "Bob_x005F_"),
        ("Bobx005F_", "Bobx005F_"),
        ("Bob_x000D_\nExample", "Bob Example"),
        ("Micha_x0142_", "Michał"),
        ("Bob_xD83D__xde00_", "Bob😀"),
        ("Bob_xD83D_", "Bob\ufffd"),
    ],
)
def test_escapes_in_the_shared_texts_that_excel_saves(path, stored, name):
    book_of([["name", "choice 1"], [0, "Art"], [stored + " 2", "Law"]]).save(path)
    edit(path, SHEET, '<c r="A2" t="n">', '<c r="A2" t="s">')  # Now 0 is a position among the shared texts.
    listing = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{SHARED_STRINGS}"/>'
    edit(path, "[Content_Types].xml", "</Types>", f"{listing}</Types>")
    parts = parts_of(path)
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{SHEET_MAIN_NS}"><si><t>{stored}</t></si></sst>'
    save_parts(path, parts)
    assert read_class(path, SEMINARS).students == (name, f"{name} 2")


# Archives in which no sheet is found


def test_a_strict_workbook(path):
    book_of(WISHES).save(path)
    parts = {}
    for name, xml in parts_of(path).items():
        xml = xml.replace(SHEET_MAIN_NS, "http://purl.oclc.org/ooxml/spreadsheetml/main")
        parts[name] = xml.replace(
            "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"
        )
    save_parts(path, parts)
    with pytest.raises(ValueError, match="book.xlsx: this is a Strict Open XML.*Save As.*'Excel Workbook"):
        read_class(path, SEMINARS)


@pytest.mark.parametrize(
    ("part", "message"),
    [
        ("xl/workbook.bin", r"binary \(.xlsb\) workbook. Save it as .xlsx"),
        ("Index/Document.iwa", "Numbers.*Export"),
        ("word/document.xml", "Word document"),
        ("answers.csv", "zip archive.*Unpack it"),
    ],
)
def test_other_kinds_of_archive(path, part, message):
    save_parts(path, {part: ""})
    with pytest.raises(ValueError, match=message):
        read_class(path, SEMINARS)


def test_a_table_on_a_hidden_sheet(path):
    book = book_of(WISHES)
    book.create_sheet("Blank")
    book["Sheet"].sheet_state = "hidden"
    book.save(path)
    with pytest.raises(ValueError, match="Unhide the sheet with the table: 'Sheet'"):
        read_class(path, SEMINARS)


def test_a_workbook_of_charts(path):
    book = Workbook()
    book.remove(book.active)
    book.create_chartsheet().add_chart(BarChart())
    book.save(path)
    with pytest.raises(ValueError, match="only charts"):
        read_class(path, SEMINARS)


def test_a_sheet_that_is_missing_from_the_archive(path):
    book_of(WISHES).save(path)
    parts = parts_of(path)
    del parts[SHEET]
    save_parts(path, parts)
    with pytest.raises(ValueError, match="damaged workbook: its sheet 'Sheet' is missing"):
        read_class(path, SEMINARS)


def test_a_workbook_that_lists_no_sheet(path):
    book_of(WISHES).save(path)
    edit(path, WORKBOOK, "<sheet [^>]*>", "")
    with pytest.raises(ValueError, match="no sheet was found"):
        read_class(path, SEMINARS)
