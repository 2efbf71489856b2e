"""An optimum by areas, and Greedy's densities as a staircase."""

from functools import partial
from itertools import pairwise

from matplotlib.axes import Axes

from .._support.wording import counted, isolated, listing
from ..model import Assignment, Instance
from ..paper import opened
from ..proofs.staircases import Staircase, staircase
from .engine.canvas import Picture, paint
from .engine.scene import Drawing, Scene
from .engine.style import GREY, HEIGHT, PALETTE, RED, VIOLET, colour, figures, letters, short
from .parts.plot import Plot, blocks, stairs

DASHES = ["dashed", "dashdot", "dotted"]  # for the three largest seminars
MOST_LABELS = 12  # a longer staircase has no names on its blocks
MOST_BLOCKS = 60  # a longer staircase is only an outline
CELLS_LEFT = 1.6  # inches, which hold the name and the size of a row's seminar
LABEL_HEIGHT = 0.22  # inches that a row needs to have labels


def areas(instance: Instance, step: int = 0, ax: Axes | None = None) -> Picture:
    """An optimum with a row per seminar and a cell per student, whose area is that student's profit.

    Parameters
    ----------
    step
        After this many of Greedy's steps, the part of each cell that Greedy earns is shaded. -1 is the last.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples
    >>> draw.areas(examples.below_half(), step=4).text.split(". ")[-1]
    'After 4 steps, Greedy has 8 seats and earns 316 of 713, and shading shows what it earns in each cell.'
    """
    record = staircase(instance)
    rows = max(len(opened(record.opt.selection)), 1)
    height = min(HEIGHT, 0.6 + 0.7 * rows)
    return paint(partial(_draw_areas, record, step), ax, height=height)


def _draw_areas(record: Staircase, step: int, scene: Scene) -> str:
    _draw_cells(scene, record, step)
    opt = record.opt
    fillers = [i for i, profit in enumerate(opt.earnings()) if profit == 0 and opt.seminar_of[i] is not None]
    caption = "Each row is a seminar of the optimum, with its size in brackets."
    if fillers:
        caption += f" The picture leaves out {counted(len(fillers), 'filler')}, whose profit is 0."
    return f"{caption} {_cells_caption(record, step)}"


def _draw_cells(scene: Scene, record: Staircase, step: int) -> None:
    """The optimum's cells, each shaded as far as Greedy earns its student's profit after this step."""
    opt = record.opt
    greedy_assignment = record.run.assignment_at(step)
    opt_earnings = opt.earnings()
    greedy_earnings = greedy_assignment.earnings()
    rows = opened(opt.selection)
    row_height = min(0.9, (scene.height - 0.55) / max(len(rows), 1))
    widest_row = _best_seminar_profit(opt) or 1
    scale = (scene.width - CELLS_LEFT - 0.1) / widest_row  # inches per unit of profit

    scene.title("A cell is a student; its area is their profit")
    for row, (b, size) in enumerate(rows):
        y = 0.45 + row_height * row
        if row_height > LABEL_HEIGHT:
            label = f"{short(opt.instance.seminars[b])} ({size})"
            scene.text(CELLS_LEFT - 0.1, y + row_height / 2, label, align="right")
        x = CELLS_LEFT
        for i in opt.members(b):
            if opt_earnings[i] == 0:
                continue
            greedy_seminar = greedy_assignment.seminar_of[i]
            if greedy_seminar is not None:
                shaded_width = scale * min(greedy_earnings[i], opt_earnings[i])
                fill = colour(greedy_seminar) if _has_colour(record, greedy_seminar) else GREY
                scene.box(x, y, shaded_width, row_height, fill=fill, alpha=0.5, key=f"shade {i}")
            width = scale * opt_earnings[i]
            _draw_cell(scene, x, y, width, row_height, label=figures(opt_earnings[i]))
            x += width


def _best_seminar_profit(assignment: Assignment) -> float:
    """The most that an assignment earns in one seminar."""
    earnings = assignment.earnings()
    totals = []
    for b, _ in opened(assignment.selection):
        totals.append(sum(earnings[i] for i in assignment.members(b)))
    return max(totals, default=0)


def _draw_cell(scene: Scene, x: float, y: float, width: float, height: float, label: str) -> None:
    """A cell's outline, and its label if that fits either across or upright."""
    scene.box(x, y, width, height, ink=GREY, width=0.8)
    centre = x + width / 2, y + height / 2
    if height > LABEL_HEIGHT and len(label) < letters(width):
        scene.text(*centre, label, align="center")
    elif width > 0.2 and len(label) < letters(height):
        scene.text(*centre, label, align="center", upright=True)


def _cells_caption(record: Staircase, step: int) -> str:
    assignment = record.run.assignment_at(step)
    optimum = figures(record.opt.profit)
    if not any(assignment.selection):
        return f"The cells add up to the optimum, {optimum}."
    steps = counted(step % len(record.run.steps), "step")  # a negative step counts from the end
    seats = counted(sum(assignment.selection), "seat")
    return (
        f"After {steps}, Greedy has {seats} and earns {figures(assignment.profit)} of {optimum}, "
        "and shading shows what it earns in each cell."
    )


def _has_colour(record: Staircase, b: int) -> bool:
    """Whether seminar b is coloured. If the colours are too few, only the optimum's seminars get one."""
    return len(record.opt.selection) <= len(PALETTE) or record.opt.selection[b] > 0


def staircase_stages(record: Staircase) -> dict[str, Drawing]:
    """Each step beside the optimum's areas, then the whole staircase, and then the inequality."""
    stages: dict[str, Drawing] = {}
    for i in range(len(record.run.steps)):
        stages[f"step {i}"] = partial(_step_stage, record, i)
    stages["staircase"] = partial(_deadlines_stage, record)
    stages["inequality"] = partial(_inequality_stage, record)
    return stages


def _step_stage(record: Staircase, i: int, scene: Scene) -> str:
    left, right = scene.panels(areas=5.8, stairs=4.2)
    _plot_steps(right, record, i, right_margin=0.25)
    _draw_cells(left, record, i)

    instance = record.opt.instance
    selection = record.run.steps[i].selection
    unplaced = len(instance.students) - sum(selection)
    too_large = []
    for b, size in opened(record.opt.selection):
        if size - selection[b] > unplaced:
            too_large.append(isolated(instance.seminars[b]))
    caption = _cells_caption(record, i)
    if too_large:
        caption += f" Too few students are left for {listing(too_large)}."
    return caption


def _plot_steps(scene: Scene, record: Staircase, i: int, right_margin: float) -> Plot:
    """Greedy's first i steps as a staircase, on scales that hold the whole run."""
    instance = record.opt.instance
    steps = record.run.steps
    plot = Plot(
        scene,
        "Greedy's steps: area is profit",
        across=("seats used, x", 0, len(instance.students) or 1),
        up=("density d(x)", 0, 1.1 * record.densities[0] or 1),
        right=right_margin,
    )
    if len(steps) > MOST_BLOCKS:
        seats = sum(steps[i].selection)
        corners = [(0, 0), *stairs(record.densities[:seats]), (seats, 0)]
        outline = [plot.at(x, density) for x, density in corners]
        scene.line(*outline)
        return plot

    items = []
    for before, after in pairwise(steps[: i + 1]):
        b = next(b for b, size in enumerate(after.selection) if size > before.selection[b])
        cost = after.selection[b] - before.selection[b]
        gain = after.profit - before.profit
        colour_index = b if _has_colour(record, b) else None
        items.append((colour_index, instance.seminars[b], cost, gain))
    blocks(plot, items, labelled=len(steps) <= MOST_LABELS)
    return plot


def _deadlines_stage(record: Staircase, scene: Scene) -> str:
    """The whole staircase, with the deadline and the cap of each of the optimum's largest seminars."""
    instance = record.opt.instance
    n = len(instance.students)
    sizes = dict(opened(record.opt.selection))
    largest_first = sorted(sizes, key=lambda b: sizes[b], reverse=True)

    last_step = len(record.run.steps) - 1
    plot = _plot_steps(scene, record, last_step, right_margin=3.0)
    _, top = plot.up
    for b, dash in zip(largest_first, DASHES):
        deadline = n - sizes[b]
        density = record.densities[deadline]
        outline = [(deadline, top), (deadline, density), (n, density), (n, 0)]
        label = f"{short(instance.seminars[b])}: {sizes[b]} × {figures(density)}"
        plot.curve(label, outline, ink=colour(b), dash=dash, width=3)
    plot.legend()
    return (
        "Each coloured line belongs to a seminar of the optimum, and comes down from the top at its "
        "deadline. After that the seminar may not fit, and it can gain at most the area under the line's "
        "horizontal part."
    )


def _inequality_stage(record: Staircase, scene: Scene) -> str:
    gaps = record.gaps
    all_caps = _sums_of_caps(record, fitting_only=False)
    fitting_caps = _sums_of_caps(record, fitting_only=True)

    plot = Plot(
        scene,
        "The caps of the pieces against the gap",
        across=("seats used, x", 0, len(record.opt.instance.students) or 1),
        up=("profit", 0, 1.05 * max(all_caps + gaps) or 1),
        right=3.0,
    )
    plot.curve("all caps", stairs(all_caps[:-1]), ink=VIOLET)
    plot.curve("caps of those that fit", stairs(fitting_caps[:-1]), ink=RED, dash="dotted")
    plot.curve("the gap h(x)", list(enumerate(gaps)), dash="dashed")
    plot.legend()

    caption = "The sum of all the caps is always at least the gap."
    tolerance = 1e-9 * record.opt.profit
    for x, gap in enumerate(gaps):
        if fitting_caps[x] < gap - tolerance:
            return f"{caption} The sum over the pieces that fit falls below the gap at x = {x}."
    return f"{caption} The sum over the pieces that fit is also at least the gap here."


def _sums_of_caps(record: Staircase, fitting_only: bool) -> list[float]:
    """For each x from 0 to the number of students, the sum of the pieces' caps once Greedy has x seats."""
    variant = Staircase(record.run, record.opt, fitting_only)
    n = len(record.opt.instance.students)
    return [sum(variant.caps(x).values()) for x in range(n + 1)]
