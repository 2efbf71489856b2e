"""Loading a file or a data frame as sheets. A file's first bytes tell its format, whatever its suffix."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from .cells import cell_text
from .csv_files import read_csv
from .errors import Unreadable
from .sheets import SAVE_AS, Row, Sheet, check_size

Source: TypeAlias = str | PathLike[str] | pd.DataFrame

START_OF_XLS = b"\xd0\xcf\x11\xe0"
START_OF_ZIP = b"PK\x03\x04"  # An xlsx file is a zip archive.


def source_name(source: Source, argument: str) -> str:
    """What messages call the source that was given for an argument such as 'seminars'."""
    if isinstance(source, pd.DataFrame):
        return f"the {argument} frame"
    if isinstance(source, str | PathLike):
        return Path(source).name
    raise TypeError(f"{argument} must be a path or a DataFrame, not {type(source).__name__}")


def load_sheets(source: Source, expected_names: Iterable[str] = ()) -> list[Sheet]:
    """The sheets that are not empty. Names that are expected in a text file help to guess its encoding."""
    if isinstance(source, pd.DataFrame):
        sheets = [_read_frame(source)]
    else:
        sheets = _read_file(Path(source).expanduser(), expected_names)
    return [sheet for sheet in sheets if sheet.rows]


def _read_file(path: Path, expected_names: Iterable[str]) -> list[Sheet]:
    try:
        check_size(file_bytes=path.stat().st_size)
        data = path.read_bytes()
    except FileNotFoundError:
        raise Unreadable(f"there is no such file in the folder {path.absolute().parent}.") from None
    except OSError as error:
        raise Unreadable(f"the file cannot be opened ({error.strerror}).") from None

    if data.startswith(START_OF_XLS):
        raise Unreadable(f"this is an old .xls workbook, or one locked with a password. {SAVE_AS}")
    if data.startswith(START_OF_ZIP):
        from .xlsx_files import read_xlsx  # openpyxl is slow to import, and most classes come as CSV.

        return read_xlsx(data)
    return [read_csv(data, expected_names)]


def _read_frame(frame: pd.DataFrame) -> Sheet:
    """The frame as if saved: its headings are row 1, and its index is a column unless it only counts."""
    check_size(rows=len(frame), cells=frame.size)
    index_only_counts = frame.index.name is None and frame.index.equals(pd.RangeIndex(len(frame)))
    if not index_only_counts:
        index_headings = [name or "" for name in frame.index.names]
        index_columns = frame.index.to_frame(index=False).set_axis(index_headings, axis="columns")
        frame = pd.concat([index_columns, frame.reset_index(drop=True)], axis="columns")

    body = frame.astype(object).where(frame.notna(), other="").to_numpy()
    rows = []
    for number, values in enumerate([list(frame.columns), *body], start=1):
        cells = [cell_text(value) for value in values]
        if any(cells):
            rows.append(Row(number, cells))
    return Sheet(rows)
