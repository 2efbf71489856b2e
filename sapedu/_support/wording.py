"""Numbers, sentences and tables, as text and as HTML.

In a sentence, M⟨X⟩ stands for M with the subscript X. A name goes into a sentence through `isolated`.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # the `sapedu` command uses this file, and should not wait for pandas
    import pandas as pd

OPEN, CLOSE = "\u2068", "\u2069"  # Unicode's unseen brackets for text that has a direction of its own
NAME = f"{OPEN}[^{CLOSE}]*{CLOSE}?|^[^{OPEN}{CLOSE}]*{CLOSE}"  # a line break may have cut off either end
NAME_OR_SUBSCRIPT = re.compile(f"{NAME}|⟨([^⟨⟩{OPEN}]*)⟩")


def right_to_left(text: str) -> bool:
    """Whether any of a text would turn the words around it, as Hebrew and Arabic do."""
    turning = "R", "AL", "AN", "RLE", "RLO", "RLI"
    return not text.isascii() and any(unicodedata.bidirectional(letter) in turning for letter in text)


def bare(text: str) -> str:
    """A text without the marks of `isolated`."""
    return text.replace(OPEN, "").replace(CLOSE, "")


def isolated(name: object) -> str:
    """A name that is not read as markup, and does not reverse its sentence. Most names need no marks."""
    text = bare(str(name))
    return f"{OPEN}{text}{CLOSE}" if "⟨" in text or right_to_left(text) else text


def pieces(sentence: str) -> list[tuple[str, bool]]:
    """A sentence cut at its subscripts: each piece, and whether it is one."""
    cut, start = [], 0
    for found in NAME_OR_SUBSCRIPT.finditer(sentence):
        if found[1] is not None:
            cut += [(sentence[start : found.start()], False), (found[1], True)]
            start = found.end()
    cut.append((sentence[start:], False))
    # The marks have done their job, unless they keep a direction in.
    return [(piece if right_to_left(piece) else bare(piece), low) for piece, low in cut if piece]


def as_html(sentence: str) -> str:
    """A sentence as HTML, in which names stay text."""
    return "".join(f"<sub>{escape(piece)}</sub>" if low else escape(piece) for piece, low in pieces(sentence))


def as_text(sentence: str) -> str:
    """A sentence as plain text."""
    return "".join(f"_{piece}" if low else piece for piece, low in pieces(sentence))


def isolated_text(name: object) -> str:
    """Like `isolated`, for a message that is shown as it is, with no subscripts."""
    return as_text(isolated(name))


def listing(items: Iterable[object], most: int = 5, empty: str = "none") -> str:
    """'Ana, Ben and Cleo', cut short after `most` items if that leaves out more than one."""
    words = [str(item) for item in items]
    if len(words) > most + 1:
        words[most:] = [f"{len(words) - most} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]])) or empty


def counted(count: int, noun: str) -> str:
    """'1 seat', '2 seats'."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def kind_of(value: object) -> str:
    """'an Assignment', 'a list': what a function was given, for a message that says what it needs."""
    if value is None:
        return "None"
    name = type(value).__name__
    article = "an" if name[0].lower() in "aeiou" else "a"
    return f"{article} {name}"


def number(value: float, digits: int = 6, in_full_up_to: float = 2**53) -> str:
    """A profit as people write it: 42 and 2.5, not 42.0 and 2.4999999999999996.

    Large ones are written in full, for as long as a float has every digit.
    """
    value += 0.0  # which turns -0.0 into 0.0
    return f"{value:.0f}" if 10**digits <= abs(value) < in_full_up_to else f"{value:.{digits}g}"


def html_table(table: pd.DataFrame, caption: str = "", max_rows: int | None = 60) -> str:
    """A table in which every name stays text, be it `<b>` or `A$$B`."""
    body = table.to_html(float_format=number, max_rows=max_rows, max_cols=20, border=0, index_names=False)
    return f'<div class="tex2jax_ignore mathjax_ignore">{body}<p>{escape(caption)}</p></div>'
