"""K_b, the set of sizes at which a seminar may run."""

from __future__ import annotations

import heapq
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Set
from itertools import groupby, islice, takewhile, zip_longest
from numbers import Real
from typing import Any

from .checks import whole_number

MOST_LISTED = 1_000_000  # a user must give more sizes than this as a range
MOST_SCANNED = 1000  # hashing and printing go through no more sizes than this, since a range may be huge


def runs(numbers: Iterable[int]) -> list[range]:
    """Increasing numbers, packed into evenly spaced runs."""
    packed: list[range] = []
    for k in numbers:
        if not packed:
            packed.append(range(k, k + 1))
            continue
        run = packed[-1]
        first, last = run[0], run[-1]
        if len(run) == 1:  # a second number sets the step
            packed[-1] = range(first, k + 1, k - first)
        elif k == last + run.step:  # the run goes on
            packed[-1] = range(first, k + 1, run.step)
        elif len(run) == 2 and k == last + 1:  # 2, 5, 6 is packed as 2 and 5-6
            packed[-1] = run[:1]
            packed.append(range(last, k + 1))
        else:
            packed.append(range(k, k + 1))
    return packed


class Sizes(Set[int]):
    """An immutable set of sizes that always holds 0 and iterates in increasing order.

    It is kept as a union of ranges, so `range(1, 10**9)` takes no more room than `range(1, 4)`.
    """

    __slots__ = ("_ranges",)

    def __init__(self, *ranges: range) -> None:
        non_empty = [run for run in ranges if run]
        self._ranges = tuple(run if run.step > 0 else run[::-1] for run in non_empty)  # each one increasing

    @classmethod
    def of(cls, sizes: Iterable[int], seminar: str) -> Sizes:
        """Check the sizes that a user gave for the named seminar."""
        what = f"A size of seminar {seminar!r}"
        if isinstance(sizes, Sizes):
            return sizes
        if isinstance(sizes, range):
            if sizes:
                smallest = min(sizes[0], sizes[-1])
                whole_number(smallest, what)  # which refuses a negative size
            return cls(sizes)
        if isinstance(sizes, str | bytes) or not isinstance(sizes, Iterable):
            raise ValueError(
                f"The sizes of seminar {seminar!r} must be a collection such as [2, 4] or range(3, 7), "
                f"not {sizes!r}"
            )
        given = list(islice(sizes, MOST_LISTED + 1))
        if len(given) > MOST_LISTED:
            raise ValueError(f"Seminar {seminar!r} lists over {MOST_LISTED:,} sizes; give them as a range")
        open_sizes = {whole_number(k, what) for k in given} - {0}
        return cls(*runs(sorted(open_sizes)))

    @classmethod
    def _from_iterable(cls, sizes: Iterable[Any]) -> frozenset[Any]:
        """`Set` builds the results of &, | and - with this. They need not hold 0, so they are plain sets."""
        return frozenset(sizes)

    def after(self, size: int) -> int | None:
        """The smallest allowed size above `size`, if there is one."""
        candidates = []
        for run in self._ranges:
            if size < run[0]:
                candidates.append(run[0])
            elif size < run[-1]:
                whole_steps = (size - run[0]) // run.step
                candidates.append(run[whole_steps + 1])
        return min(candidates, default=None)

    def largest(self, limit: int) -> int:
        """The largest allowed size that is at most `limit`."""
        candidates = []
        for run in self._ranges:
            if run[0] <= limit:
                beginning = run[: limit + 1]  # bisect needs a length, and a huge range's length overflows
                count_within_limit = bisect_right(beginning, limit)
                candidates.append(beginning[count_within_limit - 1])
        return max(candidates, default=0)

    def up_to(self, limit: int) -> list[int]:
        """The allowed sizes from 0 to `limit`."""
        return list(takewhile(lambda k: k <= limit, self))

    def __contains__(self, size: Any) -> bool:
        if not isinstance(size, Real) or size % 1 != 0:
            return False
        if size == 0:
            return True
        # A range finds an int at once, but compares any other kind of number with each of its members.
        return any(int(float(size)) in run for run in self._ranges)

    def __iter__(self) -> Iterator[int]:
        with_repeats = heapq.merge([0], *self._ranges)  # in increasing order; the ranges may overlap
        return (size for size, _ in groupby(with_repeats))

    def __len__(self) -> int:
        if len(self._ranges) == 1:  # a single range need not be gone through
            run = self._ranges[0]
            return len(run) if 0 in run else len(run) + 1
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return True  # 0 is always a member, so there is no need to count

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Sizes):
            return self._ranges == other._ranges or all(a == b for a, b in zip_longest(self, other))
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(frozenset(islice(self, MOST_SCANNED)))

    def __str__(self) -> str:
        """The sizes other than 0, as a seminar file would give them: '2, 4' or '3-4, 6-8'."""
        return ", ".join(self._written_runs()) or "closed"

    def __repr__(self) -> str:
        return "{" + ", ".join(["0", *self._written_runs()]) + "}"

    def _written_runs(self) -> list[str]:
        """A text for each run of sizes. A small set is packed afresh, so that equal sets read the same."""
        open_sizes = list(islice(self, 1, MOST_SCANNED + 1))
        if len(open_sizes) < MOST_SCANNED:
            return [_written_run(run) for run in runs(open_sizes)]
        return [_written_run(run) for run in self._ranges]


def _written_run(run: range) -> str:
    """A run as text: '3-6', '2, 4, 6', '2-8 even' or '3, 6, ..., 12'."""
    first, last = run[0], run[-1]
    if run.step == 1 and first < last:
        return f"{first}-{last}"
    if run == run[:3]:  # at most three sizes; len(run) would overflow for a huge range
        return ", ".join(str(size) for size in run)
    if run.step == 2:
        parity = "even" if first % 2 == 0 else "odd"
        return f"{first}-{last} {parity}"
    return f"{first}, {run[1]}, ..., {last}"
