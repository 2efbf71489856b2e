"""An instance of the problem, and its selections."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .._support.wording import counted, isolated_text
from .checks import checked_names, listed, profit_matrix, whole_number
from .labels import as_strings, labels_of, lined_up
from .profit_table import ProfitTable
from .sizes import Sizes

Selection = tuple[int, ...]
SelectionLike = Sequence[int] | Mapping[str, int]

RELATIVE_TOLERANCE = 1e-13  # as a share of the largest profit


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
        if students is not None:
            students = as_strings(listed(students, what="students"))
        if seminars is not None:
            seminars = as_strings(listed(seminars, what="seminars"))
        given = lined_up(profits, sizes, students, seminars)

        profit_rows = listed(given.profits, what="profits")
        size_lists = listed(given.sizes, what="sizes")
        students = checked_names(given.students, kind="student", count=len(profit_rows), source="profits")
        seminars = checked_names(given.seminars, kind="seminar", count=len(size_lists), source="sizes")
        matrix = profit_matrix(profit_rows, students, seminars)
        allowed_sizes = tuple(Sizes.of(size_list, name) for size_list, name in zip(size_lists, seminars))

        # A frozen dataclass refuses plain assignments.
        object.__setattr__(self, "profits", matrix)
        object.__setattr__(self, "sizes", allowed_sizes)
        object.__setattr__(self, "students", students)
        object.__setattr__(self, "seminars", seminars)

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
        return cls(frame, sizes, students=frame.index, seminars=frame.columns)

    @cached_property
    def tolerance(self) -> float:
        """Profits closer than this differ by rounding alone. The tolerance scales with the profits."""
        return RELATIVE_TOLERANCE * float(self.profits.max(initial=0.0))

    def selection(self, sizes: SelectionLike | None = None) -> Selection:
        """A feasible selection as a tuple, from a size per seminar or a mapping or Series by name."""
        if sizes is None:
            return (0,) * len(self.seminars)
        size_list = self._size_per_seminar(sizes)
        selection = tuple(
            whole_number(size, what=f"The size of seminar {name!r}")
            for name, size in zip(self.seminars, size_list)
        )
        for name, size, allowed in zip(self.seminars, selection, self.sizes):
            if size not in allowed:
                raise ValueError(
                    f"Size {size} is not allowed for seminar {name!r}, which runs at {allowed!r}"
                )
        if sum(selection) > len(self.students):
            raise ValueError(
                f"The selection needs too many students: it has {counted(sum(selection), 'seat')} "
                f"({self.describe(selection)}), and the class has {len(self.students)}"
            )
        return selection

    def _size_per_seminar(self, sizes: SelectionLike) -> list:
        """The given sizes in the order of the seminars. A seminar that a mapping leaves out has size 0."""
        if isinstance(sizes, pd.Series):
            labels = labels_of(sizes.index, self.seminars)
            if labels:
                names = checked_names(labels, kind="seminar", count=len(labels), source="sizes")
                sizes = dict(zip(names, sizes))
        if isinstance(sizes, Mapping):
            for name in sizes:
                if name not in self.seminars:
                    raise ValueError(f"The selection names {name!r}, which is not one of the seminars")
            return [sizes.get(name, 0) for name in self.seminars]
        size_list = listed(sizes, what="A selection")
        if len(size_list) != len(self.seminars):
            raise ValueError(
                f"The selection has {counted(len(size_list), 'size')} "
                f"for {counted(len(self.seminars), 'seminar')}"
            )
        return size_list

    def describe(self, selection: Selection) -> str:
        """A selection in words: '2 in Poetry, 4 in Drama'."""
        running = [f"{k} in {isolated_text(name)}" for name, k in zip(self.seminars, selection) if k]
        return ", ".join(running) or "nobody placed"

    def table(self) -> pd.DataFrame:
        """The profits, student by seminar. Its display and its `to_latex` show the allowed sizes too."""
        table = ProfitTable(self.profits, index=list(self.students), columns=list(self.seminars), copy=True)
        table._sizes = {name: repr(allowed) for name, allowed in zip(self.seminars, self.sizes)}
        return table

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Instance)
            and self.students == other.students
            and self.seminars == other.seminars
            and self.sizes == other.sizes
            and np.array_equal(self.profits, other.profits)
        )

    def __hash__(self) -> int:
        return hash((self.students, self.seminars))

    def __reduce__(self) -> tuple[type, tuple]:
        # A pickle or a copy is rebuilt by the constructor, so that its profits are read-only too.
        return Instance, (self.profits, self.sizes, self.students, self.seminars)

    def __repr__(self) -> str:
        students = counted(len(self.students), "student")
        seminars = counted(len(self.seminars), "seminar")
        return f"<Instance: {students}, {seminars}>"

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()
