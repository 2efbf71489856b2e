"""What the merged cells of a workbook mean in a table. A sheet has each one's text in its first cell alone.

Under the header, a merged cell holds for every cell that it covers. A title, a heading or a remark is
merged only for its looks, so the table is found before any text is copied.
"""

from .cells import is_number
from .sheets import CellRange, Row, Sheet
from .student_roles import identity_kind
from .tables import Table


def merged_remarks(table: Table, sheet: Sheet) -> set[int]:
    """The numbers of the rows that hold nothing but one text, which is merged across several columns."""
    if not sheet.merged:
        return set()
    width = len(table.header.cells)
    used_columns = _used_columns(table)
    lone_cells = {row.number for row in table.rows if row.filled == 1}
    remarks = set()
    continued: set[int] = set()  # These rows share a cell with the row above, and so hold more.
    for merged in _ranges_under_header(table, sheet):
        text = merged.first_text(sheet.rows)
        if not text:
            continue
        first_row, *later_rows = merged.rows_among(sheet.rows)
        continued.update(row.number for row in later_rows)
        is_wide = len(used_columns.intersection(merged.columns_within(width))) > 1
        if is_wide and first_row.number in lone_cells and not is_number(text):
            remarks.add(first_row.number)
    return remarks - continued


def spread_merged_cells(table: Table, sheet: Sheet) -> None:
    """Copy the text of each merged cell to the cells of the table that it covers.

    A row or a column with no text of its own only makes its neighbour look larger, so it gets no copies.
    """
    if not sheet.merged:
        return
    table.header = Row(table.header.number, list(table.header.cells))  # The sheet is to stay as it is.
    table.rows = [Row(row.number, list(row.cells)) for row in table.rows]
    _complete_header(table, sheet)

    width = len(table.header.cells)
    # A name that is merged across the first and the last name is still said only once.
    open_columns = {
        column for column in _used_columns(table) if not identity_kind(table.header.cells[column])
    }
    for merged in _ranges_under_header(table, sheet):
        text = merged.first_text(sheet.rows)
        if not text:
            continue
        first_column, *later_columns = merged.columns_within(width)
        columns = [first_column, *open_columns.intersection(later_columns)]
        for row in merged.rows_among(table.rows):
            for column in columns:
                row.cells[column] = text
            if row.number > merged.numbers.start:
                table.merged_from_above.setdefault(row.number, set()).update(columns)


def drop_continued_rows(table: Table) -> None:
    """Drop each row that shares its student's name with the row above, and adds nothing that is read."""
    name_columns = table.having("student")
    rows = []
    dropped = []
    for row in table.rows:
        shared = table.merged_from_above.get(row.number, set())
        shares_name = not shared.isdisjoint(name_columns)
        if shares_name and not any(row.cells[column] for column in table.roles if column not in shared):
            dropped.append(row.number)
        else:
            rows.append(row)
    table.warn("Rows ignored, since they only continue the merged cells above them", dropped)
    table.rows = rows


def _complete_header(table: Table, sheet: Sheet) -> None:
    """Take in the headings that are merged down from a row above, and any subheadings in the row below."""
    header = table.header
    if not any(header.cells):
        return  # The table has no header.
    wide_headings = {}  # These are the headings that are merged across, each under its range of columns.
    reaches_next_row = False
    for merged in sheet.merged:
        heading = merged.first_text(sheet.rows)
        if not heading or header.number not in merged.numbers:
            continue
        columns = merged.columns_within(width=len(header.cells))
        header.cells[columns[0]] = heading
        if len(columns) > 1:
            wide_headings[columns] = heading
        if table.rows[0].number in merged.numbers:
            reaches_next_row = True

    if reaches_next_row and len(table.rows) > 1:
        _join_subheadings(table, wide_headings)

    shared_headings = []
    for columns, heading in wide_headings.items():
        unheaded_columns = [column for column in columns if not header.cells[column]]
        if any(table.cells_by_column(unheaded_columns)):
            shared_headings.append(heading)
    table.warn("Headings merged across several columns, and taken for the first alone", shared_headings)


def _join_subheadings(table: Table, wide_headings: dict[range, str]) -> None:
    """If the first row has texts under the wide headings alone, join them as in 'Wishes - choice 1'."""
    first_row = table.rows[0]
    joined_headings = {}
    for columns, heading in wide_headings.items():
        for column in columns:
            if first_row.cells[column]:
                joined_headings[column] = f"{heading} - {first_row.cells[column]}"
    if len(joined_headings) < first_row.filled:
        return
    for column, heading in joined_headings.items():
        table.header.cells[column] = heading
    table.notes.append(f"Row {first_row.number} is read as a part of the header.")
    del table.rows[0]


def _ranges_under_header(table: Table, sheet: Sheet) -> list[CellRange]:
    """The merged ranges that begin under the header. A blank header has the number of the first row."""
    first_number = table.header.number + 1 if any(table.header.cells) else table.header.number
    return [merged for merged in sheet.merged if merged.numbers.start >= first_number]


def _used_columns(table: Table) -> set[int]:
    """The columns with a heading or another text."""
    return {column for column in table.columns if table.header.cells[column] or any(table.cells_in(column))}
