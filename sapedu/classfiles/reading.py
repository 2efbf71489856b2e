"""From two files to an instance: load the cells, find the tables, propose roles, and read by the roles."""

import warnings
from collections.abc import Hashable, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from .._support.wording import counted
from ..model import Instance, Sizes
from .answer_columns import holds_lists
from .answer_header import count_matching_answers, find_answers_header
from .answer_roles import propose_answer_roles
from .choices import RANKED_OR_TICKED, profits_from_choices, read_wishes
from .errors import Fixes, UnclearLayout, Unreadable, as_arguments
from .keywords import Keywords
from .loading import Source, load_sheets, source_name
from .merged_cells import drop_continued_rows
from .namesakes import check_namesakes
from .previews import first_seminar, first_student
from .rating_values import OWN_POINTS
from .ratings import profits_from_ratings
from .seminar_catalogue import Catalogue
from .seminar_header import find_seminars_header
from .seminar_roles import propose_seminar_roles, revise_seminar_roles
from .seminars import check_codes, is_closed, is_size, note_seminars, read_names, read_sizes
from .sheets import Sheet, check_size
from .students import identify_students, read_students, rows_to_keep
from .swapped_files import seem_swapped
from .table_finding import find_table, top_rows
from .tables import Table

# The two files, in the order in which `read_class` takes them.
PREFERENCES = 0
SEMINARS = 1

MOST_PREVIEWS = 12  # For each preview, the files are read again.
PLAIN_LAYOUTS = {
    PREFERENCES: (
        "You can also copy the data into the plain layout, with a header and then a row for each student:\n"
        "    student,choice 1,choice 2\n"
        "    Ada Example,Poetry,Film"
    ),
    SEMINARS: (
        "You can also copy the data into the plain layout, with a header and then a row for each seminar:\n"
        "    seminar,min,max\n"
        "    Poetry,3,6"
    ),
}


@dataclass(frozen=True)
class Understanding:
    """A class, and short sentences on how its files were read.

    Attributes
    ----------
    instance
        The class.
    notes
        What was read from where, and what was ignored.
    warnings
        Those of the `notes` that deserve a check.
    details
        The columns of the preferences that hold no wishes, indexed by the students' names.

    Examples
    --------
    >>> from sapedu import classfiles, examples
    >>> folder = examples.samples()
    >>> found = classfiles.understand(folder / "choices.csv", folder / "seminars.csv")
    >>> found.warnings, found.details.loc["Ada Example", "timestamp"]
    ((), '2026-10-05 09:00')
    """

    instance: Instance
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    details: pd.DataFrame = field(default_factory=pd.DataFrame, compare=False, repr=False)


def read_class(
    preferences: Source, seminars: Source, numbers: str | None = None, **keywords: Any
) -> Instance:
    """Read a class from its two tables. A guess raises a warning.

    Parameters
    ----------
    preferences, seminars
        Each a CSV, TSV or xlsx file, or a DataFrame.
    numbers
        "points" if a higher number is better, "ranks" if 1 is best.
    **keywords
        Those of `classfiles.understand`.

    Returns
    -------
    Instance
        The class, with the names that the tables give.

    Raises
    ------
    ValueError
        If something is wrong or ambiguous. It names the file, the rows and the cause, and shows any
        argument that would settle it.

    Notes
    -----
    The page "Class files" describes the layouts.

    Examples
    --------
    >>> from sapedu import examples, read_class
    >>> folder = examples.samples()
    >>> read_class(folder / "google-forms.csv", folder / "seminars.csv").seminars
    ('Poetry', 'Debate', 'Robotics', 'Film', 'Ecology', 'Latin')
    """
    found = understand(preferences, seminars, numbers, **keywords)
    for warning in found.warnings:
        warnings.warn(warning, stacklevel=2)
    return found.instance


def understand(
    preferences: Source,
    seminars: Source,
    numbers: str | None = None,
    *,
    student: str | Iterable[str] | None = None,
    answers: str | Iterable[str] | None = None,
    seminar: str | Iterable[str] | None = None,
    sizes: Mapping[str, str | None] | None = None,
    scale: Mapping[str, float] | None = None,
    lists: str | None = None,
    repeats: str | None = None,
) -> Understanding:
    """Like `read_class`, but return notes on how the files were read, and raise no warnings.

    Whatever the keywords say is not guessed. The page "Class files" has the details.

    Parameters
    ----------
    preferences, seminars
        Each a CSV, TSV or xlsx file, or a DataFrame.
    numbers
        "points" if a higher number is better, "ranks" if 1 is best.
    student
        The heading, or headings, that identify a student. `[]` numbers the students.
    answers
        The headings that hold preferences, best first.
    seminar
        The heading in the seminars file that the preferences refer to, then perhaps that of the titles.
    sizes
        The headings there for "min", "max", "sizes", "active" or "closed", as in `{"max": "Seats"}`.
        The others are still looked for, unless their heading is given as None.
    scale
        The points for each answer, as in `{"Preferred": 2, "Conflict": 0}`.
    lists
        "ranked", or "ticked" for 1 point each.
    repeats
        "last" or "first": which row to keep of someone who answered twice.

    Returns
    -------
    Understanding
        The `instance`, with `notes`, `warnings` and `details`.

    Raises
    ------
    ValueError
        If something is wrong or ambiguous, as for `read_class`.

    Examples
    --------
    >>> from sapedu import classfiles, examples
    >>> folder = examples.samples()
    >>> classfiles.understand(folder / "choices.csv", folder / "seminars.csv").notes[0]
    "seminars.csv: 6 seminars, with names from 'seminar' and sizes from 'sizes'."
    """
    keywords = Keywords(
        numbers=numbers,
        student=student,
        answers=answers,
        seminar=seminar,
        sizes=sizes,
        scale=scale,
        lists=lists,
        repeats=repeats,
    )
    reading = Reading(preferences, seminars, keywords)
    if not reading.found:
        raise ValueError(reading.fault)
    return reading.found


class Reading:
    """One attempt to read a class. It keeps what it has learnt even if it fails, for a widget to show.

    Attributes
    ----------
    found
        The result, or None if a file is refused.
    fault, fixes
        The message that says why a file is refused, and the arguments that would settle it.
    at
        The file that was being read last: PREFERENCES or SEMINARS.
    files
        The name of each file.
    tables
        The table of each file in which one was found, with the roles that were proposed.
    sizes
        The seminars' allowed sizes, or None if they could not be read.
    """

    def __init__(self, preferences: Source, seminars: Source, keywords: Keywords) -> None:
        self.keywords = keywords
        self.found: Understanding | None = None
        self.fault = ""
        self.fixes: Fixes = {}
        self.at = SEMINARS
        self.files = (source_name(preferences, "preferences"), source_name(seminars, "seminars"))
        self.tables: dict[int, Table] = {}
        self.sizes: list[Sizes] | None = None
        self._sources = (preferences, seminars)
        self._sheets: dict[int, list[Sheet]] = {}

        try:
            self.found = self._read()
        except Unreadable as error:
            if self._files_seem_swapped():
                self.fault = (
                    f"The files seem to be swapped: {self.files[PREFERENCES]} holds the seminars "
                    f"and {self.files[SEMINARS]} the preferences. Give the preferences first."
                )
            else:
                self.fault = self._explain(error)
                self.fixes = error.fixes
                self._forget_doubtful_choices(error)
        self._sheets.clear()  # A widget keeps its readings, and needs only their tables.

    def _load(self, file: int, expected_names: Iterable[str] = ()) -> list[Sheet]:
        """The sheets of a file. It is loaded only once, however many fixes are tried."""
        if file not in self._sheets:
            self._sheets[file] = load_sheets(self._sources[file], expected_names)
        return self._sheets[file]

    def _forget_doubtful_choices(self, error: Unreadable) -> None:
        """A widget shows the roles. If the error asks which columns hold wishes, it must not seem to know."""
        table = self.tables.get(PREFERENCES)
        if not table or self.keywords.answers:
            return
        offers_answers = any("answers" in fix for fix in error.fixes.values())
        if offers_answers or isinstance(error, UnclearLayout) or not table.header_is_recognised:
            for column in table.having("choice"):
                del table.roles[column]

    def _files_seem_swapped(self) -> bool:
        try:
            return seem_swapped(self._load(PREFERENCES), self._load(SEMINARS))
        except Unreadable:
            return False

    def _explain(self, error: Unreadable) -> str:
        """The place and the cause, each fix with what it makes of the files, and perhaps the plain layout."""
        place = self.files[self.at]
        if error.row is not None:
            place += f", row {error.row}"
        lines = [f"{place}: {error.cause}"]
        for position, (condition, fix) in enumerate(error.fixes.items()):
            lines.append(f"{'Or say' if position else 'Say'} {as_arguments(fix)} {condition}.")
            if condition != OWN_POINTS and position < MOST_PREVIEWS:
                lines.append(f"    {self._preview(fix)}")
        if isinstance(error, UnclearLayout):
            lines.append(PLAIN_LAYOUTS[self.at])
        return "\n".join(lines)

    def _preview(self, fix: dict[str, Any]) -> str:
        """Read the files with a fix, and say what comes of it."""
        trial = copy(self)
        trial.keywords = self.keywords.with_fix(fix)
        outcome = trial._try_to_read()
        if "sizes" in fix and trial.sizes:
            return first_seminar(read_names(trial.tables[SEMINARS])[0], trial.sizes[0])
        if isinstance(outcome, Instance):
            class_size = counted(len(outcome.students), "student")
            return f"Then the class has {class_size}. The first is {first_student(outcome)}."

        next_problem = outcome.cause.splitlines()[0]
        if trial.at == PREFERENCES and outcome.row:  # The rows above the problem still show the reading.
            sheets = [_rows_above(sheet, outcome.row) for sheet in self._sheets[PREFERENCES]]
            trial._sheets = self._sheets | {PREFERENCES: [sheet for sheet in sheets if sheet.rows]}
            start = trial._try_to_read()
            if isinstance(start, Instance):
                return (
                    f"Then the first student is {first_student(start)}. Row {outcome.row} is still refused."
                )
        return f"Then there is more to settle: {next_problem}"

    def _try_to_read(self) -> Instance | Unreadable:
        self.tables = {}
        self.sizes = None
        try:
            return self._read().instance
        except Unreadable as error:
            return error

    def _read(self) -> Understanding:
        """Each file helps to read the other, so the steps go back and forth between them."""
        keywords = self.keywords

        self.at = SEMINARS
        seminar_table = _find_seminar_table(self._load(SEMINARS), keywords)
        self.tables[SEMINARS] = seminar_table
        propose_seminar_roles(seminar_table, keywords)
        self.sizes = read_sizes(seminar_table, keywords)

        self.at = PREFERENCES
        sheets = self._load(PREFERENCES, expected_names=read_names(seminar_table))

        self.at = SEMINARS
        catalogue = self._make_catalogue(seminar_table, self.sizes, sheets)

        self.at = PREFERENCES
        table = _find_preference_table(sheets, catalogue, keywords)
        self.tables[PREFERENCES] = table
        propose_answer_roles(table, catalogue, keywords)
        names, student_of_row = _read_rows_as_students(table, catalogue, keywords)
        profits = _read_profits(table, catalogue, student_of_row, keywords)
        details = _student_details(table, names, student_of_row)
        table.notes.insert(0, f"{len(details)} students.")
        table.note("Chose nothing, and stay in the class", details.index[~profits.any(axis=1)])

        # Only now is it known how many students a seminar without a limit can take.
        self.sizes = read_sizes(seminar_table, keywords, class_size=len(details))
        instance = Instance(profits, self.sizes, list(details.index), catalogue.names)
        return self._with_notes(instance, details)

    def _make_catalogue(self, table: Table, sizes: list[Sizes], preferences: list[Sheet]) -> Catalogue:
        """The seminars, known by the column of their table that the preferences refer to."""
        closed = [b for b, allowed in enumerate(sizes) if is_closed(allowed)]

        def catalogue_with_codes_in(column: int) -> Catalogue:
            return Catalogue(read_names(table), table.cells_in(column), closed, file=self.files[SEMINARS])

        def count_matches(column: int) -> int:
            catalogue = catalogue_with_codes_in(column)
            return sum(count_matching_answers(top_rows(sheet.rows), catalogue) for sheet in preferences)

        revise_seminar_roles(table, self.keywords, count_matches)
        check_codes(table)
        note_seminars(table, sizes)
        return catalogue_with_codes_in(table.having("seminar")[0])

    def _with_notes(self, instance: Instance, details: pd.DataFrame) -> Understanding:
        """The result, with the notes and warnings of both tables. Each begins with its file's name."""
        notes = []
        all_warnings = []
        for file, table in self.tables.items():
            table.note("Columns ignored", table.named(table.unused()))
            notes += [f"{self.files[file]}: {note}" for note in table.notes]
            all_warnings += [f"{self.files[file]}: {warning}" for warning in table.warnings]
        return Understanding(
            instance, notes=tuple(all_warnings + notes), warnings=tuple(all_warnings), details=details
        )


def _rows_above(sheet: Sheet, number: int) -> Sheet:
    return replace(sheet, rows=[row for row in sheet.rows if row.number < number])


def _find_seminar_table(sheets: list[Sheet], keywords: Keywords) -> Table:
    size_headings = [heading for heading in keywords.sizes.values() if heading]
    given_headings = (keywords.seminar or []) + size_headings
    return find_table(sheets, given_headings, find_header=find_seminars_header, is_data=is_size)


def _find_preference_table(sheets: list[Sheet], catalogue: Catalogue, keywords: Keywords) -> Table:
    given_headings = (keywords.student or []) + (keywords.answers or [])
    find_header = partial(find_answers_header, catalogue=catalogue)
    return find_table(sheets, given_headings, find_header=find_header, is_data=catalogue.count_in)


def _read_rows_as_students(
    table: Table, catalogue: Catalogue, keywords: Keywords
) -> tuple[list[str], list[int]]:
    """Drop the repeated rows from the table. Return the name and the student of each row that is left."""
    drop_continued_rows(table)
    names = read_students(table)
    student_of_row = identify_students(table, names)
    class_size = max(student_of_row) + 1
    check_size(cells=class_size * len(catalogue.names))

    choices = table.having("choice")
    one_seminar_per_row = len(choices) == 1 and not holds_lists(table, catalogue, choices)
    user_joins_rows = keywords.lists and not keywords.repeats
    row_per_wish = one_seminar_per_row and bool(table.having("rating") or user_joins_rows)
    could_join_rows = one_seminar_per_row and not row_per_wish

    fixes_that_part = check_namesakes(table, student_of_row, row_per_wish, keywords)
    kept = rows_to_keep(
        table,
        names,
        entries=_wish_entries(table, catalogue, student_of_row) if row_per_wish else student_of_row,
        repeats=keywords.repeats,
        fixes_that_part=fixes_that_part,
        fixes_that_join=RANKED_OR_TICKED if could_join_rows else {},
    )
    table.rows = [table.rows[position] for position in kept]
    return [names[position] for position in kept], [student_of_row[position] for position in kept]


def _wish_entries(table: Table, catalogue: Catalogue, student_of_row: list[int]) -> list[Hashable]:
    """With a row per wish, one row repeats another if it has the same student and the same seminar."""
    cells = table.cells_in(table.having("choice")[0])
    entries: list[Hashable] = []
    for position, student in enumerate(student_of_row):
        b = catalogue.find(cells[position])
        entries.append(position if b is None else (student, b))  # A row without a seminar repeats no other.
    return entries


def _read_profits(
    table: Table, catalogue: Catalogue, student_of_row: list[int], keywords: Keywords
) -> np.ndarray:
    """The profits, with a row per student and a column per seminar."""
    wishes = read_wishes(table, catalogue, keywords) if table.having("choice") else []
    if table.having("rating"):
        profits = profits_from_ratings(table, catalogue, student_of_row, wishes, keywords)
        if keywords.lists:
            table.warnings.append("lists= has no effect on this layout.")
    else:
        profits = profits_from_choices(table, catalogue, student_of_row, wishes, keywords)
        if keywords.numbers == "points":
            table.warnings.append("numbers= has no effect on this layout.")
    return profits


def _student_details(table: Table, names: list[str], student_of_row: list[int]) -> pd.DataFrame:
    """The columns that hold no wishes, with the first row of each student."""
    columns = sorted(table.having("student", "spare", "mark") + table.unused())
    details = pd.DataFrame(
        {table.headings[column]: table.cells_in(column) for column in columns}, index=names
    )
    is_later_row = pd.Index(student_of_row).duplicated()
    return details[~is_later_row]
