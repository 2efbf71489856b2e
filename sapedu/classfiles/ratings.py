"""From the 'rating' columns to profits. Their cells hold points, ranks, or the words of a scale."""

from collections import defaultdict

import numpy as np

from .cells import is_number
from .errors import refuse_rows
from .keywords import Keywords
from .messages import excerpt, quoted
from .points_or_ranks import Decision, points_or_ranks, reversed_scale
from .rating_values import refuse_ratings, values_as_numbers, values_on_scale
from .seminar_catalogue import Catalogue
from .tables import Table

BLANKS = {"", "-", "–", "—"}

Wishes = list[int | None]  # the seminars that a row names, in order, with None for a skipped choice


def points_from_ranks(ranks: np.ndarray, table: Table) -> np.ndarray:
    """With L the length of the longest list, rank 1 gets L points, and rank 2 gets L - 1. A 0 is no rank."""
    highest_rank = ranks.max(initial=0)
    most_ranked = np.count_nonzero(ranks, axis=1).max(initial=0)  # With ties, this can be the larger one.
    longest = int(max(highest_rank, most_ranked))
    table.notes.append(f"A first choice is worth {longest}, each later one 1 less, and any other seminar 0.")
    return np.where(ranks > 0, longest + 1 - ranks, 0)


def answers_in(table: Table) -> list[str]:
    """The different texts in the rating columns, in the order in which they first appear."""
    texts = dict.fromkeys(table.cells_by_row(table.having("rating")))
    return [text for text in texts if text not in BLANKS]


def profits_from_ratings(
    table: Table, catalogue: Catalogue, student_of_row: list[int], wishes: list[Wishes], keywords: Keywords
) -> np.ndarray:
    """The profits, with a row per student and a column per seminar.

    In a file with a row per wish, `wishes` has the seminar that each row rates. For a grid it is empty.
    """
    columns = table.having("rating")
    texts = answers_in(table)
    if not texts:
        raise table.header_error(f"there is no answer under {excerpt(table.named(columns))}.")
    if keywords.scale_gives_points:
        value_of = values_on_scale(table, texts, keywords.scale)
    else:
        value_of = values_as_numbers(table, texts, no_wish=keywords.scale)
    value_of_any_cell = {blank: keywords.scale.get(blank, 0.0) for blank in BLANKS} | value_of

    values = np.zeros((max(student_of_row) + 1, len(catalogue.names)))
    if wishes:
        question = table.headings[columns[0]]
        _fill_from_wishes(values, table, student_of_row, wishes, value_of_any_cell)
        table.notes.append("The layout is one row per wish.")
    else:
        question, seminars = _read_grid_header(table, catalogue)
        for student, (_, cells) in zip(student_of_row, table.rows):
            values[student, seminars] = [value_of_any_cell[cells[column]] for column in columns]
        table.notes.append("The layout is one column per seminar.")

    if keywords.scale_gives_points:
        table.notes.append("The points are those of scale=.")
        return values
    decision = _by_ordinals(table, value_of, keywords.numbers)
    if decision is None:
        decision = points_or_ranks(table, question, values, value_of, keywords.numbers)
    table.notes.append(f"The numbers are read as {decision.numbers}, because {decision.reason}.")
    if decision.numbers == "points":
        return values
    _check_ranks(table, value_of, seminar_count=len(catalogue.names))
    _check_rank_zero(table, value_of, student_of_row, keywords)
    return points_from_ranks(values, table)


def _fill_from_wishes(
    values: np.ndarray,
    table: Table,
    student_of_row: list[int],
    wishes: list[Wishes],
    value_of: dict[str, float],
) -> None:
    """Enter the rating of each row, in a file with a row per wish."""
    column = table.having("rating")[0]
    unrated = []
    for row, student, seminars in zip(table.rows, student_of_row, wishes):
        b = seminars[0]
        if b is None:
            continue
        values[student, b] = value_of[row.cells[column]]
        if row.cells[column] in BLANKS:
            unrated.append(row.number)
    table.warn("Rows that name a seminar and do not rate it, so that it is worth 0", unrated)


def _read_grid_header(table: Table, catalogue: Catalogue) -> tuple[str, np.ndarray]:
    """The question that the rating columns ask, and the seminar of each column."""
    questions = set()
    seminars = []
    columns_of: dict[int, list[int]] = defaultdict(list)
    for column in table.having("rating"):
        heading = catalogue.in_heading(table.header.cells[column], loose=True)
        assert heading is not None  # That is why the table was taken for a grid.
        questions.add(heading.question)
        seminars.append(heading.seminar)
        columns_of[heading.seminar].append(column)

    problems = []
    for b, columns in columns_of.items():
        if len(columns) > 1:
            name = quoted(catalogue.names[b])
            cause = f"seminar {name} has two columns, {columns[0] + 1} and {columns[1] + 1}."
            problems.append((table.header.number, cause))
    first_columns = sorted(columns[0] for columns in columns_of.values())
    last_columns = sorted(columns[-1] for columns in columns_of.values())
    fixes = {
        "to read the first of each": {"answers": table.named(first_columns)},
        "to read the last of each": {"answers": table.named(last_columns)},
    }
    refuse_rows(problems, fixes)

    without_column = [catalogue.names[b] for b in catalogue.open if b not in columns_of]
    table.warn("Have no column, and are worth 0 to everyone", without_column)
    return " ".join(sorted(questions)), np.array(seminars)


def _by_ordinals(table: Table, value_of: dict[str, float], numbers: str | None) -> Decision | None:
    """If some cells say '1st' or the like, the numbers are ranks."""
    nonzero = {text for text, value in value_of.items() if value}
    ordinals = {text for text in nonzero if not is_number(text)}
    if not ordinals:
        return None
    if numbers == "points":
        refuse_ratings(table, ordinals, 'is a rank, so numbers="points" would read it backwards.')
    if not numbers:
        fixes = {"if all are ranks": {"numbers": "ranks"}}
        refuse_ratings(table, nonzero - ordinals, "is a plain number among ranks such as 1st.", fixes)
    return Decision("ranks", f"the cells say {quoted(min(ordinals))} and the like")


def _check_ranks(table: Table, value_of: dict[str, float], seminar_count: int) -> None:
    """A rank is a whole number, and is not above the number of seminars."""
    no_ranks = {text for text, value in value_of.items() if value % 1 != 0 or value > seminar_count}
    refuse_ratings(table, no_ranks, f"is not a rank from 1 to {seminar_count}.", reversed_scale(value_of))


def _check_rank_zero(
    table: Table, value_of: dict[str, float], student_of_row: list[int], keywords: Keywords
) -> None:
    """A 0 means not ranked. But if each student has exactly one, the ranks may count from 0."""
    if "0" not in value_of:
        return
    columns = table.having("rating")
    zeros_of = dict.fromkeys(student_of_row, 0)
    for student, row in zip(student_of_row, table.rows):
        zeros_of[student] += [row.cells[column] for column in columns].count("0")
    if set(zeros_of.values()) != {1}:
        return
    if table.having("choice") and not keywords.numbers:
        fixes = reversed_scale(value_of, least_points=1)
        fixes["if it means not ranked"] = {"numbers": "ranks"}
        refuse_ratings(table, {"0"}, "may be the best rank.", fixes)
    table.warnings.append("A 0 is taken for not ranked. If it is the best rank, say so with scale=.")
