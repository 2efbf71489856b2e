"""What a suggested argument makes of the first student or seminar, in words to check against the file."""

from itertools import groupby

import numpy as np

from .._support.wording import listing
from ..model import Instance, Sizes
from .messages import quoted

MOST_WISHES = 8


def first_student(instance: Instance) -> str:
    """Words such as "'Ada', who wants 'Art', then 'Law' and 'Film' equally"."""
    profits = instance.profits[0]
    wanted = [b for b in np.argsort(-profits, kind="stable") if profits[b] > 0]
    places = []
    for _, tied in groupby(wanted[:MOST_WISHES], key=lambda b: profits[b]):
        names = [quoted(instance.seminars[b]) for b in tied]
        places.append(names[0] if len(names) == 1 else f"{listing(names, most=MOST_WISHES)} equally")
    wishes = ", then ".join(places) or "no seminar"
    if len(wanted) > MOST_WISHES:
        wishes += f", and {len(wanted) - MOST_WISHES} more"
    return f"{quoted(instance.students[0])}, who wants {wishes}"


def first_seminar(name: str, sizes: Sizes) -> str:
    """A sentence that gives the allowed sizes of the first seminar."""
    return f"Then the first seminar is {quoted(name)}, and its sizes are: {sizes}."
