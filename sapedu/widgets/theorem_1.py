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

# Each example has its sets, and the number k of sets that a cover may have.
PRESETS = {
    "The largest set is a trap": ([{2, 3, 4, 5}, {1, 2, 3}, {4, 5, 6}], 2),
    "A chain": ([{1, 2, 3}, {3, 4}, {4, 5}, {1, 6}], 2),
    "Choose three of four sets": ([{1, 2}, {2, 3}, {3}, {4}], 3),
}
LARGEST_K = 6
FORWARD_FRAME = 1  # the frame in which a cover becomes an assignment


def explore_reduction() -> Widget:
    """Edit the sets and k, choose a cover, and see solutions carried between coverage and SAP (lesson 8).

    Examples
    --------
    >>> from sapedu import widgets
    >>> widget = widgets.explore_reduction()
    """
    first_preset = next(iter(PRESETS))
    return Player(Covering.of(first_preset))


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
        """The state that shows one of the examples."""
        sets, k = PRESETS[preset]
        largest_element = max(max(members) for members in sets)
        return cls(preset, sets=tuple(map(frozenset, sets)), elements=largest_element, k=k)

    def edited(self, **changes: Any) -> Covering:
        """The state with other sets or another k. It keeps as much of the cover as is still allowed."""
        state = replace(self, **changes)
        if state.cover is None:
            return state
        set_names = ascii_uppercase[: len(state.sets)]
        still_there = [name for name in state.cover if name in set_names]
        return replace(state, cover=tuple(still_there[: state.k]))

    def toggle_element(self, b: int, element: int) -> Covering:
        """Put an element into set b, or take it out."""
        sets = list(self.sets)
        sets[b] ^= {element}
        return self.edited(sets=tuple(sets))

    def toggle_set(self, name: str) -> Covering:
        """Put a set into the cover, or take it out."""
        cover = set(self.cover or ()) ^ {name}
        if len(cover) > self.k:
            raise ValueError(f"k is {self.k}, so the cover is full. Take a set out first, or raise k.")
        return replace(self, cover=tuple(sorted(cover)), land_on=FORWARD_FRAME)

    def resize(self, more_sets: int = 0, more_elements: int = 0) -> Covering:
        """Add an empty set or a new element. With -1, remove the last set or the last element."""
        set_count = len(self.sets) + more_sets
        elements = self.elements + more_elements
        if not (1 <= set_count <= MOST_SEMINARS and 1 <= elements <= MOST_ELEMENTS):
            raise ValueError(f"The grid holds 1 to {MOST_SEMINARS} sets and 1 to {MOST_ELEMENTS} elements.")
        sets = [*self.sets, frozenset()][:set_count]
        all_elements = set(range(1, elements + 1))
        return self.edited(sets=tuple(members & all_elements for members in sets), elements=elements)

    def frames(self) -> list[Drawing]:
        if not any(self.sets):
            raise ValueError("The proof needs at least one element that is in a set.")
        named_sets = dict(zip(ascii_uppercase, self.sets))
        record = proofs.theorem1(named_sets, self.k)
        stages = reduction_stages(record, self.cover, range(1, self.elements + 1))
        return list(stages.values())

    def touch(self, what: tuple) -> Touch:
        match what:
            case "member", b, element:
                return partial(self.toggle_element, b, element)
            case "set", b:
                return partial(self.toggle_set, ascii_uppercase[b])
        return None

    def controls(self) -> list[Element]:
        values_of_k = {k: f"k = {k}" for k in range(1, LARGEST_K + 1)}
        controls = [
            menu("Example", {name: name for name in PRESETS}, self.preset, Covering.of),
            menu("k", values_of_k, self.k, lambda k: self.edited(k=k)),
            button("Add a set", partial(self.resize, more_sets=1)),
            button("Remove a set", partial(self.resize, more_sets=-1)),
            button("Add an element", partial(self.resize, more_elements=1)),
            button("Remove an element", partial(self.resize, more_elements=-1)),
        ]
        return [row("grid", *controls)]

    def hint(self) -> str:
        return "Click a square to change a set, and a set's name to put it in a cover of your own."

    def offline(self) -> Offline:
        return Offline(
            lacking="Changing the sets",
            hint="Choose an example, and click a set's name to put it in a cover of your own.",
            works=["Example", "k", "set"],
            shown=(self.preset, self.k, self.cover),
        )

    def still_frame(self) -> Drawing:
        return self.frames()[FORWARD_FRAME]
