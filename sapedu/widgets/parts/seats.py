"""Choosing a selection by its seats."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..._support.wording import isolated
from ...draw.parts.board import MOST_TO_CLICK, all_fit
from ...matching import Seat
from ...model import Instance, Selection
from ..engine.markup import Element, menu, row


def resized(instance: Instance, selection: Selection, b: int, size: int) -> Selection:
    """The selection with seminar b at `size`. It is a ValueError if that needs too many students."""
    sizes = list(selection)
    sizes[b] = size
    return instance.selection(sizes)


def toggled(instance: Instance, selection: Selection, seat: Seat) -> Selection:
    """Open a closed seat or close an open one, with as few others as the allowed sizes permit."""
    b = seat.seminar
    allowed = instance.sizes[b]
    # Seats are numbered from 0, so a seat is open if its number is below the seminar's size.
    is_open = seat.number < selection[b]
    size = allowed.largest(seat.number) if is_open else allowed.after(seat.number)
    return resized(instance, selection, b, size or 0)


def size_menus(
    label: str, instance: Instance, selection: Selection, action: Callable[[Selection], Any]
) -> list[Element]:
    """A menu per seminar, but only if the instance has too many seats to click on."""
    if all_fit(instance, MOST_TO_CLICK):
        return []

    def choose(b: int, size: int) -> Any:
        return action(resized(instance, selection, b, size))

    menus = []
    for b, (name, allowed) in enumerate(zip(instance.seminars, instance.sizes)):
        options = {size: f"{isolated(name)}: {size}" for size in allowed.up_to(len(instance.students))}
        menus.append(menu(f"{label}: {name}", options, selection[b], partial(choose, b)))
    return [row(label, label, *menus)]
