"""The explorer of Theorem 1: edit the sets, choose a cover, and see the assignment follow."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from string import ascii_uppercase
from typing import Any

from ipywidgets import Widget

from .. import proofs
from ..draw.engine.scene import Drawing
from ..draw.parts.board import MOST_SEMINARS
from ..draw.theorem_1 import MOST_ELEMENTS, reduction_stages
from .engine.activity import Activity, Offline
from .engine.markup import Element, button, menu, row
from .engine.player import Player
from .engine.svg import Touch

PRESETS = {
    "The largest set is a trap": ([{2, 3, 4, 5}, {1, 2, 3}, {4, 5, 6}], 2),
    "A chain": ([{1, 2, 3}, {3, 4}, {4, 5}, {1, 6}], 2),
    "Choose three of four sets": ([{1, 2}, {2, 3}, {3}, {4}], 3),
}
MOST_K = 6
FORWARD = 1  # the frame in which a cover becomes an assignment


def explore_reduction() -> Widget:
    """Edit the sets and k, choose a cover, and see solutions carried between coverage and SAP (lesson 8).

    Examples
    --------
    >>> from sapedu import widgets
    >>> widget = widgets.explore_reduction()
    """
    return Player(Covering.of(next(iter(PRESETS))))


@dataclass(frozen=True, eq=False)
class Covering(Activity):
    """Sets called A, B, C, ... over the elements 1 to `elements`, and the sets that are in the cover."""

    preset: str
    sets: tuple[frozenset[int], ...]
    elements: int
    k: int
    cover: tuple[str, ...] | None = None  # until a set is clicked, the best cover is shown

    @classmethod
    def of(cls, preset: str) -> Covering:
        """One of the examples."""
        sets, k = PRESETS[preset]
        return cls(preset, tuple(map(frozenset, sets)), max(map(max, sets)), k)

    def changed(self, **changes: Any) -> Covering:
        """An edit, which keeps as much of the cover as is still allowed."""
        new = replace(self, **changes)
        names = ascii_uppercase[: len(new.sets)]
        return replace(new, cover=new.cover and tuple(name for name in new.cover if name in names)[: new.k])

    def flip(self, b: int, element: int) -> Covering:
        """Put an element into set b, or take it out."""
        return self.changed(sets=(*self.sets[:b], self.sets[b] ^ {element}, *self.sets[b + 1 :]))

    def pick(self, name: str) -> Covering:
        """Put a set into the cover, or take it out."""
        cover = tuple(sorted(set(self.cover or ()) ^ {name}))
        if len(cover) > self.k:
            raise ValueError(f"k is {self.k}, so the cover is full. Take a set out first, or raise k.")
        return replace(self, cover=cover, land_on=FORWARD)

    def resize(self, more_sets: int, more_elements: int) -> Covering:
        """Add or remove the last set or element."""
        count, elements = len(self.sets) + more_sets, self.elements + more_elements
        if not (1 <= count <= MOST_SEMINARS and 1 <= elements <= MOST_ELEMENTS):
            raise ValueError(f"The grid holds 1 to {MOST_SEMINARS} sets and 1 to {MOST_ELEMENTS} elements.")
        sets = tuple(members - {elements + 1} for members in (*self.sets, frozenset[int]())[:count])
        return self.changed(sets=sets, elements=elements)

    def frames(self) -> list[Drawing]:
        if not any(self.sets):
            raise ValueError("The proof needs at least one element that is in a set.")
        record = proofs.theorem1(dict(zip(ascii_uppercase, self.sets)), self.k)
        return list(reduction_stages(record, self.cover, range(1, self.elements + 1)).values())

    def touch(self, what: tuple) -> Touch:
        match what:
            case "member", b, element:
                return partial(self.flip, b, element)
            case "set", b:
                return partial(self.pick, ascii_uppercase[b])
        return None

    def controls(self) -> list[Element]:
        example = menu("Example", {name: name for name in PRESETS}, self.preset, Covering.of)
        k = menu("k", {k: f"k = {k}" for k in range(1, MOST_K + 1)}, self.k, lambda k: self.changed(k=k))
        resizing = [
            button("Add a set", partial(self.resize, 1, 0)),
            button("Remove a set", partial(self.resize, -1, 0)),
            button("Add an element", partial(self.resize, 0, 1)),
            button("Remove an element", partial(self.resize, 0, -1)),
        ]
        return [row("grid", example, k, *resizing)]

    def hint(self) -> str:
        return "Click a square to change a set, and a set's name to put it in a cover of your own."

    def offline(self) -> Offline:
        hint = "Choose an example, and click a set's name to put it in a cover of your own."
        return Offline("Changing the sets", hint, ["Example", "k", "set"], (self.preset, self.k, self.cover))

    def still_frame(self) -> Drawing:
        return self.frames()[FORWARD]
