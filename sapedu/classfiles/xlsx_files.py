"""Loading an xlsx workbook, which is a zip archive with an XML file for each sheet."""

import io
import re
import warnings
import zipfile
from contextlib import ExitStack, closing
from itertools import repeat
from typing import Any, NamedTuple

from .cells import cell_text
from .errors import Unreadable
from .sheets import FORMULA_WITHOUT_VALUE, MOST_BYTES, SAVE_AS, Row, Sheet, check_size

MOST_UNPACKED_BYTES = 2_500_000_000
CHUNK_BYTES = 2**22
HIDDEN_ROW_OR_COLUMN = re.compile(
    rb"<(?:\w+:)?(?:row|col) "  # the start of a tag, such as '<row ' or '<x:col '
    rb'[^>]*hidden="(?:1|true)"'  # one of that tag's attributes
)
ESCAPED_CHARACTER = re.compile("_x(?P<code>00[0-9A-Fa-f]{2})_")  # '_x000D_' is a line break.


class Survey(NamedTuple):
    """What a search through a workbook's XML shows, before the slow work of parsing it."""

    may_have_formulas: bool
    parts_with_hidden_cells: set[str]  # These are paths within the archive.


def read_xlsx(data: bytes) -> list[Sheet]:
    """The visible sheets of a workbook."""
    try:
        survey = _survey(data)
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles that it does not know.
            return _visible_sheets(data, survey)
    except (Unreadable, MemoryError, ImportError):
        raise
    except Exception as error:  # zipfile, zlib, xml and openpyxl each have their own errors for damage.
        raise Unreadable(f"this is a damaged workbook, or not an xlsx file. {SAVE_AS}") from error


def _survey(data: bytes) -> Survey:
    """Refuse an archive of the wrong kind or size, and look for formulas and hidden cells."""
    may_have_formulas = False
    parts_with_hidden_cells = set()
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            raise Unreadable(f"this is an OpenDocument (.ods) file. {SAVE_AS}")
        unpacked_bytes = sum(part.file_size for part in archive.infolist())
        # The scaling makes MOST_UNPACKED_BYTES count as much as a file of MOST_BYTES.
        check_size(file_bytes=unpacked_bytes * MOST_BYTES // MOST_UNPACKED_BYTES)

        cells = 0
        sheet_paths = [path for path in archive.namelist() if "worksheets/" in path]
        for path in sheet_paths:
            rows = 0
            overlap = b""  # A tag may begin in one chunk and end in the next.
            with archive.open(path) as part:
                while chunk := part.read(CHUNK_BYTES):
                    rows += chunk.count(b"</c></row>")
                    cells += chunk.count(b"</c>")
                    check_size(rows=rows, cells=cells)
                    xml = overlap + chunk
                    may_have_formulas = may_have_formulas or b"f>" in xml  # A formula ends with </f>.
                    if b"hidden=" in xml and HIDDEN_ROW_OR_COLUMN.search(xml):  # The first test is faster.
                        parts_with_hidden_cells.add(path)
                    overlap = chunk[-500:]
    return Survey(may_have_formulas, parts_with_hidden_cells)


def _visible_sheets(data: bytes, survey: Survey) -> list[Sheet]:
    """openpyxl shows either a cell's value or its formula, so a workbook with formulas is opened twice."""
    with ExitStack() as open_books:
        values = open_books.enter_context(_open_workbook(data, values_only=True))
        formulas = None
        if survey.may_have_formulas:
            formulas = open_books.enter_context(_open_workbook(data, values_only=False))

        sheets = []
        for worksheet in values.worksheets:
            if worksheet.sheet_state != "visible":
                continue
            with_formulas = None if formulas is None else formulas[worksheet.title]
            sheet = Sheet(_read_rows(worksheet, with_formulas), title=worksheet.title)
            if worksheet._worksheet_path in survey.parts_with_hidden_cells:
                sheet.warnings.append("The sheet has hidden rows or columns. They are read too.")
            sheets.append(sheet)
        return sheets


def _open_workbook(data: bytes, values_only: bool) -> closing:
    from openpyxl import load_workbook  # It is slow to import, and most classes come as CSV.

    return closing(load_workbook(io.BytesIO(data), read_only=True, data_only=values_only, keep_links=False))


def _read_rows(worksheet: Any, with_formulas: Any) -> list[Row]:
    """The rows that are not empty, all of one length. `with_formulas` is the same worksheet, or None."""
    worksheet.reset_dimensions()  # The extent that a sheet declares is often false.
    formula_rows: Any = repeat(())
    if with_formulas:
        with_formulas.reset_dimensions()
        formula_rows = with_formulas.rows

    rows = []
    width = 0
    for number, (cells, formula_cells) in enumerate(zip(worksheet.rows, formula_rows), start=1):
        texts = ["" if cell.value is None else _shown_text(cell) for cell in cells]
        for column, formula_cell in enumerate(formula_cells):
            if formula_cell.data_type == "f" and _has_no_value(cells[column]):
                texts[column] = FORMULA_WITHOUT_VALUE
        if not any(texts):
            continue
        while not texts[-1]:
            texts.pop()
        rows.append(Row(number, texts))
        width = max(width, len(texts))
        check_size(rows=len(rows), cells=len(rows) * width)
    return [Row(number, texts + [""] * (width - len(texts))) for number, texts in rows]


def _has_no_value(cell: Any) -> bool:
    """A formula that came to an empty text also has the value None, but not the numeric type 'n'."""
    return cell.value is None and cell.data_type == "n"


def _shown_text(cell: Any) -> str:
    """A cell as the spreadsheet shows it."""
    value = cell.value
    if isinstance(value, str):
        return cell_text(ESCAPED_CHARACTER.sub(_unescape, value))
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    if text.isdigit() and not cell.number_format.strip("0"):  # The format '0000' shows 12 as 0012.
        return text.zfill(len(cell.number_format))
    return text


def _unescape(escaped: re.Match[str]) -> str:
    return chr(int(escaped["code"], base=16))
