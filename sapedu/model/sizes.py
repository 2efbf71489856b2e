"""K_b, the set of sizes at which a seminar may run."""

from __future__ import annotations

import heapq
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Set
from itertools import groupby, islice, takewhile, zip_longest
from numbers import Real
from typing import Any

from .checks import whole_number

MOST_LISTED = 1_000_000


def runs(numbers: Iterable[int]) -> list[range]:
    """Increasing numbers, packed into evenly spaced runs."""
    packed: list[range] = []
    for k in numbers:
        last = packed[-1] if packed else range(0)
        if len(last) == 1:  # a second number sets the step
            packed[-1] = range(last[0], k + 1, k - last[0])
        elif last and k == last[-1] + last.step:  # the run goes on
            packed[-1] = range(last[0], k + 1, last.step)
        elif len(last) == 2 and last.step > 1 and k == last[-1] + 1:  # 2, 5, 6 is 2 and 5-6
            packed[-1:] = [last[:1], range(last[-1], k + 1)]
        else:
            packed.append(range(k, k + 1))
    return packed


class Sizes(Set[int]):
    """An immutable set of sizes that always holds 0 and iterates in increasing order.

    It is kept as a union of ranges, so `range(1, 10**9)` takes no more room than `range(1, 4)`.
    """

    __slots__ = ("_ranges",)

    def __init__(self, *ranges: range) -> None:
        self._ranges = tuple(r if r.step > 0 else r[::-1] for r in ranges if r)

    @classmethod
    def of(cls, sizes: Iterable[int], seminar: str) -> Sizes:
        """Check the sizes that a user gave for the named seminar."""
        what = f"A size of seminar {seminar!r}"
        if isinstance(sizes, Sizes):
            return sizes
        if isinstance(sizes, range):
            whole_number(min(sizes[0], sizes[-1]) if sizes else 0, what)
            return cls(sizes)
        if isinstance(sizes, str | bytes) or not isinstance(sizes, Iterable):
            raise ValueError(
                f"The sizes of seminar {seminar!r} must be a collection such as [2, 4] or range(3, 7), "
                f"not {sizes!r}"
            )
        given = list(islice(sizes, MOST_LISTED + 1))
        if len(given) > MOST_LISTED:
            raise ValueError(f"Seminar {seminar!r} lists over {MOST_LISTED:,} sizes; give them as a range")
        return cls(*runs(sorted({whole_number(k, what) for k in given} - {0})))

    @classmethod
    def _from_iterable(cls, sizes: Iterable[Any]) -> frozenset[Any]:
        return frozenset(sizes)

    def after(self, size: int) -> int | None:
        """The smallest allowed size above `size`, if there is one."""
        later = (r[max(0, (size - r[0]) // r.step + 1)] for r in self._ranges if r[-1] > size)
        return min(later, default=None)

    def largest(self, limit: int) -> int:
        """The largest allowed size that is at most `limit`."""
        within = (r[: limit + 1] for r in self._ranges if r[0] <= limit)
        return max((r[bisect_right(r, limit) - 1] for r in within), default=0)

    def up_to(self, limit: int) -> list[int]:
        """The allowed sizes from 0 to `limit`."""
        return list(takewhile(lambda k: k <= limit, self))

    def __contains__(self, size: Any) -> bool:
        if not isinstance(size, Real) or size % 1 != 0:
            return False
        return size == 0 or any(int(float(size)) in r for r in self._ranges)

    def __iter__(self) -> Iterator[int]:
        return (k for k, _ in groupby(heapq.merge([0], *self._ranges)))

    def __len__(self) -> int:
        if len(self._ranges) == 1:
            return len(self._ranges[0]) + (0 if 0 in self._ranges[0] else 1)
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return True

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Sizes):
            return self._ranges == other._ranges or all(a == b for a, b in zip_longest(self, other))
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(frozenset(islice(self, 1000)))

    def __str__(self) -> str:
        """The sizes other than 0, as a seminar file would give them: '2, 4' or '3-4, 6-8'."""
        return ", ".join(self._spell()) or "closed"

    def __repr__(self) -> str:
        return "{" + ", ".join(["0", *self._spell()]) + "}"

    def _spell(self) -> Iterator[str]:
        few = list(islice(self, 1, 1001))
        for r in runs(few) if len(few) < 1000 else self._ranges:
            if r.step == 1 and r[1:]:
                yield f"{r[0]}-{r[-1]}"
            elif not r[3:]:
                yield from map(str, r)
            elif r.step == 2:
                yield f"{r[0]}-{r[-1]} {'odd' if r[0] % 2 else 'even'}"
            else:
                yield f"{r[0]}, {r[1]}, ..., {r[-1]}"
