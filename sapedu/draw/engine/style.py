"""What all pictures share: their size, colours and type, and how names and numbers are cut to fit."""

import re
from unicodedata import east_asian_width

from ..._support.wording import bare, isolated, number

# The size of a whole picture, in inches.
WIDTH = 10.0
HEIGHT = 4.2

# The type sizes, in points.
FONT = 12
SMALL = 10
LETTER = 0.1  # the width of a letter in inches, at the size FONT

INK = "#1a1a1a"
GREY = "#666666"
PALE = "#d9d9d9"
PAPER = "#ffffff"
RED = "#c00000"  # for what breaks a rule

# The two highlights.
MARKER = "#fff09e"  # yellow
BLUE = "#b8dcf5"

# The second and the third of several lines have these colours, and also line styles of their own.
ACCENT = "#d55e00"  # orange
VIOLET = "#332288"

# The seminars take these colours in turn.
PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8c6d31", VIOLET, ACCENT]

LEAST_FOR_ELLIPSIS = 7  # with room for fewer letters, a name is abbreviated without "…"


def colour(seminar: int) -> str:
    """A seminar's colour, the same in every picture."""
    return PALETTE[seminar % len(PALETTE)]


def short(name: object, most: int = 10) -> str:
    """A name cut to `most` letters, ready for a sentence.

    The end of the name is kept, since that is where similar names differ.
    """
    text = " ".join(bare(str(name)).split())  # on one line, with single spaces
    if len(text) <= most:
        return isolated(text)
    if most >= LEAST_FOR_ELLIPSIS:
        return isolated(f"{text[: most - 3]}…{text[-2:]}")
    return isolated(_abbreviated(text, most))


def _abbreviated(text: str, most: int) -> str:
    """Up to four letters from the start, and up to two digits from the end. 'Seminar 2' becomes 'Sem 2'."""
    last_digits = re.sub(r".*?(\d{0,2})$", r"\1", text)
    room = most - len(last_digits)
    if last_digits and room >= 4:
        return f"{text[:3].rstrip()} {last_digits}"
    first_letters = text[: max(0, min(4, room))]
    return first_letters.rstrip() + last_digits


def length(text: str) -> int:
    """A text's width in letters. A Chinese, Japanese or Korean character takes two."""
    # Unicode calls such a character wide (W) or full-width (F).
    return sum(2 if east_asian_width(letter) in ("W", "F") else 1 for letter in bare(text))


def letters(inches: float, font: float = FONT) -> int:
    """How many letters fit into a width."""
    return int(inches / LETTER * FONT / font)


def figures(value: float) -> str:
    """A number short enough for a label, with a true minus sign if it is negative."""
    text = number(value, digits=3, in_full_up_to=1e10)
    return re.sub("^-", "−", text)
