"""Checking what a user gives: lists, names, whole numbers and profits."""

from collections import Counter
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from .._support.wording import counted
from .labels import as_strings

NUMERIC_KINDS = "biuf"  # numpy's codes for arrays of booleans, integers, unsigned integers and floats


def whole_number(value: Any, what: str) -> int:
    """`value` as an int, or a ValueError that calls it `what`."""
    if not isinstance(value, Real) or isinstance(value, bool):
        raise ValueError(f"{what} is {value!r}, which is not a number")
    if value % 1 != 0:
        raise ValueError(f"{what} is {value}, which is not a whole number")
    if value < 0:
        raise ValueError(f"{what} is {value}, which is negative")
    if isinstance(value, Integral):
        return int(value)
    return int(float(value))


def listed(items: Any, what: str) -> list:
    """Ordered items as a list, or a ValueError that calls them `what`."""
    is_text = isinstance(items, str | bytes)
    is_unordered = isinstance(items, Mapping | set | frozenset)
    if is_text or is_unordered or not isinstance(items, Iterable):
        raise ValueError(f"{what} must be a list or an array, not {items!r:.60}")
    return list(items)


def checked_names(names: Iterable[str] | None, kind: str, count: int, source: str) -> tuple[str, ...]:
    """`count` distinct names of students or seminars. If none are given, they are numbered.

    `kind` is "student" or "seminar". `source` names the argument that has `count` entries, for a message.
    """
    if names is None:
        return tuple(f"{kind.title()} {k + 1}" for k in range(count))
    names = tuple(as_strings(listed(names, what=f"{kind}s")))
    if len(names) != count:
        raise ValueError(
            f"Names are given for {counted(len(names), kind)}, "
            f"but {source} are given for {counted(count, kind)}"
        )
    for name, times in Counter(names).items():
        if times > 1:
            raise ValueError(f"Duplicate {kind} name: {name!r} appears {times} times")
    return names


def profit_matrix(rows: list, students: tuple[str, ...], seminars: tuple[str, ...]) -> np.ndarray:
    """The profits as a read-only array, or a ValueError that names the first one that is unusable."""
    matrix = np.zeros((len(students), len(seminars)))
    for i, student in enumerate(students):
        row = _checked_row(rows[i], student, seminars)
        try:
            matrix[i] = row
        except OverflowError:  # a Python int can be too large for a float
            b = row.index(max(row))
            raise _bad_profit(student, seminars[b], "too large to add up") from None
    _check_range(matrix, students, seminars)
    matrix.flags.writeable = False
    return matrix.view()  # a view of a read-only array cannot be made writeable again


def _checked_row(row: Any, student: str, seminars: tuple[str, ...]) -> Any:
    """One student's profits, as a list or an array that has a number for each seminar."""
    is_numeric_array = isinstance(row, np.ndarray) and row.ndim == 1 and row.dtype.kind in NUMERIC_KINDS
    if not is_numeric_array:
        row = listed(row, what=f"The profits of student {student!r}")
        for seminar, value in zip(seminars, row):
            # Real includes int and float, but Python tests for those two much faster.
            if not isinstance(value, int | float | Real | np.bool_):
                raise _bad_profit(student, seminar, f"{value!r}, which is not a number")
    if len(row) != len(seminars):
        raise ValueError(
            f"Student {student!r} has a row of {counted(len(row), 'profit')}, "
            f"but sizes are given for {counted(len(seminars), 'seminar')}"
        )
    return row


def _check_range(matrix: np.ndarray, students: tuple[str, ...], seminars: tuple[str, ...]) -> None:
    """Raise a ValueError unless every profit is at least 0, and so small that sums cannot overflow."""
    largest_allowed = np.finfo(float).max / (len(students) + 1) ** 2 / 4
    faults = {
        "NaN": np.isnan(matrix),
        "infinite": np.isinf(matrix),
        "negative": matrix < 0,
        "too large to add up": matrix > largest_allowed,
    }
    for fault, has_fault in faults.items():
        if has_fault.any():
            i, b = np.argwhere(has_fault)[0]
            cause = f"{fault} ({matrix[i, b]:g}); profits must be finite and at least 0"
            raise _bad_profit(students[i], seminars[b], cause)


def _bad_profit(student: str, seminar: str, cause: str) -> ValueError:
    return ValueError(f"The profit of student {student!r} in seminar {seminar!r} is {cause}")
