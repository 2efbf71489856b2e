"""Noticing that the seminars were given as the preferences, and the preferences as the seminars.

The preferences refer to a column of the seminars file again and again, but not the other way round. That
holds whatever the other columns of the two files are.
"""

from .answer_columns import asks_for_choices
from .cells import normalized
from .seminar_catalogue import Catalogue
from .seminar_header import ROLE_WORDS, find_seminars_header
from .sheets import Sheet
from .table_finding import top_rows, trial_table
from .tables import TOP_ROWS, Table

MOST_SEMINARS = 2000  # No more rows than this are compared,
MOST_COLUMNS = 40  # and no more columns.


def seem_swapped(preferences: list[Sheet], seminars: list[Sheet]) -> bool:
    """Whether the files fit together better the other way round."""
    first_lists_seminars = any(map(_has_seminars_header, preferences))
    second_lists_seminars = any(map(_has_seminars_header, seminars))

    if not first_lists_seminars and second_lists_seminars and any(map(_has_plain_size_heading, seminars)):
        return False

    # The given order has the benefit of the doubt: its codes may be repeated by mistake.
    as_given = _count_references(_answers(preferences), seminars, share_of_different_codes=0.5)
    only_first_lists_seminars = first_lists_seminars and not second_lists_seminars
    surely_lists_seminars = only_first_lists_seminars and any(map(_has_plain_size_heading, preferences))
    answers = _answers(seminars, all_numbers=surely_lists_seminars)
    if_swapped = _count_references(answers, preferences, share_of_different_codes=0.9)
    if only_first_lists_seminars:
        return if_swapped >= max(as_given, 1)
    return if_swapped > max(as_given, 1)


def _has_plain_size_heading(sheet: Sheet) -> bool:
    """'Max' and 'capacity' are such headings, but 'Group size' may be a question to the students."""
    return any(normalized(cell) in ROLE_WORDS for cell in _rough_table(sheet, most_rows=1).header.cells)


def _has_seminars_header(sheet: Sheet) -> bool:
    return find_seminars_header(top_rows(sheet.rows)) is not None


def _rough_table(sheet: Sheet, most_rows: int) -> Table:
    """The table under the first row that is no title. Unlike `find_table`, this refuses nothing."""
    rows = top_rows(sheet.rows)
    header_at = next((position for position, row in enumerate(rows) if row.filled > 1), 0)
    header_at = find_seminars_header(rows) or header_at
    return trial_table(sheet.rows[: header_at + most_rows], header_at)


def _count_references(answers: list[str], seminars: list[Sheet], share_of_different_codes: float) -> int:
    """How often the answers name a seminar, by the column of codes that fits best."""
    counts = []
    for sheet in seminars:
        table = _rough_table(sheet, most_rows=MOST_SEMINARS)
        for column in table.columns[:MOST_COLUMNS]:
            codes = list(set(table.cells_in(column)) - {""})
            if len(codes) >= share_of_different_codes * len(table.rows):
                catalogue = Catalogue(codes, codes, closed=[], file="")
                counts.append(
                    sum(catalogue.count_in(text) or bool(catalogue.in_heading(text)) for text in answers)
                )
    return max(counts, default=0)


def _answers(preferences: list[Sheet], all_numbers: bool = False) -> list[str]:
    """The headings and first cells. Numbers match by chance, so they need a heading for a choice."""
    texts = []
    for sheet in preferences:
        table = _rough_table(sheet, most_rows=TOP_ROWS)
        header = table.header.cells[:MOST_COLUMNS]
        numbered = [heading for heading in header if any(map(str.isdigit, heading))]
        texts += header
        for column, heading in enumerate(header):
            numbers_count = (
                all_numbers or asks_for_choices(heading) or (heading in numbered and len(numbered) > 1)
            )
            texts += [cell for cell in table.cells_in(column) if numbers_count or any(map(str.isalpha, cell))]
    return texts
