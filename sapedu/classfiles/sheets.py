"""A sheet is numbered rows of text. Workbooks and data frames are loaded here, and text in `texts`."""

import io
import re
import warnings
import zipfile
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from itertools import repeat
from typing import Any, NamedTuple

import pandas as pd

from .cells import cell_text
from .errors import Unreadable

MOST_BYTES = 400_000_000
MOST_UNPACKED = 2_500_000_000
MOST_ROWS = 100_000
MOST_CELLS = 50_000_000
UNCOMPUTED = "\0"  # stands for a formula that was saved without its value
SAVE_AS = "Save it as .xlsx or as CSV UTF-8."
HIDDEN = re.compile(rb'<(?:\w+:)?(?:row|col) [^>]*hidden="(?:1|true)"')


class Row(NamedTuple):
    number: int
    cells: list[str]


@dataclass
class Sheet:
    """The rows that are not empty. A text file is one sheet with a delimiter and no title."""

    rows: list[Row]
    title: str = ""
    delimiter: str = ""
    guesses: list[str] = field(default_factory=list)


def check_size(size: int = 0, rows: int = 0, cells: int = 0) -> None:
    if size > MOST_BYTES or rows > MOST_ROWS or cells > MOST_CELLS:
        raise Unreadable(
            f"this is too large. The limit is {MOST_ROWS:,} rows, {MOST_CELLS:,} cells "
            f"(or students times seminars) and {MOST_BYTES // 10**6} MB."
        )


def read_frame(frame: pd.DataFrame) -> Sheet:
    """The frame as if it were saved: its headings are row 1, and its index leads unless it only counts."""
    check_size(rows=len(frame), cells=frame.size)
    if frame.index.name is not None or not frame.index.equals(pd.RangeIndex(len(frame))):
        index = frame.index.to_frame(index=False).set_axis([n or "" for n in frame.index.names], axis=1)
        frame = pd.concat([index, frame.reset_index(drop=True)], axis=1)
    lines = [list(frame.columns), *frame.astype(object).where(frame.notna(), "").to_numpy()]
    rows = (Row(number, [cell_text(cell) for cell in line]) for number, line in enumerate(lines, 1))
    return Sheet([row for row in rows if any(row.cells)])


def read_workbook(data: bytes) -> list[Sheet]:
    """The visible sheets of an xlsx file."""
    from openpyxl import load_workbook  # slow to import, and most classes come as CSV

    def opened(values: bool) -> closing:
        return closing(load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False))

    try:
        has_formulas, hiding = _survey(data)
        with warnings.catch_warnings(action="ignore"), opened(values=True) as book, ExitStack() as stack:
            formulas: Any = stack.enter_context(opened(values=False)) if has_formulas else {}
            sheets = []
            for page in (page for page in book.worksheets if page.sheet_state == "visible"):
                sheets.append(Sheet(_rows(page, formulas[page.title] if has_formulas else None), page.title))
                if page._worksheet_path in hiding:
                    sheets[-1].guesses.append("The sheet has hidden rows or columns. They are read too.")
            return sheets
    except (Unreadable, MemoryError):
        raise
    except Exception as error:  # a damaged workbook fails in zipfile, zlib, xml or openpyxl, each its own way
        raise Unreadable(f"this is a damaged workbook, or not an xlsx file. {SAVE_AS}") from error


def _survey(data: bytes) -> tuple[bool, set[str]]:
    """Check a workbook's kind and size unparsed. Say if it may hold formulas, and which parts hide cells."""
    has_formulas, hiding = False, set()
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            raise Unreadable(f"this is an OpenDocument (.ods) file. {SAVE_AS}")
        check_size(size=sum(part.file_size for part in archive.infolist()) * MOST_BYTES // MOST_UNPACKED)
        cells = 0
        for name in (name for name in archive.namelist() if "worksheets/" in name):
            rows, tail = 0, b""
            with archive.open(name) as part:
                while chunk := part.read(2**22):
                    rows, cells = rows + chunk.count(b"</c></row>"), cells + chunk.count(b"</c>")
                    check_size(rows=rows, cells=cells)
                    has_formulas = has_formulas or b"f>" in tail + chunk
                    if b"hidden=" in tail + chunk and HIDDEN.search(tail + chunk):
                        hiding.add(name)
                    tail = chunk[-500:]
    return has_formulas, hiding


def _rows(page: Any, formulas: Any) -> list[Row]:
    page.reset_dimensions()  # the extent that a sheet declares is often false
    if formulas:
        formulas.reset_dimensions()
    rows, width = [], 0
    for number, (cells, sources) in enumerate(zip(page.rows, formulas.rows if formulas else repeat(())), 1):
        texts = ["" if cell.value is None else _text(cell) for cell in cells]
        for c, source in enumerate(sources):
            if source.data_type == "f" and cells[c].value is None and cells[c].data_type == "n":
                texts[c] = UNCOMPUTED
        if any(texts):
            while not texts[-1]:
                texts.pop()
            rows.append(Row(number, texts))
            width = max(width, len(texts))
            check_size(rows=len(rows), cells=len(rows) * width)
    return [Row(number, cells + [""] * (width - len(cells))) for number, cells in rows]


def _text(cell: Any) -> str:
    """A cell as the spreadsheet shows it. The file has _x000D_ for a line break, and 12 for 0012."""
    if isinstance(cell.value, str):
        return cell_text(re.sub("_x(00[0-9A-Fa-f]{2})_", lambda code: chr(int(code[1], 16)), cell.value))
    text = f"{cell.value:.15g}" if isinstance(cell.value, float) else str(cell.value)
    return (
        text.zfill(len(cell.number_format)) if text.isdigit() and not cell.number_format.strip("0") else text
    )
