"""The students' values on sliders, beside the surplus that each seminar would grab."""

from .._support.wording import isolated, listing, number
from ..proofs.certificates import Grabbing
from .engine.scene import LINES, Scene
from .engine.style import FONT, GREY, INK, PALE, PAPER, RED, SMALL, VIOLET, colour, figures, letters, short

NOTCHES = 10  # on each slider, after the one for 0

# The layout, in inches. From left to right come the sliders, the table of surpluses, and the remarks.
NOTCH_WIDTH = 0.22
ROWS_TOP = 0.85
SLIDER_LEFT = 1.6
SLIDER_MIDDLE = SLIDER_LEFT + NOTCH_WIDTH * NOTCHES / 2
SLIDER_RIGHT = SLIDER_LEFT + NOTCH_WIDTH * NOTCHES
PANEL_CUT = 4.3
TABLE_LEFT = 5.05
TABLE_RIGHT = 8.55
REMARKS_LEFT = TABLE_RIGHT + 0.1


def draw_values(record: Grabbing, unit: float, scene: Scene) -> str:
    """A row per student. Each notch of a slider adds `unit` to the student's value."""
    n, m = record.instance.profits.shape
    row_height = min(0.36, (scene.height - ROWS_TOP - 0.75) / max(n, 1))
    column_width = (TABLE_RIGHT - TABLE_LEFT) / max(m, 1)
    rows_height = n * row_height
    rows_bottom = ROWS_TOP + rows_height

    scene.cuts.add(PANEL_CUT)
    headings = scene.using(align="center", bold=True)
    headings.text(SLIDER_MIDDLE, 0.19, "Value u⟨i⟩")
    headings.text((TABLE_LEFT + TABLE_RIGHT) / 2, 0.19, "Surplus p(i, b) − u⟨i⟩, boxed if grabbed")
    _draw_notches(scene, unit, rows_height)
    _draw_seminars(scene, record, column_width, rows_bottom)
    for i in range(n):
        y = ROWS_TOP + row_height * (i + 0.5)
        _draw_slider(scene, record, i, y, row_height)
        _draw_knob(scene, record, i, y, row_height, unit)
        _draw_surpluses(scene, record, i, y, row_height, column_width)
        _draw_remark(scene, record, i, y)
    _draw_totals(scene, record, rows_bottom)
    return _caption(record)


def _draw_notches(scene: Scene, unit: float, rows_height: float) -> None:
    """The scale above the sliders, and for each notch a strip on which a knob can be dropped."""
    for k in range(NOTCHES + 1):
        x = SLIDER_LEFT + NOTCH_WIDTH * k
        value = figures(k * unit)
        scene.spot(x - NOTCH_WIDTH / 2, ROWS_TOP, NOTCH_WIDTH, rows_height, ("notch", k), f"value {value}")
        if k % 5 == 0:
            scene.text(x, ROWS_TOP - 0.17, value, align="center", size=SMALL, ink=GREY)


def _draw_seminars(scene: Scene, record: Grabbing, column_width: float, rows_bottom: float) -> None:
    """Each seminar's name and allowed sizes above its column, and its gain below."""
    instance = record.instance
    font = FONT if column_width > 1 else SMALL
    centred = scene.using(align="center")
    for b in range(len(instance.seminars)):
        x = TABLE_LEFT + column_width * (b + 0.5)
        name = short(instance.seminars[b], letters(column_width - 0.15, font))
        allowed_sizes = short(instance.sizes[b], letters(column_width, SMALL))
        centred.text(x, ROWS_TOP - 0.38, name, size=font)
        centred.text(x, ROWS_TOP - 0.15, allowed_sizes, size=SMALL, ink=GREY)
        centred.text(x, rows_bottom + 0.2, f"+ {figures(record.gains[b])}", bold=True, key=f"gain {b}")


def _draw_slider(scene: Scene, record: Grabbing, i: int, y: float, row_height: float) -> None:
    """A student's name, the slider's track, and a button at each end of the track."""
    name = record.instance.students[i]

    def draw_button(x: float, sign: str, verb: str, change: int) -> None:
        scene.text(x, y, sign, align="center", ink=GREY)
        area = x - 0.12, y - row_height / 2, 0.24, row_height
        scene.spot(*area, ("nudge", i, change), f"{verb} the value of {name}")

    scene.text(SLIDER_LEFT - 0.5, y, short(name), align="right")
    scene.line((SLIDER_LEFT, y), (SLIDER_RIGHT, y), ink=PALE, width=3)
    draw_button(SLIDER_LEFT - 0.32, "−", "Lower", change=-1)
    draw_button(SLIDER_RIGHT + 0.32, "+", "Raise", change=1)


def _draw_knob(scene: Scene, record: Grabbing, i: int, y: float, row_height: float, unit: float) -> None:
    label = figures(record.values[i])
    x = SLIDER_LEFT + NOTCH_WIDTH * record.values[i] / unit
    width = max(0.28, 0.09 * len(label) + 0.06)
    left = x - width / 2

    knob = scene.using(group=f"knob {i}")
    area = left, y - 0.4 * row_height, width, 0.8 * row_height
    knob.box(*area, fill=PAPER, ink=INK, radius=0.1, layer=LINES + 1, key=f"knob {i}")
    knob.text(x, y, label, align="center", size=SMALL, key=f"value {i}")
    name = record.instance.students[i]
    knob.spot(left, y - row_height / 2, width, row_height, ("knob", i), f"The value of {name}")


def _draw_surpluses(
    scene: Scene, record: Grabbing, i: int, y: float, row_height: float, column_width: float
) -> None:
    """A student's row of the table. A cell is boxed if its seminar grabs the student."""
    instance = record.instance
    name = short(instance.students[i], most=7)
    scene.text(TABLE_LEFT - 0.05, y, name, align="right", size=SMALL, ink=GREY)

    outline = RED if record.demand[i] > 1 else INK
    width = column_width - 0.06
    for b in range(len(instance.seminars)):
        left = TABLE_LEFT + column_width * b + 0.03
        is_grabbed = i in record.members[b]
        if is_grabbed:
            cell = left, y - row_height / 2 + 0.02, width, row_height - 0.04
            scene.box(*cell, fill=colour(b), alpha=0.3, key=f"fill {i} {b}")
            scene.box(*cell, ink=outline, width=2, layer=LINES, key=f"grab {i} {b}")
        surplus = round(instance.profits[i, b] - record.values[i], 12)  # so that 1e-16 shows as 0
        ink = INK if is_grabbed else GREY
        scene.text(left + width / 2, y, figures(surplus), align="center", ink=ink, key=f"{i} {b}")


def _draw_remark(scene: Scene, record: Grabbing, i: int, y: float) -> None:
    """A remark on a student whom several seminars grab, or whom none grabs despite a value above 0."""
    demand = record.demand[i]
    remark = scene.using(size=SMALL, key=f"verdict {i}")
    if demand == 2:
        remark.text(REMARKS_LEFT, y, "grabbed twice", ink=RED)
    elif demand > 2:
        remark.text(REMARKS_LEFT, y, f"grabbed {demand} times", ink=RED)
    elif demand == 0 and record.values[i]:
        remark.text(REMARKS_LEFT, y, "not grabbed", ink=VIOLET)


def _draw_totals(scene: Scene, record: Grabbing, rows_bottom: float) -> None:
    """A rule under each panel, and below the rules the sum of the values and the bound."""
    y = rows_bottom + 0.02
    scene.line((0.1, y), (PANEL_CUT, y), ink=GREY, width=0.8)
    scene.line((PANEL_CUT, y), (scene.width - 0.1, y), ink=GREY, width=0.8)

    y = rows_bottom + 0.2
    bold = scene.using(bold=True)
    bold.text(SLIDER_MIDDLE, y, f"values: {figures(sum(record.values))}", align="center", key="sum")
    bold.text(REMARKS_LEFT, y, f"= {figures(record.bound)}", size=FONT + 3, key="bound")


def _caption(record: Grabbing) -> str:
    overbooked = []
    unwanted = []
    for name, demand, value in zip(record.instance.students, record.demand, record.values):
        if demand > 1:
            overbooked.append(isolated(name))
        elif demand == 0 and value:
            unwanted.append(isolated(name))

    caption = f"The bound is {number(record.bound)}."
    if overbooked:
        caption += f" More than one seminar grabs {listing(overbooked)}."
    if unwanted:
        caption += f" No seminar grabs {listing(unwanted)}, despite a value above 0."
    return caption
