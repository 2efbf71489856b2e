"""The explorer of Lemma 2: choose X and Y, then follow the proof or deal the edges."""

from __future__ import annotations

from functools import partial

from ipywidgets import Widget

from .. import proofs
from ..draw.any_proof import frames
from ..draw.engine.scene import Drawing, Scene
from ..draw.lemma_2 import draw_exchange_deal
from ..draw.parts.board import MOST_TO_CLICK, all_fit, seat_name
from ..matching import Seat, all_seats
from ..model import Instance
from ..proofs.lemma_2 import Exchange, exchange
from .engine.markup import Element, menu, row
from .engine.player import Player
from .engine.svg import Touch
from .parts.overlay import OWN, POINTING, Overlaying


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
                letter = "X" if (seat in self.record.x) == (seat in self.record.y) else "Y"
                return partial(self.flip, letter, seat)
        return super().touch(what)

    def draw_deal(self, scene: Scene) -> str:
        return draw_exchange_deal(self.record, self.dealt, scene)

    def seat_menus(self) -> list[Element]:
        instance = self.record.instance
        if all_fit(instance, MOST_TO_CLICK):
            return []

        def seat_menu(letter: str, members: frozenset[Seat]) -> Element:
            verbs = {seat: "Remove" if seat in members else "Add" for seat in all_seats(instance)}
            options = {seat: f"{verb} {seat_name(instance, seat)}" for seat, verb in verbs.items()}
            label = f"Change {letter}"
            return menu(label, {None: f"{label}…", **options}, None, lambda s: s and self.flip(letter, s))

        return [row("seats", seat_menu("X", self.record.x), seat_menu("Y", self.record.y))]

    def still_frame(self) -> Drawing:
        return frames(self.record)["components"]

    def hint(self) -> str:
        return f"Click a seat, or the boxes beside it, to put it in X or Y. {POINTING}"
