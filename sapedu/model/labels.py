"""Lining up what comes with labels, such as a pandas Series, with the names of students or seminars."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from .._support.wording import listing


def labels_of(index: pd.Index, names: Iterable[Any] = ()) -> list[str] | None:
    """An index as text. Unnamed numbers are only row numbers, unless they are exactly the `names`."""
    labels = list(map(str, index))
    if index.name is None and pd.api.types.is_integer_dtype(index):
        counting = index.equals(pd.RangeIndex(len(index)))
        return None if counting or set(labels) != set(map(str, names)) else labels
    return labels


def positions(labels: Sequence[str], names: Sequence[str], what: str) -> list[int]:
    """Where each name stands among the labels, which must be the same names in any order."""
    at = {label: k for k, label in enumerate(labels)}
    faults = {
        "appear twice": [label for label, times in Counter(labels).items() if times > 1],
        "are missing": [name for name in names if name not in at],
        "are left over": sorted(set(labels) - set(names)),
    }
    if told := [f"these {fault}: {listing(map(repr, found))}" for fault, found in faults.items() if found]:
        raise ValueError(f"The labels of {what} do not match; {'; '.join(told)}")
    return [at[name] for name in names]


def in_order(items: Any, names: Sequence[str] | None, what: str) -> Any:
    """The values of a mapping or a labelled Series in the order of `names`. Anything else stays as it is."""
    if isinstance(items, Mapping):
        labels, values = list(map(str, items)), list(items.values())
    elif isinstance(items, pd.Series) and (found := labels_of(items.index, names or ())):
        labels, values = found, list(items)
    else:
        return items
    return values if names is None else [values[k] for k in positions(labels, names, what)]


def reordered(frame: pd.DataFrame, names: list[str] | None, axis: int) -> pd.DataFrame:
    """The frame with its rows or columns in the order of `names`. Wholly new names only rename them."""
    labels = labels_of(frame.axes[axis], names or ())
    if names is None or labels is None or labels == names or set(labels).isdisjoint(names):
        return frame
    what = ["the profits' rows and the students", "the profits' columns and the seminars"][axis]
    return frame.take(positions(labels, names, what), axis=axis)
