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
    # X and Y start as two overlapping sets, taken from the first two seats of each seminar.
    first_seats = [seat for seat in all_seats(instance) if seat.number < 2][:8]
    x = first_seats[:-2] or first_seats[:1]
    y = first_seats[1:4] + first_seats[-2:]
    record = exchange(instance, x, y)
    presets = {
        OWN: record,
        "Every case": proofs.every_case(),
        "Fig. 1": proofs.figure1(),
        "A cycle": proofs.with_cycle(),
    }
    return Player(Exchanging(presets, record))


class Exchanging(Overlaying[Exchange]):
    """The record of Lemma 2 for the chosen sets X and Y."""

    def toggle(self, letter: str, seat: Seat) -> Exchanging:
        """Put a seat into X or Y, or take it out."""
        record = self.record
        x = record.x ^ {seat} if letter == "X" else record.x
        y = record.y ^ {seat} if letter == "Y" else record.y
        return self.show(exchange(record.instance, x, y))

    def touch(self, what: tuple) -> Touch:
        match what:
            case "chip", letter, seat:
                return partial(self.toggle, letter, seat)
            case "seat", _, seat:
                # Four clicks take a seat from neither set to X, to both sets, to Y, and back to neither.
                is_in_x = seat in self.record.x
                is_in_y = seat in self.record.y
                return partial(self.toggle, "X" if is_in_x == is_in_y else "Y", seat)
        return super().touch(what)

    def draw_deal(self, scene: Scene) -> str:
        return draw_exchange_deal(self.record, self.dealt, scene)

    def seat_menus(self) -> list[Element]:
        if all_fit(self.record.instance, MOST_TO_CLICK):
            return []
        return [row("seats", self.seat_menu("X", self.record.x), self.seat_menu("Y", self.record.y))]

    def seat_menu(self, letter: str, members: frozenset[Seat]) -> Element:
        """A menu that adds any seat to X or Y, or removes it."""
        instance = self.record.instance
        label = f"Change {letter}"
        options: dict[Seat | None, str] = {None: f"{label}…"}
        for seat in all_seats(instance):
            verb = "Remove" if seat in members else "Add"
            options[seat] = f"{verb} {seat_name(instance, seat)}"

        def choose(seat: Seat | None) -> Exchanging | None:
            return None if seat is None else self.toggle(letter, seat)

        return menu(label, options, None, choose)

    def still_frame(self) -> Drawing:
        return frames(self.record)["components"]

    def hint(self) -> str:
        return f"Click a seat, or the boxes beside it, to put it in X or Y. {POINTING}"
