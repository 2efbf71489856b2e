"""Finding the table in a file that may also hold other sheets, a title, comments and totals."""

import math
import re
from collections.abc import Callable
from functools import partial

from .cells import is_number, normalized, smallest_value
from .errors import Unreadable, refuse_rows
from .merged_cells import merged_remarks, spread_merged_cells
from .messages import excerpt
from .sheets import FORMULA_WITHOUT_VALUE, Row, Sheet, check_formulas, check_size
from .tables import TOP_ROWS, Table

HeaderFinder = Callable[[list[Row]], int | None]  # It returns the header's position among the rows, if any.

TOTAL_LABELS = {"total", "totals", "grand total", "sum", "average", "summe", "gesamt"}
START_OF_TOTAL_LABEL = re.compile("tot|sum|gesamt")
TOTAL_IN_ONE_CELL = re.compile(r"total\b.*\d")  # 'total: 24 students'
DRAWN_LINE = re.compile(r"[-=_*`~#]{3,}")  # '-----' or '==='
COMMENT = re.compile(
    r"(#+|//)( |$)"  # '# late', '// late' or a lone '#'
    r'|\{"ImportId"'  # the row of IDs that Qualtrics puts under its header
)
COMMENT_OR_NAME = re.compile(r"#\D|//")  # '#late' or '//late', but not '#12'


def is_comment(row: Row, table_width: int) -> bool:
    """Whether a row is a comment. In a row as wide as the table, '#art' is a name."""
    if COMMENT.match(row.cells[0]):
        return True
    if not COMMENT_OR_NAME.match(row.cells[0]):
        return False
    return row.filled == 1 or len(row.cells) < table_width


def top_rows(rows: list[Row]) -> list[Row]:
    """The rows among which the header is: all comments and titles, and the first rows after them."""
    most_filled = max(row.filled for row in rows[-TOP_ROWS:])
    for position, row in enumerate(rows):
        if row.filled > most_filled / 2 and not COMMENT_OR_NAME.match(row.cells[0]):
            return rows[: position + TOP_ROWS]
    return rows[:TOP_ROWS]


def trial_table(rows: list[Row], header_at: int) -> Table:
    """The table that would result if the row at this position were the header."""
    header = rows[header_at]
    width = len(header.cells)
    body = []
    for row in rows[header_at + 1 :]:
        if not is_comment(row, width):
            padded = row.cells + [""] * width
            body.append(Row(row.number, padded[:width]))
    return Table(header, body)


def find_table(
    sheets: list[Sheet],
    given_headings: list[str],
    find_header: HeaderFinder,
    is_data: Callable[[str], object],
) -> Table:
    """The table under the row that has the user's headings, or else under the one that `find_header` finds.

    Failing both, the first wide row is the header. But if a cell of that row `is_data`, there is no header.
    """
    if not sheets:
        raise Unreadable("the file is empty.")
    recognised = _recognise_header(sheets, given_headings, find_header)
    if recognised:
        sheet, header_at = recognised
    else:
        sheet = sheets[0]
        header_at = _first_wide_row(top_rows(sheet.rows))

    header = sheet.rows[header_at]
    body = sheet.rows[header_at + 1 :]
    if not recognised and any(map(is_data, header.cells)):
        width = max(len(row.cells) for row in sheet.rows)
        header = Row(header.number, [""] * width)
        body = sheet.rows[header_at:]

    rows_above = sheet.rows[:header_at]
    cells_above: list[str] = []
    for row in rows_above:
        cells_above += filter(None, row.cells)
    table = Table(
        header,
        body,
        text_above=" ".join(cells_above),
        delimiter=sheet.delimiter,
        header_is_recognised=bool(recognised),
        warnings=list(sheet.warnings),
    )
    if len(sheets) > 1:
        table.note(f"Of {len(sheets)} sheets, this one is read", [sheet.title])
    table.note("Rows ignored above the header", [row.number for row in rows_above])
    _drop_rows_without_data(table, remarks=merged_remarks(table, sheet))
    spread_merged_cells(table, sheet)
    _make_rows_equally_wide(table)
    return table


def _recognise_header(
    sheets: list[Sheet], given_headings: list[str], find_header: HeaderFinder
) -> tuple[Sheet, int] | None:
    """The one sheet that has a header, with the header's position in it."""
    by_headings = _headers(sheets, partial(_row_with_headings, headings=given_headings))
    by_content = _headers(sheets, find_header)
    by_both = [header for header in by_headings if header in by_content]
    headers = by_both or by_headings or by_content
    if len(headers) > 1:
        titles = excerpt(sheet.title for sheet, _ in headers)
        raise Unreadable(f"several sheets could be meant ({titles}). Hide or delete all but one.")
    return headers[0] if headers else None


def _headers(sheets: list[Sheet], find_header: HeaderFinder) -> list[tuple[Sheet, int]]:
    """Each sheet in which a header is found, with the header's position."""
    headers = []
    for sheet in sheets:
        position = find_header(top_rows(sheet.rows))
        if position is not None:
            headers.append((sheet, position))
    return headers


def _row_with_headings(rows: list[Row], headings: list[str]) -> int | None:
    """The first row that has all the headings, apart from those like 'column 3', which are in no file."""
    wanted = {normalized(heading) for heading in headings if not re.fullmatch(r"column \d+", heading)}
    if not wanted:
        return None
    for position, row in enumerate(rows):
        if wanted <= set(map(normalized, row.cells)):
            return position
    return None


def _first_wide_row(rows: list[Row]) -> int:
    """The first row that is no comment, and has more than half as many filled cells as the fullest."""
    positions = [position for position, row in enumerate(rows) if not is_comment(row, table_width=0)]
    if not positions:
        return 0
    most_filled = max(rows[position].filled for position in positions)
    return next(position for position in positions if rows[position].filled > most_filled / 2)


def _drop_rows_without_data(table: Table, remarks: set[int]) -> None:
    """Drop drawn lines, comments, the rows with the numbers in `remarks`, and totals at the end."""
    width = len(table.header.cells)
    rows = []
    comments = []
    for row in table.rows:
        if DRAWN_LINE.fullmatch(row.cells[0]) and not any(row.cells[1:]):
            continue
        is_remark = row.number in remarks and not _ends_in_totals([row])
        if is_remark or is_comment(row, width):
            comments.append(row.number)
        else:
            rows.append(row)
    table.warn("Rows ignored as comments", comments)

    while rows and _ends_in_totals(rows):
        totals = rows.pop()
        table.notes.append(f"Row {totals.number} is ignored as a row of totals.")
    if not rows:
        raise table.header_error("there is nothing under the header.")
    table.rows = rows


def _ends_in_totals(rows: list[Row]) -> bool:
    """Whether the last row is labelled as totals, or holds the sums of the rows above it."""
    last_row = rows[-1]
    first_cell, *other_cells = filter(None, last_row.cells)
    if not all(cell == FORMULA_WITHOUT_VALUE or is_number(cell) for cell in other_cells):
        return False
    label = normalized(first_cell)
    if label.rstrip(":") in TOTAL_LABELS:
        return True
    if not other_cells and TOTAL_IN_ONE_CELL.match(label):
        return True

    # In a small table, or in few columns, a student's numbers may be the sums by chance.
    columns = [column for column in range(1, len(last_row.cells)) if _value(last_row, column)]
    fewest_columns = 1 if START_OF_TOTAL_LABEL.match(label) else 3
    rows_above = rows[:-1]
    if len(rows_above) < 3 or len(columns) < fewest_columns:
        return False
    for column in columns:
        total = sum(_value(row, column) for row in rows_above)
        if not math.isclose(_value(last_row, column), total):
            return False
    return True


def _value(row: Row, column: int) -> float:
    """The number in a cell. A text, or a cell past the end of a short row, counts as 0."""
    return smallest_value(row.cells[column]) if column < len(row.cells) else 0


def _make_rows_equally_wide(table: Table) -> None:
    """Fill up the short rows, and refuse those that have more cells than the header."""
    width = len(table.header.cells)
    check_size(cells=len(table.rows) * width)
    short_rows = [row for row in table.rows if len(row.cells) < width]
    table.note("Short rows, filled up with blanks", [row.number for row in short_rows])
    single_cells = [row.number for row in short_rows if len(row.cells) == 1]
    table.warn("Rows of a single cell, taken for an entry and not for a remark", single_cells)

    if not table.delimiter:  # A text file has no formulas.
        check_formulas([table.header, *table.rows])

    problems = []
    for number, cells in table.rows:
        if any(cells[width:]):
            cause = (
                f"the row has {len(cells)} cells and the header has {width}. "
                f"Put quotes around a cell that holds {table.delimiter!r}."
            )
            problems.append((number, cause))
    refuse_rows(problems)

    for position, (number, cells) in enumerate(table.rows):
        if len(cells) != width:  # The sheet's own row stays as it is, since it may be read again.
            table.rows[position] = Row(number, (cells + [""] * width)[:width])
