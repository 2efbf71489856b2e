"""Choosing between a board and tiles, and showing on either who has moved."""

from collections.abc import Iterable
from itertools import groupby

from ..._support.wording import listing
from ...matching import Matching, Move, all_seats, moves
from ...model import Instance, Selection
from ..engine.scene import Scene
from ..engine.style import short
from .board import Board, all_fit, board_for
from .tiles import Tiles

# The limits of a sentence on who moves.
MOST_CLAUSES = 4
MOST_NAMES = 4  # in one clause
MOST_LETTERS = 20  # in one name


def fixed_board(scene: Scene, instance: Instance) -> Board | Tiles:
    """Where to draw an instance's matchings, so that nothing shifts whichever seats open."""
    if all_fit(instance):
        return Board(scene, instance, all_seats(instance), range(len(instance.students)))
    return Tiles(scene, instance)


def board_or_tiles(scene: Scene, instance: Instance, edges: Matching) -> Board | Tiles:
    """Where to draw these edges: on a board if they fit, and otherwise on tiles."""
    board = board_for(scene, instance, needed=[seat for seat, _ in edges], edges=edges)
    return board or Tiles(scene, instance)


def described(instance: Instance, selection: Selection, most: int) -> str:
    """A list such as '2 in Poetry, 4 in Drama', of as many seminars as fit into about `most` letters."""
    running = [f"{size} in {short(name, most)}" for name, size in zip(instance.seminars, selection) if size]
    if not running:
        return "nobody placed"
    shown: list[str] = []
    letters_used = 0
    for part in running:
        letters_used += len(part) + len(", ")
        if shown and letters_used > most:  # the first seminar is shown even if it does not fit
            shown.append("…")
            break
        shown.append(part)
    return ", ".join(shown)


def who_moves(instance: Instance, changes: Iterable[Move]) -> str:
    """A sentence such as 'Fay moves from Robotics to Botany; Eli and Gus join Robotics.'

    It is empty if nobody changes seminar.
    """
    clauses = []
    for (source, target), same_way in groupby(changes, key=lambda move: move.way):
        if source != target:
            students = [move.student for move in same_way]
            clauses.append(_clause(instance, students, source, target))
    if not clauses:
        return ""
    if len(clauses) > MOST_CLAUSES + 1:  # a single further clause is not worth cutting
        clauses[MOST_CLAUSES:] = ["and so on"]
    return "; ".join(clauses) + "."


def _clause(instance: Instance, students: list[int], source: int | None, target: int | None) -> str:
    """Say that these students go from one seminar to another. None stands for being unplaced."""
    names = listing([short(instance.students[i], MOST_LETTERS) for i in students], most=MOST_NAMES)
    ending = "s" if len(students) == 1 else ""  # of the verb

    def seminar_name(b: int | None) -> str:
        assert b is not None, "nobody goes from unplaced to unplaced"
        return short(instance.seminars[b], MOST_LETTERS)

    if source is None:
        return f"{names} join{ending} {seminar_name(target)}"
    if target is None:
        return f"{names} leave{ending} {seminar_name(source)}"
    return f"{names} move{ending} from {seminar_name(source)} to {seminar_name(target)}"


def show_change(scene: Scene, instance: Instance, heading: str, old: Matching, now: Matching) -> str:
    """Draw the matching `now`, with the alternating paths from `old` marked. Returns who moved, in words."""
    board = board_or_tiles(scene, instance, old | now)
    board.change(heading, old, now)
    return who_moves(instance, moves(old, now))
