"""Loading an xlsx workbook, which is a zip archive with an XML file for each sheet."""

import io
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, closing
from datetime import time, timedelta
from itertools import repeat
from typing import Any
from zipfile import ZipFile

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
from openpyxl.xml.functions import fromstring, iterparse

from .cells import cell_text
from .errors import Unreadable
from .messages import excerpt, quoted
from .sheets import FORMULA_WITHOUT_VALUE, SAVE_AS, CellRange, Row, Sheet, cell_name, check_size
from .xlsx_survey import Survey, survey_archive
from .xlsx_text import unescaped

CALCULATION_ID_OF_XLSXWRITER = "124519"


class WorkbookReader(ExcelReader):
    """openpyxl's reader. It shows either a cell's value or its formula."""

    def __init__(self, data: bytes, values_only: bool) -> None:
        super().__init__(io.BytesIO(data), read_only=True, data_only=values_only, keep_links=False)
        self.read()

    def read_strings(self) -> None:
        """Read the texts as they are stored. openpyxl's own method deletes 'x005F_', which spoils escapes."""
        part = self.package.find(SHARED_STRINGS)
        if part is None:
            return
        with self.archive.open(part.PartName.removeprefix("/")) as xml:
            for _, element in iterparse(xml):
                if element.tag == f"{{{SHEET_MAIN_NS}}}si":
                    self.shared_strings.append(Text.from_tree(element).content)
                    element.clear()

    def is_uncalculated(self) -> bool:
        """Whether the program that wrote the workbook left it to a spreadsheet to calculate the formulas."""
        # openpyxl's own record of these settings has fullCalcOnLoad even if the file does not.
        workbook = fromstring(self.archive.read(self.parser.workbook_part_name))
        settings = workbook.find(f"{{{SHEET_MAIN_NS}}}calcPr")
        if settings is None:
            return False
        if settings.get("calcOnSave") == "0" and settings.get("calcId") == CALCULATION_ID_OF_XLSXWRITER:
            return True  # In its manual mode, XlsxWriter does not ask for a calculation.
        return settings.get("fullCalcOnLoad") in ("1", "true")

    def close(self) -> None:
        self.archive.close()


def read_xlsx(data: bytes) -> list[Sheet]:
    """The visible sheets of a workbook."""
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            surveys = survey_archive(archive)
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles that it does not know.
            return _visible_sheets(data, surveys)
    except (Unreadable, MemoryError, ImportError):
        raise
    except Exception as error:  # zipfile, zlib, xml and openpyxl each have their own errors for damage.
        raise Unreadable(f"this is a damaged workbook, or not an xlsx file. {SAVE_AS}") from error


def _visible_sheets(data: bytes, surveys: dict[str, Survey]) -> list[Sheet]:
    """A workbook with formulas is opened twice, once for the values and once for the formulas."""
    with ExitStack() as open_readers:
        values = open_readers.enter_context(closing(WorkbookReader(data, values_only=True)))
        _check_has_its_sheets(values)
        zero_is_no_value = values.is_uncalculated()
        formulas = None

        sheets = []
        hidden_titles = []
        for worksheet in values.wb.worksheets:
            if worksheet.sheet_state != "visible":
                hidden_titles.append(worksheet.title)
                continue
            survey = surveys[worksheet._worksheet_path]
            formula_columns: Iterator[list[int]] = repeat([])
            if survey.may_have_formulas:
                if formulas is None:
                    formulas = open_readers.enter_context(closing(WorkbookReader(data, values_only=False)))
                formula_columns = _formula_columns(formulas.wb[worksheet.title])
            sheet = Sheet(_read_rows(worksheet, formula_columns, zero_is_no_value), title=worksheet.title)
            if survey.has_hidden_cells:
                sheet.warnings.append("The sheet has hidden rows or columns. They are read too.")
            sheet.merged = sorted(map(_cell_range, survey.merged_references), key=_first_cell)
            _blank_covered_cells(sheet)
            sheets.append(sheet)

    if hidden_titles and not any(sheet.rows for sheet in sheets):
        raise Unreadable(
            f"no visible sheet has anything in it. Unhide the sheet with the table: {excerpt(hidden_titles)}."
        )
    return sheets


def _check_has_its_sheets(reader: WorkbookReader) -> None:
    """openpyxl passes over a sheet that it cannot find."""
    for listed in reader.parser.sheets:
        if listed.state == "visible" and listed.name not in reader.wb.sheetnames:
            raise Unreadable(f"this is a damaged workbook: its sheet {quoted(listed.name)} is missing.")
    if not reader.wb.sheetnames:
        raise Unreadable(f"no sheet was found in this workbook. {SAVE_AS}")
    if not reader.wb.worksheets:
        raise Unreadable("this workbook has only charts, and no sheet with cells.")


def _cell_range(reference: str) -> CellRange:
    """The cells of a reference such as 'B2:C4'."""
    left, top, right, bottom = range_boundaries(reference)
    return CellRange(numbers=range(top, bottom + 1), columns=range(left - 1, right))


def _first_cell(cells: CellRange) -> tuple[int, int]:
    return cells.numbers.start, cells.columns.start


def _formula_columns(worksheet: Any) -> Iterator[list[int]]:
    """For each row, the columns whose cells get their values from formulas."""
    worksheet.reset_dimensions()
    arrays: list[CellRange] = []  # An array formula stands in the first of the cells that it fills.
    for number, cells in enumerate(worksheet.rows, start=1):
        columns = []
        for column, cell in enumerate(cells):
            if isinstance(cell.value, ArrayFormula):
                arrays.append(_cell_range(cell.value.ref or cell.coordinate))
            elif cell.data_type == "f":
                columns.append(column)
        arrays = [array for array in arrays if number in array.numbers]
        for array in arrays:
            columns += array.columns_within(width=len(cells))
        yield columns


def _read_rows(worksheet: Any, formula_columns: Iterator[list[int]], zero_is_no_value: bool) -> list[Row]:
    """The rows that are not empty, all of one length."""
    worksheet.reset_dimensions()  # The extent that a sheet declares is often false.
    rows = []
    width = 0
    for number, (cells, columns) in enumerate(zip(worksheet.rows, formula_columns), start=1):
        texts = ["" if cell.value is None else _shown_text(cell) for cell in cells]
        for column in columns:
            if _has_no_value(cells[column], zero_is_no_value):
                texts[column] = FORMULA_WITHOUT_VALUE
        if not any(texts):
            continue
        while not texts[-1]:
            texts.pop()
        rows.append(Row(number, texts))
        width = max(width, len(texts))
        check_size(rows=len(rows), cells=len(rows) * width)
    return [Row(number, texts + [""] * (width - len(texts))) for number, texts in rows]


def _has_no_value(cell: Any, zero_is_no_value: bool) -> bool:
    """Whether a formula's cell holds no result. openpyxl saves nothing there, and XlsxWriter saves 0."""
    if cell.data_type == "d":  # The format of a date or a time turns 0 into midnight, or into no time at all.
        return zero_is_no_value and cell.value in (time(), timedelta())
    # A formula that came to an empty text has the value None too, but is no number.
    if cell.data_type != "n":
        return False
    return cell.value is None or (zero_is_no_value and cell.value == 0)


def _shown_text(cell: Any) -> str:
    """A cell as the spreadsheet shows it."""
    value = cell.value
    if isinstance(value, str):
        return cell_text(unescaped(value))
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    if text.isdigit() and not cell.number_format.strip("0"):  # The format '0000' shows 12 as 0012.
        return text.zfill(len(cell.number_format))
    return text


def _blank_covered_cells(sheet: Sheet) -> None:
    """A merged range shows its first cell alone. LibreOffice can keep what the other cells held before."""
    if not sheet.merged or not sheet.rows:
        return
    width = len(sheet.rows[0].cells)
    sheet.merged = [merged for merged in sheet.merged if merged.columns.start < width]
    # Ranges that overlap could cover far more cells than the sheet has.
    covered_cells = 0
    for merged in sheet.merged:
        covered_cells += len(merged.rows_among(sheet.rows)) * len(merged.columns_within(width))
        check_size(cells=covered_cells)

    lost = []
    for merged in sheet.merged:
        shown = merged.first_text(sheet.rows)
        for row in merged.rows_among(sheet.rows):
            for column in merged.columns_within(width):
                if (row.number, column) == _first_cell(merged):
                    continue
                if row.cells[column] not in ("", shown):
                    lost.append(cell_name(row.number, column))
                row.cells[column] = ""
    if lost:
        sheet.warnings.append(f"What is hidden under merged cells is ignored: {excerpt(lost)}.")
    sheet.rows = [row for row in sheet.rows if any(row.cells)]
