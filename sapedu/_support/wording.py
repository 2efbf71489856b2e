"""Numbers, sentences and tables, as text and as HTML.

In a sentence, M⟨X⟩ stands for M with the subscript X. A name goes into a sentence through `isolated`.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:  # the `sapedu` command uses this file, and should not wait for pandas
    import pandas as pd

OPEN, CLOSE = "\u2068", "\u2069"  # Unicode's unseen brackets for text that has a direction of its own
NAME = f"{OPEN}[^{CLOSE}]*{CLOSE}?"  # a line break may have cut off the closing bracket
END_OF_A_NAME = f"^[^{OPEN}{CLOSE}]*{CLOSE}"  # and this is then on the next line
SUBSCRIPT = f"⟨(?P<subscript>[^⟨⟩{OPEN}]*)⟩"
NAME_OR_SUBSCRIPT = re.compile(f"{NAME}|{END_OF_A_NAME}|{SUBSCRIPT}")
RIGHT_TO_LEFT = {"R", "AL", "AN", "RLE", "RLO", "RLI"}  # Unicode's classes of such letters, digits and marks


class Piece(NamedTuple):
    """A part of a sentence that is either on the line or a subscript."""

    text: str
    is_subscript: bool


def right_to_left(text: str) -> bool:
    """Whether any of a text would turn the words around it, as Hebrew and Arabic do."""
    if text.isascii():
        return False
    return any(unicodedata.bidirectional(letter) in RIGHT_TO_LEFT for letter in text)


def bare(text: str) -> str:
    """A text without the marks of `isolated`."""
    return text.replace(OPEN, "").replace(CLOSE, "")


def isolated(name: object) -> str:
    """A name that is not read as markup, and does not reverse its sentence. Most names need no marks."""
    text = bare(str(name))
    if "⟨" in text or right_to_left(text):
        return f"{OPEN}{text}{CLOSE}"
    return text


def pieces(sentence: str) -> list[Piece]:
    """A sentence cut at its subscripts. Brackets inside a name make no subscript."""
    found = []
    start = 0
    for match in NAME_OR_SUBSCRIPT.finditer(sentence):
        if match["subscript"] is not None:
            found.append(_piece(sentence[start : match.start()], is_subscript=False))
            found.append(_piece(match["subscript"], is_subscript=True))
            start = match.end()
    found.append(_piece(sentence[start:], is_subscript=False))
    return [piece for piece in found if piece is not None]


def _piece(text: str, is_subscript: bool) -> Piece | None:
    """The piece for a text that is not empty. It keeps the marks of `isolated` only for their direction."""
    if not text:
        return None
    if right_to_left(text):
        return Piece(text, is_subscript)
    return Piece(bare(text), is_subscript)


def as_html(sentence: str) -> str:
    """A sentence as HTML, in which names stay text."""
    html = ""
    for text, is_subscript in pieces(sentence):
        html += f"<sub>{escape(text)}</sub>" if is_subscript else escape(text)
    return html


def as_text(sentence: str) -> str:
    """A sentence as plain text, in which an underscore begins a subscript."""
    plain = ""
    for text, is_subscript in pieces(sentence):
        plain += f"_{text}" if is_subscript else text
    return plain


def isolated_text(name: object) -> str:
    """Like `isolated`, for a message that is shown as it is, with no subscripts."""
    return as_text(isolated(name))


def listing(items: Iterable[object], most: int = 5, empty: str = "none") -> str:
    """'Ana, Ben and Cleo', cut short after `most` items if that leaves out more than one."""
    words = [str(item) for item in items]
    if len(words) > most + 1:
        words[most:] = [f"{len(words) - most} more"]
    if not words:
        return empty
    all_but_last = ", ".join(words[:-1])
    halves = [half for half in (all_but_last, words[-1]) if half]
    return " and ".join(halves) or empty


def counted(count: int, noun: str) -> str:
    """'1 seat', '2 seats'."""
    ending = "" if count == 1 else "s"
    return f"{count} {noun}{ending}"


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
    if 10**digits <= abs(value) < in_full_up_to:
        return f"{value:.0f}"
    return f"{value:.{digits}g}"


def html_table(table: pd.DataFrame, caption: str = "", max_rows: int | None = 60) -> str:
    """A table in which every name stays text, be it `<b>` or `A$$B`."""
    body = table.to_html(float_format=number, max_rows=max_rows, max_cols=20, border=0, index_names=False)
    return f'<div class="tex2jax_ignore mathjax_ignore">{body}<p>{escape(caption)}</p></div>'
