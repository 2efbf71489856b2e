"""Lining up what comes with labels, such as a pandas Series, with the names of students or seminars."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

import pandas as pd

from .._support.wording import listing


def labels_of(index: pd.Index, names: Iterable[Any] = ()) -> list[str] | None:
    """The labels of an index as text, or None if the index only numbers the rows.

    An index of integers that has no name is taken to number the rows. The exception is one that holds
    exactly the `names`, and does not simply count 0, 1, 2, and so on.
    """
    labels = as_strings(index)
    if index.name is not None or not pd.api.types.is_integer_dtype(index):
        return labels
    counts_from_zero = index.equals(pd.RangeIndex(len(index)))
    if not counts_from_zero and set(labels) == set(as_strings(names)):
        return labels
    return None


def as_strings(labels: Iterable[Any]) -> list[str]:
    """Labels and names are always compared as text, so that 7 and "7" are the same."""
    return [str(label) for label in labels]


def positions(labels: Sequence[str], names: Sequence[str], what: str) -> list[int]:
    """Where each name stands among the labels, which must be the same names in any order."""
    position_of = {label: k for k, label in enumerate(labels)}
    faults = {
        "appear twice": [label for label, times in Counter(labels).items() if times > 1],
        "are missing": [name for name in names if name not in position_of],
        "are left over": sorted(set(labels) - set(names)),
    }
    complaints = []
    for fault, faulty_labels in faults.items():
        if faulty_labels:
            complaints.append(f"these {fault}: {listing(map(repr, faulty_labels))}")
    if complaints:
        raise ValueError(f"The labels of {what} do not match; {'; '.join(complaints)}")
    return [position_of[name] for name in names]


def in_order(items: Any, names: Sequence[str] | None, what: str) -> Any:
    """The values of a mapping or a labelled Series in the order of `names`. Anything else stays as it is."""
    if isinstance(items, Mapping):
        labels = as_strings(items)
        values = list(items.values())
    elif isinstance(items, pd.Series):
        series_labels = labels_of(items.index, names or ())
        if not series_labels:
            return items
        labels = series_labels
        values = list(items)
    else:
        return items
    if names is None:
        return values
    return [values[k] for k in positions(labels, names, what)]


def reordered(
    frame: pd.DataFrame, names: list[str] | None, axis: Literal["index", "columns"], what: str
) -> pd.DataFrame:
    """The frame with its rows or its columns in the order of `names`.

    If none of the names is among the labels, the names replace the labels one by one, so nothing moves.
    """
    if names is None:
        return frame
    labels = labels_of(frame.index if axis == "index" else frame.columns, names)
    if labels is None or labels == names or set(labels).isdisjoint(names):
        return frame
    return frame.take(positions(labels, names, what), axis=axis)


class InstanceArguments(NamedTuple):
    """The arguments of `Instance`, before they are checked."""

    profits: Any
    sizes: Any
    students: list[str] | None
    seminars: list[str] | None


def lined_up(
    profits: Any, sizes: Any, students: list[str] | None, seminars: list[str] | None
) -> InstanceArguments:
    """The arguments of `Instance`, with whatever has labels put in the order of the names."""
    if _is_list_of_series(profits):
        profits = _frame_from_rows(profits)

    order_of_sizes = seminars
    if isinstance(profits, pd.DataFrame):
        frame = reordered(profits, students, axis="index", what="the profits' rows and the students")
        frame = reordered(frame, seminars, axis="columns", what="the profits' columns and the seminars")
        profits = frame.to_numpy()
        # If the sizes use none of the seminars' names, their labels must be those of the frame's columns.
        size_labels = _size_labels(sizes)
        if seminars is None or set(size_labels).isdisjoint(seminars):
            order_of_sizes = labels_of(frame.columns, size_labels) or seminars

    if seminars is None and isinstance(sizes, Mapping) and sizes:
        seminars = order_of_sizes or as_strings(sizes)  # the mapping's keys name the seminars
    sizes = in_order(sizes, order_of_sizes, what="the sizes and the seminars")
    return InstanceArguments(profits, sizes, students, seminars)


def _is_list_of_series(profits: Any) -> bool:
    if not isinstance(profits, list | tuple) or len(profits) == 0:
        return False
    return all(isinstance(row, pd.Series) for row in profits)


def _frame_from_rows(rows: Sequence[pd.Series]) -> pd.DataFrame:
    """The rows as one frame. Their names become its index, if each row has a name of its own."""
    names = [row.name for row in rows]
    distinct_names = set(names) - {None}
    index = names if len(distinct_names) == len(rows) else range(len(rows))
    return pd.DataFrame(list(rows), index=index)


def _size_labels(sizes: Any) -> list[str]:
    """The keys of a mapping or the index of a Series. Other collections have no labels."""
    if isinstance(sizes, Mapping):
        return as_strings(sizes)
    if isinstance(sizes, pd.Series):
        return as_strings(sizes.index)
    return []
