"""Pictures of one matching, and of the change from one to another."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby

from matplotlib.axes import Axes

from ..matching import Matching, Move, aligned, all_seats, best_matching, moves, seated, seats, weight
from ..model import Assignment, Instance, Result, SelectionLike, assignment_of, number
from ..wording import counted, listing
from .board import Board, all_fit, board_for
from .canvas import Picture, paint
from .scene import Sheet
from .style import PALE, figures, short
from .tiles import Tiles

MOST_TOLD = 4  # parts of a sentence on who moves


def fixed_stage(sheet: Sheet, instance: Instance) -> Board | Tiles:
    """Where to draw an instance's matchings, so that nothing shifts whichever seats open."""
    if all_fit(instance):
        return Board(sheet, instance, all_seats(instance), range(len(instance.students)))
    return Tiles(sheet, instance)


def stage_for(sheet: Sheet, instance: Instance, edges: Matching) -> Board | Tiles:
    """Where to draw these edges."""
    board = board_for(sheet, instance, [seat for seat, _ in edges], edges)
    return board or Tiles(sheet, instance)


def who_moves(instance: Instance, changes: Iterable[Move]) -> str:
    """'Fay moves from Robotics to Botany; Eli and Gus join Robotics.', or nothing if nobody does."""
    told = []
    for way, alike in groupby(changes, key=lambda move: move.way):
        names = [short(instance.students[move.student], 20) for move in alike]
        left, joined = ("" if b is None else short(instance.seminars[b], 20) for b in way)
        s = "s" * (len(names) == 1)
        if None in way:
            did = f"leave{s} {left}" if way[1] is None else f"join{s} {joined}"
        else:
            did = f"move{s} from {left} to {joined}"
        if way[0] != way[1]:
            told.append(f"{listing(names, 4)} {did}")
    if len(told) > MOST_TOLD + 1:
        told[MOST_TOLD:] = ["and so on"]
    return "; ".join(told) + "." * bool(told)


def show_change(sheet: Sheet, instance: Instance, heading: str, old: Matching, now: Matching) -> str:
    """Draw the matching `now`, with the alternating paths from `old` marked. Returns who moved, in words."""
    stage_for(sheet, instance, old | now).change(heading, old, now)
    return who_moves(instance, moves(old, now))


def bipartite(instance: Instance, selection: SelectionLike, ax: Axes | None = None) -> Picture:
    """The bipartite representation of a selection, with a maximum-weight matching in bold.

    Parameters
    ----------
    selection
        A size per seminar, or a mapping or Series from seminar names to sizes.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples
    >>> draw.bipartite(examples.running(), {"Poetry": 2, "Robotics": 2})
    4 open seats and 8 students. The bold edges are a best matching, of weight 32.
    """
    chosen = seats(instance.selection(selection))
    best = best_matching(instance, chosen)

    def drawing(sheet: Sheet) -> str:
        board = stage_for(sheet, instance, best)
        if isinstance(board, Board):
            board.band(frozenset((seat, i) for seat in chosen for i in board.students), PALE, width=0.8)
        board.single("Every open seat meets every student", best, chosen)
        text = f"{counted(len(chosen), 'open seat')} and {counted(len(instance.students), 'student')}."
        return f"{text} The bold edges are a best matching, of weight {number(weight(instance, best))}."

    return paint(drawing, ax, 5.5)


def matching(
    assignment: Assignment | Result, before: Assignment | Result | None = None, ax: Axes | None = None
) -> Picture:
    """An assignment as a matching of seats and students.

    Parameters
    ----------
    assignment
        An `Assignment`, a `Run` or a `Solution`.
    before
        An earlier one for the same instance. The paths of those who have moved since are marked.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples, greedy
    >>> run = greedy(examples.running())
    >>> draw.matching(run.assignment_at(2), before=run.assignment_at(1))
    1 in Poetry, 2 in Robotics: profit 25. Cleo and Fay join Robotics.
    """
    now = assignment_of(assignment)
    earlier = assignment_of(before or now)
    instance, old = now.instance, seated(earlier)
    if earlier.instance.profits.shape != instance.profits.shape:
        raise ValueError("before must be an assignment of the same students and seminars")

    def drawing(sheet: Sheet) -> str:
        heading = f"Profit {figures(now.profit)}"
        told = show_change(sheet, instance, heading, old, aligned(seated(now), old))
        described = short(instance.describe(now.selection), 120)
        return f"{described}: profit {number(now.profit)}. {told}".strip()

    return paint(drawing, ax, 5.5)
