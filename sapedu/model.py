"""Instances, selections and assignments."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape
from numbers import Real
from typing import Any, Protocol

import numpy as np
import pandas as pd

from .labels import in_order, labels_of, reordered
from .sizes import Sizes, whole_number

Selection = tuple[int, ...]
SelectionLike = Sequence[int] | Mapping[str, int]


def number(value: float, digits: int = 6) -> str:
    """A profit as people write it: 42 and 2.5, not 42.0 and 2.4999999999999996."""
    return f"{value + 0.0:.0f}" if 10**digits <= abs(value) < 1e10 else f"{value + 0.0:.{digits}g}"


def html_table(table: pd.DataFrame, caption: str = "", max_rows: int | None = 60) -> str:
    """A table in which every name stays text, be it `<b>` or `A$$B`."""
    body = table.to_html(float_format=number, max_rows=max_rows, max_cols=20, border=0, index_names=False)
    return f'<div class="tex2jax_ignore mathjax_ignore">{body}<p>{escape(caption)}</p></div>'


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Instance:
    """An immutable instance: students, seminars, the profit of each pair, and the allowed sizes.

    Parameters
    ----------
    profits
        A row per student and a column per seminar. Each profit is finite and at least 0.
    sizes
        Per seminar, any iterable of whole numbers. Size 0 is always allowed, and sizes above the number
        of students are kept but cannot be reached.
    students, seminars
        Distinct names. By default they are numbered, or the seminars are the keys of `sizes`.

    Attributes
    ----------
    profits
        A read-only array: `profits[i, b]` is what student i earns in seminar b.
    sizes
        Each `sizes[b]` is a set that includes 0 and iterates in order.
    students
        The students' names.
    seminars
        The seminars' names.

    Raises
    ------
    ValueError
        If a profit, size or name is unusable, or if labels do not match.

    Notes
    -----
    Where both sides have labels, as a DataFrame, a Series and a mapping do, they are lined up by label.

    Examples
    --------
    >>> from sapedu import Instance
    >>> instance = Instance([[3, 1], [2, 2], [0, 4]], {"Art": [2], "Law": range(1, 3)})
    >>> instance.seminars, list(instance.sizes[1])
    (('Art', 'Law'), [0, 1, 2])
    """

    profits: np.ndarray
    sizes: tuple[Sizes, ...]
    students: tuple[str, ...]
    seminars: tuple[str, ...]

    def __init__(
        self,
        profits: Any,
        sizes: Iterable[Iterable[int]] | Mapping[str, Iterable[int]],
        students: Iterable[str] | None = None,
        seminars: Iterable[str] | None = None,
    ) -> None:
        profits, sizes, students, seminars = _lined_up(profits, sizes, students, seminars)
        rows, sizes = _listed(profits, "profits"), _listed(sizes, "sizes")
        students = _names(students, "student", len(rows), "rows of profits")
        seminars = _names(seminars, "seminar", len(sizes), "sets of sizes")
        vars(self).update(
            profits=_profit_matrix(rows, students, seminars),
            sizes=tuple(map(Sizes.of, sizes, seminars)),
            students=students,
            seminars=seminars,
        )

    @classmethod
    def from_table(cls, frame: pd.DataFrame, sizes: Iterable | Mapping[str, Iterable[int]]) -> Instance:
        """The instance that takes its names from a DataFrame.

        Parameters
        ----------
        frame
            The profits. Its index names the students, and its columns name the seminars.
        sizes
            The allowed sizes, in the order of the columns or by seminar name.

        Examples
        --------
        >>> import pandas as pd
        >>> from sapedu import Instance
        >>> frame = pd.DataFrame({"Art": [3, 2], "Law": [1, 4]}, index=["Ana", "Ben"])
        >>> Instance.from_table(frame, {"Law": [1], "Art": [2]}).students
        ('Ana', 'Ben')
        """
        if not isinstance(frame, pd.DataFrame):
            raise ValueError(f"from_table needs a DataFrame, not {frame!r:.60}")
        return cls(frame, sizes, frame.index, frame.columns)

    @cached_property
    def tolerance(self) -> float:
        """Profits closer than this differ by rounding alone. It scales with the profits."""
        return 1e-13 * float(self.profits.max(initial=0.0))

    def selection(self, sizes: SelectionLike | None = None) -> Selection:
        """A feasible selection as a tuple, from a size per seminar or a mapping or Series by name."""
        if sizes is None:
            sizes = {}
        if isinstance(sizes, pd.Series) and (labels := labels_of(sizes.index, self.seminars)):
            sizes = dict(zip(_names(labels, "seminar", len(labels), "sizes"), sizes))
        if isinstance(sizes, Mapping):
            for name in sizes:
                if name not in self.seminars:
                    raise ValueError(f"The selection names {name!r}, which is not one of the seminars")
            sizes = [sizes.get(name, 0) for name in self.seminars]
        sizes = _listed(sizes, "A selection")
        if len(sizes) != len(self.seminars):
            raise ValueError(f"The selection has {len(sizes)} sizes for {len(self.seminars)} seminars")
        chosen = tuple(whole_number(k, f"The size of seminar {b!r}") for k, b in zip(sizes, self.seminars))
        for name, size, allowed in zip(self.seminars, chosen, self.sizes):
            if size not in allowed:
                raise ValueError(
                    f"Size {size} is not allowed for seminar {name!r}, which runs at {allowed!r}"
                )
        if sum(chosen) > len(self.students):
            raise ValueError(
                f"The selection needs too many students: it has {sum(chosen)} seats "
                f"({self.describe(chosen)}), and the class has {len(self.students)}"
            )
        return chosen

    def describe(self, selection: Selection) -> str:
        """A selection in words: '2 in Poetry, 4 in Drama'."""
        return (
            ", ".join(f"{k} in {name}" for name, k in zip(self.seminars, selection) if k) or "nobody placed"
        )

    def table(self) -> pd.DataFrame:
        """The profits, student by seminar."""
        return pd.DataFrame(self.profits, list(self.students), list(self.seminars), copy=True)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Instance)
            and (self.students, self.seminars, self.sizes) == (other.students, other.seminars, other.sizes)
            and np.array_equal(self.profits, other.profits)
        )

    def __hash__(self) -> int:
        return hash((self.students, self.seminars))

    def __reduce__(self) -> tuple[type, tuple]:
        return Instance, (self.profits, self.sizes, self.students, self.seminars)

    def __repr__(self) -> str:
        return f"<Instance: {len(self.students)} students, {len(self.seminars)} seminars>"

    def _repr_html_(self) -> str:
        table = self.table()
        table.columns = pd.MultiIndex.from_arrays([self.seminars, [repr(k) for k in self.sizes]])
        return html_table(table, "Profits, with each seminar's allowed sizes under its name.")


@dataclass(frozen=True, repr=False)
class Assignment:
    """Where everyone sits. The sizes need not be allowed ones: see `feasible`.

    Attributes
    ----------
    instance
        The instance whose students are seated.
    seminar_of
        Per student, the index of a seminar, or None if the student is unplaced.

    Examples
    --------
    >>> from sapedu import Assignment, examples
    >>> mine = Assignment(examples.running(), [0, 0, 1, None, None, 1, None, None])
    >>> mine.selection, mine.profit, mine.feasible, mine.members("Poetry")
    ((2, 2, 0, 0), 32.0, True, [0, 1])
    """

    instance: Instance
    seminar_of: tuple[int | None, ...]

    def __post_init__(self) -> None:
        students, seminars = self.instance.students, range(len(self.instance.seminars))
        places = _listed(in_order(self.seminar_of, students, "seminar_of and the students"), "seminar_of")
        if len(places) != len(students):
            raise ValueError(f"The assignment has {len(places)} entries for {len(students)} students")
        for name, b in zip(students, places):
            if b is not None and b not in seminars:
                raise ValueError(f"Student {name!r} is assigned to {b!r}, which is not a seminar's index")
        vars(self)["seminar_of"] = tuple(None if b is None else int(b) for b in places)

    @cached_property
    def selection(self) -> Selection:
        """The number of students in each seminar."""
        count = Counter(self.seminar_of)
        return tuple(count[b] for b in range(len(self.instance.seminars)))

    @cached_property
    def profit(self) -> float:
        """The total profit."""
        return math.fsum(self.earnings())

    @property
    def feasible(self) -> bool:
        """Whether every seminar has an allowed size. The algorithms return feasible assignments only."""
        return all(k in allowed for k, allowed in zip(self.selection, self.instance.sizes))

    def earnings(self) -> list[float]:
        """Each student's profit; 0 for the unplaced."""
        return [
            0.0 if b is None else float(self.instance.profits[i, b]) for i, b in enumerate(self.seminar_of)
        ]

    def members(self, seminar: int | str | None) -> list[int]:
        """The indices of the students in a seminar, given by index or name, or with None the unplaced."""
        names = self.instance.seminars
        if seminar in names:
            seminar = names.index(seminar)
        elif seminar is not None and seminar not in range(len(names)):
            raise ValueError(f"{seminar!r} is neither the name nor the index of a seminar")
        return [i for i, b in enumerate(self.seminar_of) if b == seminar]

    def table(self) -> pd.DataFrame:
        """One row per student, with seminar and profit."""
        names = ["(unplaced)" if b is None else self.instance.seminars[b] for b in self.seminar_of]
        index = pd.Index(self.instance.students, name="student")
        return pd.DataFrame({"seminar": names, "profit": self.earnings()}, index)

    def __repr__(self) -> str:
        return f"<Assignment: {self.instance.describe(self.selection)}; profit {number(self.profit)}>"

    def _repr_html_(self) -> str:
        broken = "" if self.feasible else " Not feasible: a seminar has a size that is not allowed."
        return html_table(self.table(), f"Total profit {number(self.profit)}.{broken}")


class Result(Protocol):
    """A `Run` or a `Solution`."""

    @property
    def assignment(self) -> Assignment: ...


def assignment_of(result: Assignment | Result) -> Assignment:
    """The assignment itself, or that of a `Run` or `Solution`."""
    assignment = getattr(result, "assignment", result)
    if not isinstance(assignment, Assignment):
        raise ValueError(f"An Assignment, a Run or a Solution is needed here, not {result!r:.60}")
    return assignment


def _lined_up(profits: Any, sizes: Any, students: Any, seminars: Any) -> tuple:
    """The arguments of `Instance`, with whatever has labels put in the order of the names."""
    students = None if students is None else list(map(str, _listed(students, "students")))
    seminars = None if seminars is None else list(map(str, _listed(seminars, "seminars")))
    keys = list(map(str, sizes)) if isinstance(sizes, Mapping) else []
    order = seminars
    if isinstance(profits, list | tuple) and profits and all(isinstance(row, pd.Series) for row in profits):
        named = len({row.name for row in profits} - {None}) == len(profits)
        profits = pd.DataFrame(list(profits), [row.name for row in profits] if named else range(len(profits)))
    if isinstance(profits, pd.DataFrame):
        frame = reordered(reordered(profits, students, 0), seminars, 1)
        labels = keys or (list(map(str, sizes.index)) if isinstance(sizes, pd.Series) else [])
        if set(labels).isdisjoint(seminars or ()):
            order = labels_of(frame.columns, labels) or seminars
        profits = frame.to_numpy()
    if keys and seminars is None:
        seminars = order or keys
    return profits, in_order(sizes, order, "the sizes and the seminars"), students, seminars


def _listed(items: Any, what: str) -> list:
    if isinstance(items, str | bytes | Mapping | set | frozenset) or not isinstance(items, Iterable):
        raise ValueError(f"{what} must be a list or an array, not {items!r:.60}")
    return list(items)


def _names(names: Iterable[str] | None, kind: str, count: int, counted: str) -> tuple[str, ...]:
    if names is None:
        return tuple(f"{kind.title()} {k + 1}" for k in range(count))
    names = tuple(map(str, _listed(names, f"{kind}s")))
    if len(names) != count:
        raise ValueError(f"There are {len(names)} {kind} names for {count} {counted}")
    for name, times in Counter(names).items():
        if times > 1:
            raise ValueError(f"Duplicate {kind} name: {name!r} appears {times} times")
    return names


def _profit_matrix(rows: list, students: tuple[str, ...], seminars: tuple[str, ...]) -> np.ndarray:
    def fault(i: int, b: int, cause: str) -> ValueError:
        return ValueError(f"The profit of student {students[i]!r} in seminar {seminars[b]!r} is {cause}")

    matrix = np.zeros((len(students), len(seminars)))
    for i, row in enumerate(rows):
        if not (isinstance(row, np.ndarray) and row.ndim == 1 and row.dtype.kind in "biuf"):
            row = _listed(row, f"The profits of student {students[i]!r}")
            for b, value in enumerate(row[: len(seminars)]):
                if not isinstance(value, int | float | Real | np.bool_):
                    raise fault(i, b, f"{value!r}, which is not a number")
        if len(row) != len(seminars):
            raise ValueError(
                f"Student {students[i]!r} has a row of {len(row)} profits, "
                f"but sizes are given for {len(seminars)} seminars"
            )
        try:
            matrix[i] = row
        except OverflowError:
            raise fault(i, row.index(max(row)), "too large to add up") from None
    too_large = np.finfo(float).max / (len(students) + 1) ** 2 / 4
    for bad, cause in [
        (np.isnan(matrix), "NaN"),
        (np.isinf(matrix), "infinite"),
        (matrix < 0, "negative"),
        (matrix > too_large, "too large to add up"),
    ]:
        if bad.any():
            i, b = np.argwhere(bad)[0]
            raise fault(i, b, f"{cause} ({matrix[i, b]:g}); profits must be finite and at least 0")
    matrix.flags.writeable = False
    return matrix.view()  # a view of a read-only array cannot be made writeable again
