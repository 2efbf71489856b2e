"""Pictures of one matching, of the change from one to another, and of Lemma 1."""

from matplotlib.axes import Axes

from .._support.wording import counted, number
from ..matching import aligned, best_matching, seated, seats, weight
from ..model import Assignment, Instance, Result, SelectionLike, assignment_of
from ..proofs.lemma_1 import Filling
from .engine.canvas import Picture, paint
from .engine.scene import Drawing, Scene
from .engine.style import PALE, figures
from .parts.board import Board
from .parts.changes import board_or_tiles, described, show_change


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
    The graph has 4 open seats and 8 students. The bold edges are a best matching, of weight 32.
    """
    chosen = seats(instance.selection(selection))
    best = best_matching(instance, chosen)

    def drawing(scene: Scene) -> str:
        board = board_or_tiles(scene, instance, best)
        if isinstance(board, Board):
            board.band(frozenset((seat, i) for seat in chosen for i in board.students), PALE, width=0.8)
        board.single("Every open seat meets every student", best, chosen)
        students = counted(len(instance.students), "student")
        text = f"The graph has {counted(len(chosen), 'open seat')} and {students}."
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

    def drawing(scene: Scene) -> str:
        heading = f"Profit {figures(now.profit)}"
        told = show_change(scene, instance, heading, old, aligned(seated(now), old))
        return f"{described(instance, now.selection, 120)}: profit {number(now.profit)}. {told}".strip()

    return paint(drawing, ax, 5.5)


def filling_stages(record: Filling) -> dict[str, Drawing]:
    """The matching with its empty seats, beside the same matching filled."""

    def fill(scene: Scene) -> str:
        instance = record.instance
        left, right = scene.panels(partial=1, full=1)
        total = figures(weight(instance, record.partial))
        board = board_or_tiles(left, instance, record.full)
        board.single(f"M: weight {total}", record.partial, seats(record.selection))
        heading = f"Filled: profit {figures(record.assignment.profit)}"
        moves = show_change(right, instance, heading, record.partial, record.full)
        empty = counted(len(record.full - record.partial), "open seat")
        did = f"M leaves {empty} empty, so {moves}" if moves else "M fills every open seat already."
        return f"{did} The total weight stays {total}."

    return {"fill": fill}
