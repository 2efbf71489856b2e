"""How a message shows cells, lists of them, and the name that the user may have meant."""

from collections.abc import Iterable
from difflib import get_close_matches

from .._support.wording import isolated_text
from .cells import normalized


def quoted(text: str) -> str:
    """A text in quotation marks, cut to 80 characters."""
    if len(text) > 80:
        text = text[:77] + "..."
    return isolated_text(repr(text))


def excerpt(items: Iterable[object], most: int = 8) -> str:
    """The first few items, and how many more there are."""
    shown = [quoted(item) if isinstance(item, str) else str(item) for item in items]
    listed = ", ".join(shown[:most])
    if len(shown) > most:
        return f"{listed} and {len(shown) - most} more"
    return listed


def closest_spelling(text: str, names: Iterable[str]) -> str | None:
    """The name that is spelled most like the text, if any is close."""
    spelling_of = {normalized(name): name for name in names}
    close = get_close_matches(normalized(text), spelling_of, n=1, cutoff=0.6)
    return spelling_of[close[0]] if close else None


def did_you_mean(text: str, names: Iterable[str]) -> str:
    """A question that offers the closest of the names, after a space. It is empty if no name is close."""
    name = closest_spelling(text, names)
    return f" Did you mean {quoted(name)}?" if name else ""
