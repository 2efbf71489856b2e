"""From two files to an instance: load the cells, propose a role for each column, apply the roles."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ..model import Instance, Sizes
from . import answer_roles, seminar_roles
from .answer_columns import find_header, holds_lists, matches
from .choices import LISTS, read_choices, read_wishes
from .csv_files import read_text
from .errors import Fixes, Unreadable
from .keywords import Keywords
from .namesakes import check_namesakes
from .ratings import read_ratings
from .seminar_catalogue import Catalogue
from .seminars import check_seminars, is_size, read_names, read_sizes
from .sheets import SAVE_AS, Sheet, check_size, read_frame, read_workbook
from .students import identify, read_students, rows_to_keep
from .tables import TOP, Table, find_table

Source: TypeAlias = str | PathLike[str] | pd.DataFrame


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
    columns = {"student": student, "answers": answers, "seminar": seminar, "sizes": sizes}
    said = Keywords(**columns, numbers=numbers, scale=scale, lists=lists, repeats=repeats)
    reading = Reading(preferences, seminars, said)
    if not reading.found:
        raise ValueError(reading.fault)
    return reading.found


class Reading:
    """One attempt. If it ends in a `fault`, the tables still have the roles proposed up to there."""

    def __init__(self, preferences: Source, seminars: Source, said: Keywords, may_swap: bool = True) -> None:
        self.said = said
        self.files = _name(preferences, "preferences"), _name(seminars, "seminars")
        self.tables: dict[int, Table] = {}  # 0 is the preferences, and 1 the seminars
        self.sizes: list[Sizes] | None = None
        self.found: Understanding | None = None
        self.fault, self.at = "", 1  # `at` is the file being read
        self.fixes: Fixes = {}
        try:
            self.found = self._read(preferences, seminars)
        except Unreadable as fault:
            row = "" if fault.row is None else f", row {fault.row}"
            self.fault, self.fixes = f"{self.files[self.at]}{row}: {fault}", fault.fixes
        if may_swap and self.sizes is None and _swapped(preferences, seminars):
            swapped = f"{self.files[0]} holds the seminars and {self.files[1]} the preferences"
            self.fault, self.fixes = (
                f"The files seem to be swapped: {swapped}. Give the preferences first.",
                {},
            )

    def _read(self, preferences: Source, seminars: Source) -> Understanding:
        said = self.said
        named = [*(said.seminar or []), *filter(None, said.sizes.values())]
        offer = find_table(_load(seminars), named, seminar_roles.find_header, is_size)
        self.tables[1] = offer
        seminar_roles.propose(offer, said)
        self.sizes = read_sizes(offer, said)
        closed = [b for b, allowed in enumerate(self.sizes) if allowed.after(0) is None]
        self.at = 0
        sheets = [sheet for sheet in _load(preferences, read_names(offer)) if sheet.rows]

        def catalogue_by(c: int) -> Catalogue:
            return Catalogue(read_names(offer), offer.column(c), closed, self.files[1])

        def fit(c: int) -> int:
            return sum(matches(sheet.rows[:TOP], catalogue_by(c)) for sheet in sheets)

        self.at = 1
        seminar_roles.propose_codes(offer, said, fit)
        check_seminars(offer, self.sizes)
        self.at, catalogue = 0, catalogue_by(offer.having("seminar")[0])
        named = [*(said.student or []), *(said.answers or [])]
        table = find_table(sheets, named, partial(find_header, catalogue=catalogue), catalogue.mentioned)
        self.tables[0] = table
        answer_roles.propose(table, catalogue, said)
        details, profits = _apply(table, catalogue, said)
        self.sizes = read_sizes(offer, said, len(details))  # only now is it known what "no limit" comes to
        instance = Instance(profits, self.sizes, list(details.index), catalogue.names)
        notes, guesses = [], []
        for k, each in self.tables.items():
            each.note("Columns ignored", each.named(each.unused()))
            notes += [f"{self.files[k]}: {note}" for note in each.notes]
            guesses += [f"{self.files[k]}: {guess}" for guess in each.guesses]
        return Understanding(instance, (*guesses, *notes), tuple(guesses), details)


def _swapped(preferences: Source, seminars: Source) -> bool:
    other = Reading(seminars, preferences, Keywords(), may_swap=False)
    return 0 in other.tables and other.tables[0].recognised


def _name(source: Source, what: str) -> str:
    if not isinstance(source, str | PathLike | pd.DataFrame):
        raise TypeError(f"{what} must be a path or a DataFrame, not {type(source).__name__}")
    return f"the {what} frame" if isinstance(source, pd.DataFrame) else Path(source).name


def _load(source: Source, expected: Iterable[str] = ()) -> list[Sheet]:
    if isinstance(source, pd.DataFrame):
        return [read_frame(source)]
    path = Path(source).expanduser()
    try:
        check_size(size=path.stat().st_size)
        data = path.read_bytes()
    except FileNotFoundError:
        raise Unreadable(f"there is no such file in the folder {path.absolute().parent}.") from None
    except OSError as error:
        raise Unreadable(f"the file cannot be opened ({error.strerror}).") from None
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable(f"this is an old .xls workbook, or one locked with a password. {SAVE_AS}")
    return read_workbook(data) if data.startswith(b"PK\x03\x04") else [read_text(data, expected)]


def _apply(table: Table, catalogue: Catalogue, said: Keywords) -> tuple[pd.DataFrame, np.ndarray]:
    """The students with their other columns, and their profits."""
    names = read_students(table)
    who = identify(table, names)
    check_size(cells=(max(who) + 1) * len(catalogue.names))
    choices, ratings = table.having("choice"), table.having("rating")
    single = len(choices) == 1 and not holds_lists(table, catalogue, choices)
    entries: list = who
    if per_wish := single and bool(ratings or (said.lists and not said.repeats)):
        seminars = map(catalogue.find, table.column(choices[0]))
        entries = [r if b is None else (who[r], b) for r, b in enumerate(seminars)]
    apart = check_namesakes(table, who, per_wish, said)
    kept = rows_to_keep(table, names, entries, said.repeats, apart, LISTS if single and not per_wish else {})
    table.rows = [table.rows[r] for r in kept]
    who, names = [who[r] for r in kept], [names[r] for r in kept]
    wishes = read_wishes(table, catalogue, said) if choices else []
    profits = (read_ratings if ratings else read_choices)(table, catalogue, who, wishes, said)
    if said.lists if ratings else said.numbers == "points":
        table.guesses.append(f"{'lists' if ratings else 'numbers'}= has no effect on this layout.")
    others = sorted([*table.having("student", "spare", "mark"), *table.unused()])
    details = pd.DataFrame({table.headings[c]: table.column(c) for c in others}, names)
    details = details[~pd.Index(who).duplicated()]
    table.notes.insert(0, f"{len(details)} students.")
    table.note("Chose nothing, and stay in the class", details.index[~profits.any(axis=1)])
    return details, profits
