"""Choosing between a board and tiles, and showing on either who has moved."""

from collections.abc import Iterable
from itertools import accumulate, groupby

from ..._support.wording import listing
from ...matching import Matching, Move, all_seats, moves
from ...model import Instance, Selection
from ..engine.scene import Scene
from ..engine.style import short
from .board import Board, all_fit, board_for
from .tiles import Tiles

MOST_TOLD = 4  # parts of a sentence on who moves


def fixed_board(scene: Scene, instance: Instance) -> Board | Tiles:
    """Where to draw an instance's matchings, so that nothing shifts whichever seats open."""
    if all_fit(instance):
        return Board(scene, instance, all_seats(instance), range(len(instance.students)))
    return Tiles(scene, instance)


def board_or_tiles(scene: Scene, instance: Instance, edges: Matching) -> Board | Tiles:
    """Where to draw these edges."""
    board = board_for(scene, instance, [seat for seat, _ in edges], edges)
    return board or Tiles(scene, instance)


def described(instance: Instance, selection: Selection, most: int) -> str:
    """'2 in Poetry, 4 in Drama', for as many seminars as fit into about `most` letters."""
    running = [f"{k} in {short(name, most)}" for name, k in zip(instance.seminars, selection) if k]
    shown = [part for part, end in zip(running, accumulate(len(part) + 2 for part in running)) if end <= most]
    shown = shown or running[:1]
    return ", ".join(shown if shown == running else [*shown, "…"]) or "nobody placed"


def who_moves(instance: Instance, changes: Iterable[Move]) -> str:
    """'Fay moves from Robotics to Botany; Eli and Gus join Robotics.', or nothing if nobody does."""
    told = []
    for (source, target), alike in groupby(changes, key=lambda move: move.way):
        names = [short(instance.students[move.student], 20) for move in alike]
        left, joined = ("" if b is None else short(instance.seminars[b], 20) for b in (source, target))
        s = "s" if len(names) == 1 else ""
        if source is None or target is None:
            did = f"leave{s} {left}" if target is None else f"join{s} {joined}"
        else:
            did = f"move{s} from {left} to {joined}"
        if source != target:
            told.append(f"{listing(names, 4)} {did}")
    if len(told) > MOST_TOLD + 1:
        told[MOST_TOLD:] = ["and so on"]
    return "; ".join(told) + "." if told else ""


def show_change(scene: Scene, instance: Instance, heading: str, old: Matching, now: Matching) -> str:
    """Draw the matching `now`, with the alternating paths from `old` marked. Returns who moved, in words."""
    board_or_tiles(scene, instance, old | now).change(heading, old, now)
    return who_moves(instance, moves(old, now))
