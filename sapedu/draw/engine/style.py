"""What all pictures share: their size, colours and type, and how names and numbers are cut to fit."""

import re
from unicodedata import east_asian_width

from ..._support.wording import bare, isolated, number

WIDTH, HEIGHT = 10.0, 4.2  # inches
FONT, SMALL = 12, 10  # points
LETTER = 0.1  # inches, at the size FONT

INK, GREY, PALE, PAPER, RED = "#1a1a1a", "#666666", "#d9d9d9", "#ffffff", "#c00000"
MARKER, BLUE = "#fff09e", "#b8dcf5"  # highlights
ACCENT, VIOLET = "#d55e00", "#332288"  # the second and third of several things, with line styles of their own
PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8c6d31", VIOLET, ACCENT]


def colour(seminar: int) -> str:
    """A seminar's colour, the same in every picture."""
    return PALETTE[seminar % len(PALETTE)]


def short(name: object, most: int = 10) -> str:
    """A name cut to fit, ready for a sentence. Its end is kept, since that is where similar names differ."""
    return isolated(_cut(" ".join(bare(str(name)).split()), most))


def _cut(text: str, most: int) -> str:
    if len(text) <= most:
        return text
    if most >= 7:
        return f"{text[: most - 3]}…{text[-2:]}"
    ending = re.sub(r".*?(\d{0,2})$", r"\1", text)  # so that 'Seminar 2' becomes 'Sem 2'
    if ending and most >= 4 + len(ending):
        return f"{text[:3].rstrip()} {ending}"
    return text[: max(0, min(4, most - len(ending)))].rstrip() + ending


def length(text: str) -> int:
    """A text's width in letters. A Chinese, Japanese or Korean character takes two."""
    return sum(2 if east_asian_width(letter) in "WF" else 1 for letter in bare(text))


def letters(inches: float, font: float = FONT) -> int:
    """How many letters fit into a width."""
    return int(inches / LETTER * FONT / font)


def figures(value: float) -> str:
    """A number short enough for a label."""
    return re.sub("^-", "−", number(value, 3, in_full_up_to=1e10))
