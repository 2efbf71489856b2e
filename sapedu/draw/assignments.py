"""Pictures of an instance's profits, of an assignment's sizes, and of one that is made by hand."""

import math
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise
from textwrap import wrap

import numpy as np
from matplotlib.axes import Axes

from .._support.wording import counted, isolated, listing, number
from ..model import Assignment, Instance, Result, assignment_of
from ..model.sizes import Sizes
from ..optimum import Solution
from .engine.canvas import Picture, paint
from .engine.scene import FRONT, NODES, Point, Scene, Spot
from .engine.style import (
    FONT,
    GREY,
    INK,
    PALE,
    PAPER,
    RED,
    SMALL,
    WIDTH,
    colour,
    figures,
    length,
    letters,
    short,
)
from .parts.history import optimum_or_bound
from .parts.plot import Plot
from .parts.tables import printable, profit_table

SHADING = "A deeper shade means a higher profit."
SIZES_LEGEND = "Allowed sizes, besides 0"
NO_ROOM = "…"  # stands for allowed sizes that are in the description
SIZES_LINE = 0.2  # inches, for each line under the profit table
MOST_SHADES = 40  # rows or columns of a heat map; beyond that, neighbours share one
SHORT_LIST = 8  # seminars whose sizes get a narrow picture with tall rows
LIST_WIDTH = 7.0  # inches, for such a picture
MOST_LISTED = 150  # seminars in the picture of the sizes
SIZES_HEAD = 0.75  # inches, for the title and the legend of that picture
LABEL_WIDTH = 0.85  # inches, for the number after a size's bar
SHORTEST_BARS = 0.8  # inches, which the bars keep however long the names are
INCHES_PER_POINT = 0.0085  # the width of a letter in a name, for each point of the type size
DOTS_PER_INCH = 50  # allowed sizes that are closer together than this share a dot
MOST_SEMINARS = 7  # in an assignment whose students can be dragged
MOST_STUDENTS = 13
CHIPS_LEFT = 1.45  # inches, which hold a seminar's name and its allowed sizes


def profits(subject: Instance | Assignment | Result, ax: Axes | None = None) -> Picture:
    """The profit table over each seminar's allowed sizes, or a heat map if there are too many numbers.

    Allowed sizes that the picture has no room for are listed in its description.

    Parameters
    ----------
    subject
        An `Instance`. Or an `Assignment`, a `Run` or a `Solution`, whose places are boxed in the table.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples, greedy
    >>> draw.profits(greedy(examples.running()))
    The profits of 8 students in 4 seminars. Boxes mark where each student sits.
    """
    if isinstance(subject, Instance):
        instance = subject
    else:
        subject = assignment_of(subject)
        instance = subject.instance
    width = min(WIDTH, max(5, 1.4 + 1.1 * len(instance.seminars)))
    return paint(partial(_draw_profits_and_sizes, subject), ax, width=width)


def _draw_profits_and_sizes(subject: Instance | Assignment, scene: Scene) -> str:
    """The profits, with each seminar's allowed sizes under its column."""
    instance = subject if isinstance(subject, Instance) else subject.instance
    all_seminars = range(len(instance.seminars))
    columns = _table_columns(instance, scene)
    if not columns:
        return draw_profits(subject, scene) + _sizes_in_words(instance, all_seminars)

    left, right = columns[0]
    font = FONT if right - left > 0.85 else SMALL
    labels = [_size_lines(allowed, letters(right - left, font)) for allowed in instance.sizes]
    left_out = [b for b in all_seminars if labels[b] == [NO_ROOM]]
    line_count = max(len(lines) for lines in labels) + 1  # the last line is the legend

    table = scene.part("table", 0, 0, scene.width, scene.height - SIZES_LINE * line_count)
    caption = draw_profits(subject, table)
    _draw_allowed_sizes(scene, columns, labels, font)
    return caption + _sizes_in_words(instance, left_out)


def _size_lines(allowed: Sizes, width: int) -> list[str]:
    """A seminar's sizes in one or two lines of `width` letters, or a sign that they do not fit."""
    lines = wrap(str(allowed), width, break_long_words=False, break_on_hyphens=False)
    if len(lines) > 2 or max(map(len, lines)) > width:
        return [NO_ROOM]
    return lines


def _draw_allowed_sizes(
    scene: Scene, columns: list[tuple[float, float]], labels: list[list[str]], font: float
) -> None:
    """Under the table that is on the scene: a rule, the lines of each column's label, and a legend."""
    table_left = columns[0][0]
    table_right = columns[-1][1]
    table_bottom = _cells(scene)[-1].points[1][1]
    rule_y = table_bottom + 0.03
    scene.line((table_left, rule_y), (table_right, rule_y), ink=GREY, width=0.8)

    first_line_y = rule_y + 0.13
    for (left, right), lines in zip(columns, labels):
        for k, line in enumerate(lines):
            scene.text((left + right) / 2, first_line_y + SIZES_LINE * k, line, align="center", size=font)

    legend_x = max(1.0, (table_left + table_right) / 2)  # a table of one column is narrower than the legend
    legend_y = first_line_y + SIZES_LINE * max(len(lines) for lines in labels)
    scene.text(legend_x, legend_y, SIZES_LEGEND, align="center", ink=GREY, size=SMALL)


def _cells(scene: Scene) -> list[Spot]:
    """The cells of the profit table that is drawn on a scene."""
    return [shape for shape in scene.shapes if isinstance(shape, Spot) and shape.what[0] == "cell"]


def _table_columns(instance: Instance, scene: Scene) -> list[tuple[float, float]]:
    """The left and right edge of each column that the table would have on this scene. A heat map has none."""
    if not printable(scene, instance):
        return []
    trial = Scene(scene.width, scene.height)
    profit_table(trial, instance, places={})
    first_row = _cells(trial)[: len(instance.seminars)]
    return [(cell.points[0][0], cell.points[1][0]) for cell in first_row]


def _sizes_in_words(instance: Instance, seminars: Sequence[int]) -> str:
    """A sentence for the end of a caption, on the allowed sizes of these seminars, if there are any."""
    if not seminars:
        return ""
    rules = [f"{instance.sizes[b]!r} for {isolated(instance.seminars[b])}" for b in seminars[:SHORT_LIST]]
    sentence = f" The allowed sizes are {listing(rules, most=SHORT_LIST)}."
    if len(seminars) > SHORT_LIST:
        sentence += " The instance's attribute sizes has the rest."
    return sentence


def draw_profits(subject: Instance | Assignment, scene: Scene) -> str:
    """The profit table, or a heat map if the table has too many numbers."""
    if isinstance(subject, Instance):
        instance = subject
        places = {}
    else:
        instance = subject.instance
        places = dict(enumerate(subject.seminar_of))
    n, m = instance.profits.shape
    caption = f"The profits of {counted(n, 'student')} in {counted(m, 'seminar')}."

    if not printable(scene, instance):
        _draw_heat_map(scene, instance)
        return f"{caption} The table is too large to print. {SHADING}"
    profit_table(scene, instance, places)
    if places:
        return f"{caption} Boxes mark where each student sits."
    return f"{caption} {SHADING}"


def _draw_heat_map(scene: Scene, instance: Instance) -> None:
    """The table in blocks of neighbouring students and seminars, each shaded by its mean profit."""
    n, m = instance.profits.shape
    seminar_ranges = _ranges(m)
    means = {}
    for low, high in _ranges(n):
        for left, right in seminar_ranges:
            means[left, right, low, high] = instance.profits[low:high, left:right].mean()
    highest_mean = max(means.values(), default=0)

    heading = "Profits (summary: deeper is more)"
    plot = Plot(scene, heading, across=("seminar", 0, m or 1), up=("student", 0, n or 1))
    for (left, right, low, high), mean in means.items():
        if mean:
            x0, y0 = plot.at(left, high)
            x1, y1 = plot.at(right, low)
            scene.box(x0, y0, x1 - x0, y1 - y0, fill=INK, alpha=mean / highest_mean)


def _ranges(count: int) -> list[tuple[int, int]]:
    """The starts and ends of at most `MOST_SHADES` ranges that share out `count` rows or columns."""
    boundaries = np.linspace(0, count, MOST_SHADES + 1).astype(int)
    return list(pairwise(np.unique(boundaries)))


def sizes(assignment: Assignment | Result, ax: Axes | None = None) -> Picture:
    """Each seminar's size as a bar over its allowed sizes, in red where it breaks the rule.

    A long list flows into as many columns as its names leave room for, and a very long one is cut short.

    Parameters
    ----------
    assignment
        An `Assignment`, a `Run` or a `Solution`.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import Assignment, draw, examples
    >>> draw.sizes(Assignment(examples.running(), [0, 0, 1, 2, 2, 3, 3, 3]))
    Not feasible: Robotics has 1 student (allowed: {0, 2, 4}) and Drama has 2 students (allowed: {0, 4}).
    """
    assignment = assignment_of(assignment)
    seminars = assignment.instance.seminars
    is_narrow = len(seminars) <= SHORT_LIST and _names_width(seminars, FONT) <= LIST_WIDTH / 2
    width = LIST_WIDTH if is_narrow else WIDTH
    return paint(partial(draw_sizes, assignment), ax, width=width, height=sizes_height(assignment))


def sizes_height(assignment: Assignment) -> float:
    """The best height for the picture of the sizes, in inches."""
    m = len(assignment.selection)
    if m <= SHORT_LIST:
        return 0.8 + 0.45 * m
    # A long list has three columns, or fewer if the names need the room.
    column_width = _names_width(assignment.instance.seminars, SMALL) + SHORTEST_BARS + LABEL_WIDTH
    columns = max(1, min(3, int(WIDTH / column_width)))
    rows = math.ceil(min(m, MOST_LISTED) / columns)
    return 0.8 + 0.23 * rows


def _names_width(names: Iterable[str], font: float) -> float:
    """The inches that a column of these names takes, with its margin."""
    widest = 0.0
    for name in names:
        capitals = sum(letter.isupper() for letter in name)
        with_many_capitals = 0.85 * length(name) + 0.45 * capitals  # since a capital is wider
        widest = max(widest, length(name), with_many_capitals)
    return 0.15 + INCHES_PER_POINT * font * widest


def _cut_to_fit(name: str, inches: float, font: float) -> str:
    """As much of a name as fits into a column of this width."""
    most = min(len(name), int(inches / INCHES_PER_POINT / font))
    while most > 1 and _names_width([short(name, most)], font) > inches:
        most -= 1
    return short(name, most)


def draw_sizes(assignment: Assignment, scene: Scene) -> str:
    """A bar per seminar, for as many as fit."""
    instance = assignment.instance
    n, m = instance.profits.shape

    # The seminars fill one column after another.
    most_rows = max(1, int((scene.height - SIZES_HEAD) / 0.22))
    most_columns = int(scene.width / 3.2)
    columns = max(1, min(math.ceil(m / most_rows), most_columns))
    shown = min(m, columns * most_rows)
    rows = max(1, math.ceil(shown / columns))
    row_height = min(0.6, (scene.height - SIZES_HEAD) / rows)
    column_width = scene.width / columns

    # A row has the seminar's name, then its bar, and then its size as a number.
    names_room = column_width - SHORTEST_BARS - LABEL_WIDTH
    has_room = row_height > 0.3 and _names_width(instance.seminars[:shown], FONT) <= names_room
    font = FONT if has_room else SMALL
    names = [_cut_to_fit(name, names_room, font) for name in instance.seminars[:shown]]
    names_width = _names_width(names, font)
    largest_allowed = [allowed.largest(n) for allowed in instance.sizes]
    largest = max([1, *assignment.selection, *largest_allowed])
    scale = (column_width - names_width - LABEL_WIDTH) / largest  # inches per student

    scene.title("Seminar sizes" if shown == m else f"Seminar sizes (summary: the first {shown} of {m})")
    legend = "bar: students; dots: allowed sizes"
    scene.text(scene.width / 2, 0.47, legend, align="center", ink=GREY, size=FONT - 1)
    for b in range(shown):
        column, row = divmod(b, rows)
        x = column_width * column + names_width
        y = 0.68 + row_height * (row + 0.5)
        label, ink = _size_label(assignment, b)
        scene.text(x - 0.1, y, names[b], align="right", ink=ink, size=font)
        scene.text(x + scale * largest + 0.25, y, label, ink=ink, size=font)
        _draw_size_bar(scene, assignment, b, (x, y), row_height, scale)
    return _feasibility(assignment)


def _is_allowed(assignment: Assignment, b: int) -> bool:
    """Whether seminar b has one of its allowed sizes."""
    return assignment.selection[b] in assignment.instance.sizes[b]


def _size_label(assignment: Assignment, b: int) -> tuple[str, str]:
    """The label for the size of seminar b, and its ink."""
    size = assignment.selection[b]
    if size == 0:
        return "off", GREY
    if _is_allowed(assignment, b):
        return str(size), INK
    return f"{size} ✗", RED


def _draw_size_bar(
    scene: Scene, assignment: Assignment, b: int, start: Point, row_height: float, scale: float
) -> None:
    """The bar of seminar b, under a dot for each of its allowed sizes."""
    instance = assignment.instance
    x, y = start
    bar = x, y - row_height * 0.33, scale * assignment.selection[b], row_height * 0.66
    if _is_allowed(assignment, b):
        scene.box(*bar, fill=colour(b), alpha=0.6, key=f"size {b}")
    else:
        scene.box(*bar, ink=RED, width=2, key=f"size {b}")

    allowed_sizes = instance.sizes[b].up_to(len(instance.students))
    size_at_dot = {round(DOTS_PER_INCH * scale * size): size for size in allowed_sizes}
    diameter = min(0.09, max(0.025, 0.6 * scale))
    for size in size_at_dot.values():
        scene.node((x + scale * size, y), diameter, round=True, fill=INK)


def _feasibility(assignment: Assignment) -> str:
    """A sentence on whether an assignment is feasible, and if not, why."""
    instance = assignment.instance
    faults = [
        f"{isolated(name)} has {counted(size, 'student')} (allowed: {allowed!r})"
        for name, size, allowed in zip(instance.seminars, assignment.selection, instance.sizes)
        if size not in allowed
    ]
    if faults:
        return f"Not feasible: {listing(faults, most=3)}."

    running = np.count_nonzero(assignment.selection)
    seminars = counted(len(instance.seminars), "seminar")
    if running == 0:
        return "Feasible: no seminar runs."
    if running == 1:
        return f"Feasible: 1 of {seminars} runs, at an allowed size."
    return f"Feasible: {running} of {seminars} run, each at an allowed size."


def can_drag(instance: Instance) -> bool:
    """Whether every student and seminar can be drawn, so that the students can be dragged to seminars."""
    return len(instance.students) <= MOST_STUDENTS and len(instance.seminars) <= MOST_SEMINARS


def draw_attempt(attempt: Assignment, best: Solution, scene: Scene) -> str:
    """Someone's own assignment, its size rules, and its profit against the optimum."""
    bound_name, bound = optimum_or_bound(best)
    left, right = scene.panels(table=4, seminars=6)
    draw_profits(attempt, left)
    upper_right = right.part("upper", 0, 0, right.width, right.height - 0.45)
    if can_drag(attempt.instance):
        _draw_who_sits_where(upper_right, attempt)
    else:
        draw_sizes(attempt, upper_right)
    _draw_score(right, attempt, bound_name, bound)

    caption = _feasibility(attempt)
    if not attempt.feasible:
        return f"{caption} A profit of {number(attempt.profit)} does not count until every size is allowed."
    caption += f" You earn {number(attempt.profit)}, and the {bound_name} is {number(bound)}."
    if attempt.profit >= bound - attempt.instance.tolerance:
        caption += " That is optimal."
    return caption


def _draw_score(scene: Scene, attempt: Assignment, bound_name: str, bound: float) -> None:
    """A bar at the foot of the scene, which fills up as the profit nears the bound."""
    y = scene.height - 0.34
    width = scene.width - 3.3
    share = min(1, attempt.profit / bound) if bound else 1
    scene.text(0.15, y + 0.11, f"You {figures(attempt.profit)}, {bound_name} {figures(bound)}", bold=True)
    scene.box(3.2, y, width, 0.22, ink=GREY)
    scene.box(3.2, y, width * share, 0.22, fill=GREY if attempt.feasible else PALE, key="profit")


def _draw_who_sits_where(scene: Scene, attempt: Assignment) -> None:
    """A row per seminar and a last row for the unplaced, with a chip for each student."""
    instance = attempt.instance
    rows: list[int | None] = [*range(len(instance.seminars)), None]
    row_height = min(0.7, (scene.height - 0.42) / len(rows))
    chip_width = min(0.9, (scene.width - CHIPS_LEFT - 0.15) / max(1, len(instance.students)))

    scene.title("Who sits where")
    for row, b in enumerate(rows):
        top = 0.42 + row_height * row
        _draw_row(scene, attempt, b, top, row_height)
        for place, i in enumerate(attempt.members(b)):
            x = CHIPS_LEFT + chip_width * place
            _draw_chip(scene, instance, i, (x, top + row_height / 2), chip_width)


def _draw_row(scene: Scene, attempt: Assignment, b: int | None, top: float, height: float) -> None:
    """The background and the labels of seminar b's row, or for None of the row of the unplaced."""
    middle = top + height / 2
    area = 0.1, top + 0.02, scene.width - 0.15, height - 0.04
    name = "unplaced" if b is None else attempt.instance.seminars[b]
    scene.spot(*area, ("seminar", b), name)
    scene.box(*area, fill=GREY if b is None else colour(b), alpha=0.18, radius=0.05)
    if b is None:
        scene.text(0.18, middle, name, ink=GREY)
        return

    allowed_sizes = short(repr(attempt.instance.sizes[b]), most=14)
    if _is_allowed(attempt, b):
        scene.text(0.18, middle - 0.09, short(name), ink=INK)
        scene.text(0.18, middle + 0.1, allowed_sizes, ink=GREY, size=SMALL)
    else:
        scene.text(0.18, middle - 0.09, f"{short(name)} ✗", ink=RED)
        scene.text(0.18, middle + 0.1, allowed_sizes, ink=RED, size=SMALL)
        scene.box(*area, ink=RED, width=2, radius=0.05)


def _draw_chip(scene: Scene, instance: Instance, i: int, start: Point, width: float) -> None:
    """Student i's name on a chip that can be dragged. `start` is the middle of the chip's left side."""
    x, y = start
    name = instance.students[i]
    font = FONT if width > 0.7 else SMALL
    label = short(name, letters(width - 0.05, font))
    area = x + 0.02, y - 0.15, width - 0.04, 0.3

    chip = scene.using(group=f"student {i}")
    chip.box(*area, ink=INK, fill=PAPER, radius=0.1, layer=NODES, key=f"chip {i}")
    chip.text(x + width / 2, y, label, align="center", size=font, key=f"name {i}")
    chip.spot(*area, ("student", i), name, layer=FRONT + 1)
