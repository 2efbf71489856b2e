"""The explorers of Lemmas 2 and 3: choose the two sets of seats, then follow the proof or deal the edges."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Generic, Self, TypeVar

from ipywidgets import Widget

from .. import proofs
from ..algorithms import greedy
from ..draw.board import MOST_TO_CLICK, all_fit, seat_name
from ..draw.exchange import draw_exchange_deal
from ..draw.scene import Drawing, Sheet
from ..draw.splitting import draw_split_deal
from ..draw.stages import frames
from ..draw.strands import MOST_STRANDS
from ..history import reference
from ..matching import Seat, all_seats
from ..model import Instance, Selection
from ..proofs.exchange import Exchange, exchange
from ..proofs.splitting import Split
from .activity import Activity, Offline
from .markup import Element, menu, row, switch
from .player import Player
from .seats import size_menus, toggled
from .svg import Touch

PROOF, DEAL, OWN = "The proof", "You deal", "This instance"
Record = TypeVar("Record", Exchange, Split)


def explore_lemma2(instance: Instance) -> Widget:
    """Click seats into the sets X and Y, and follow the exchange or deal it yourself (lesson 4).

    Parameters
    ----------
    instance
        The example to start with. A menu offers three others.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.explore_lemma2(examples.running())
    """
    firsts = [seat for seat in all_seats(instance) if seat.number < 2][:8]
    own = exchange(instance, firsts[:-2] or firsts[:1], firsts[1:4] + firsts[-2:])
    presets = {"Every case": proofs.every_case(), "Fig. 1": proofs.figure1(), "A cycle": proofs.with_cycle()}
    return Player(Exchanging({OWN: own, **presets}, own))


def explore_lemma3(instance: Instance) -> Widget:
    """Click seats into the selections S and T, and follow how every M_b is built or deal it yourself.

    Parameters
    ----------
    instance
        The example to start with. T starts as its optimum, and S as one of Greedy's selections (lesson 6).

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.explore_lemma3(examples.running())
    """
    target = reference(instance).assignment.selection
    room = len(instance.students) - max(target, default=0)
    start = [step.selection for step in greedy(instance).steps if sum(step.selection) <= room][-1]
    own = proofs.lemma3(instance, start, target)
    return Player(Splitting({OWN: own, "Fig. 2": proofs.figure2()}, own))


@dataclass(frozen=True, eq=False)
class Overlaying(Activity, Generic[Record]):
    """A record, the preset that it came from, and to whom the student has dealt its components."""

    presets: Mapping[str, Record]
    record: Record
    preset: str = OWN
    mode: str = PROOF
    dealt: Mapping[int, Any] = field(default_factory=dict)

    @abstractmethod
    def draw_deal(self, sheet: Sheet) -> str:
        """The picture in which the student deals."""

    @abstractmethod
    def seat_menus(self) -> list[Element]:
        """Menus for an instance with too many seats to click on."""

    def show(self, record: Record) -> Self:
        """Go to another record, with nothing dealt."""
        return replace(self, record=record, dealt={})

    def deal(self, k: int, owner: Any) -> Self:
        """Give component k away, or take it back from the owner who has it."""
        others = {j: other for j, other in self.dealt.items() if j != k}
        return replace(self, dealt=others if self.dealt.get(k) == owner else others | {k: owner})

    def frames(self) -> list[Drawing]:
        if self.mode == PROOF:
            return list(frames(self.record).values())
        if (count := len(self.record.components)) > MOST_STRANDS:
            raise ValueError(
                f"That makes {count} components, and at most {MOST_STRANDS} can be dealt by hand."
            )
        return [self.draw_deal]

    def offline(self) -> Offline:
        hint = "Choose an example, and point at a component to light it."
        return Offline("Changing the seats, or dealing,", hint, ["Example"], self.preset)

    def touch(self, what: tuple) -> Touch:
        return partial(self.deal, *what[1:]) if what[0] == "deal" else None

    def controls(self) -> list[Element]:
        def load(name: str) -> Activity:
            return replace(self.show(self.presets[name]), preset=name)

        return [
            *self.seat_menus(),
            menu("Example", {name: name for name in self.presets}, self.preset, load),
            switch("Mode", [PROOF, DEAL], self.mode, lambda mode: replace(self, mode=mode)),
        ]


class Exchanging(Overlaying[Exchange]):
    """Lemma 2."""

    def flip(self, letter: str, seat: Seat) -> Exchanging:
        """Put a seat into X or Y, or take it out."""
        x, y = self.record.x, self.record.y
        x, y = (x ^ {seat}, y) if letter == "X" else (x, y ^ {seat})
        return self.show(exchange(self.record.instance, x, y))

    def touch(self, what: tuple) -> Touch:
        match what:
            case "chip", letter, seat:
                return partial(self.flip, letter, seat)
            case "seat", _, seat:  # in neither, in X, in both, in Y, and round again
                return partial(
                    self.flip, "X" if (seat in self.record.x) == (seat in self.record.y) else "Y", seat
                )
        return super().touch(what)

    def draw_deal(self, sheet: Sheet) -> str:
        return draw_exchange_deal(self.record, self.dealt, sheet)

    def seat_menus(self) -> list[Element]:
        instance = self.record.instance
        if all_fit(instance, MOST_TO_CLICK):
            return []

        def seat_menu(letter: str, members: frozenset[Seat]) -> Element:
            options = {
                s: ("Remove " if s in members else "Add ") + seat_name(instance, s)
                for s in all_seats(instance)
            }
            label = f"Change {letter}"
            return menu(label, {None: f"{label}…", **options}, None, lambda s: s and self.flip(letter, s))

        return [row("seats", seat_menu("X", self.record.x), seat_menu("Y", self.record.y))]

    def telling(self) -> Drawing:
        return frames(self.record)["components"]

    def hint(self) -> str:
        return "Click a seat, or the boxes beside it, to put it in X or Y. Point at a component to light it."


class Splitting(Overlaying[Split]):
    """Lemma 3."""

    def choose(self, letter: str, selection: Selection) -> Splitting:
        """Replace S or T."""
        s, t = (selection, self.record.t) if letter == "S" else (self.record.s, selection)
        return self.show(proofs.lemma3(self.record.instance, s, t))

    def touch(self, what: tuple) -> Touch:
        match what:
            case "chip" | "seat", "S" | "T" as letter, seat:
                now = self.record.s if letter == "S" else self.record.t
                return lambda: self.choose(letter, toggled(self.record.instance, now, seat))
        return super().touch(what)

    def draw_deal(self, sheet: Sheet) -> str:
        return draw_split_deal(self.record, self.dealt, sheet)

    def seat_menus(self) -> list[Element]:
        record = self.record
        return [
            *size_menus("S", record.instance, record.s, partial(self.choose, "S")),
            *size_menus("T", record.instance, record.t, partial(self.choose, "T")),
        ]

    def hint(self) -> str:
        return (
            "Click the boxes beside a seat to open or close it in S or T. Point at a component to light it."
        )
