"""The tight grid, drawn so that a student's area is their worth."""

from functools import partial
from itertools import accumulate

from ..proofs.equal_costs import Grid
from .engine.scene import Drawing, Scene
from .engine.style import FONT, GREY, INK, PAPER, colour, figures, letters
from .parts.plot import draw_bars

MOST_BARS = 6
LABEL_HEIGHT = 0.22  # inches that a row needs to have labels


def grid_stages(record: Grid) -> dict[str, Drawing]:
    """The grid before the first step, and after each."""
    return {f"step {i}": partial(_step_stage, record, i) for i in range(record.k + 1)}


def _step_stage(record: Grid, i: int, scene: Scene) -> str:
    left, right = scene.panels(grid=6.8, gaps=3.2)
    _draw_cells(left, record, columns_taken=i)
    _draw_gaps(right, record, i)
    return _caption(record, i)


def _draw_cells(scene: Scene, record: Grid, columns_taken: int) -> None:
    """The grid, in which the columns that Greedy has taken are shaded."""
    k = record.k
    left, top = 0.85, 0.72
    scale = (scene.width - left - 0.1) / sum(record.worth)  # inches per unit of worth
    row_height = (scene.height - top - 0.1) / k
    has_labels = row_height > LABEL_HEIGHT

    scene.title("A cell is a student, and its area is their worth")
    for j, worth_so_far in enumerate(accumulate(record.worth)):
        worth = record.worth[j]
        x = left + scale * (worth_so_far - worth)
        width = scale * worth
        heading = _column_heading(j, k, width)
        ink = INK if j < k else GREY
        scene.text(x + width / 2, top - 0.15, heading, align="center", size=FONT - 1, ink=ink)
        scene.box(x, top, width, row_height * k, fill=colour(j) if j < columns_taken else PAPER, alpha=0.5)

        label = figures(worth)
        for row in range(k):
            scene.box(x, top + row_height * row, width, row_height, ink=GREY)
            if has_labels and len(label) < letters(width):
                scene.text(x + width / 2, top + row_height * (row + 0.5), label, align="center")
    if has_labels:
        for row in range(k):
            scene.text(left - 0.1, top + row_height * (row + 0.5), f"Row {row + 1}", align="right")


def _column_heading(j: int, k: int, width: float) -> str:
    """The longest heading that fits over column j. Only the first k columns are seminars."""
    headings = [f"Column {j + 1}", f"Col. {j + 1}", str(j + 1)] if j < k else ["no seminar"]
    for heading in headings:
        if len(heading) <= letters(width - 0.03, FONT - 1):
            return heading
    return ""


def _draw_gaps(scene: Scene, record: Grid, i: int) -> None:
    """A bar for each of the latest gaps, up to the one after step i."""
    bars = {}
    for step in range(i + 1)[-MOST_BARS:]:
        label = f"after {step}" if step else "at first"
        bars[label] = record.gaps[step]
    draw_bars(scene, "The gap", bars, full=record.best)


def _caption(record: Grid, i: int) -> str:
    k = record.k
    if i == k:
        profit = record.run.steps[i].profit
        return (
            f"Greedy has used its {k} picks on the columns, and earns {figures(profit)} of "
            f"{figures(record.best)}, which is {profit / record.best:.1%}. The unshaded cells are the gap."
        )
    gap = record.gaps[i]
    if i == 0:
        so_far = f"The {k} rows together seat every student, and earn {figures(record.best)}."
    else:
        so_far = f"After {i} of {k} picks, the gap is {figures(gap)}, the worth of the unshaded cells."
    return f"{so_far} Any row would gain {figures(gap / k)}, and so does Column {i + 1}, which wins the tie."
