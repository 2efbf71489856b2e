"""Numbers, sentences and tables, as text and as HTML. M⟨X⟩ stands for M with the subscript X."""

import re
from collections.abc import Iterable
from html import escape

import pandas as pd

SUBSCRIPT = re.compile("⟨([^⟨⟩]*)⟩")


def as_html(sentence: str) -> str:
    """A sentence as HTML, in which names stay text."""
    return SUBSCRIPT.sub(r"<sub>\1</sub>", escape(sentence))


def as_text(sentence: str) -> str:
    """A sentence as plain text."""
    return SUBSCRIPT.sub(r"_\1", sentence)


def pieces(sentence: str) -> list[tuple[str, bool]]:
    """A sentence cut at its subscripts: each piece, and whether it is one."""
    return [(piece, k % 2 == 1) for k, piece in enumerate(SUBSCRIPT.split(sentence)) if piece]


def listing(items: Iterable[object], most: int = 5, empty: str = "none") -> str:
    """'Ana, Ben and Cleo', cut short after `most` items if that leaves out more than one."""
    words = [str(item) for item in items]
    if len(words) > most + 1:
        words[most:] = [f"{len(words) - most} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]])) or empty


def counted(count: int, noun: str) -> str:
    """'1 seat', '2 seats'."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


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
