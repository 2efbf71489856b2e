"""What the text of one cell says: a name, a number or a rank."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from .._support.wording import isolated_text

INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\xad"))
TYPOGRAPHY = str.maketrans("‘’“”„‐‑–—−", '\'\'"""-----')
NO_ANSWER = {"", "-", "--", "n/a", "none", "no preference", "no choice"}

ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
CHOICE = "(?:choice|preference|pref|priority|prio|rank|option|pick|wish|wahl)"
FACT = "total|sum|year|semester|term|age|group|gpa|grade|credits|ects|class|score|index|timestamp"
NTH = rf"(?:\d{{1,4}} ?(?:st|nd|rd|th)|{'|'.join(ORDINALS)})"
RANK = re.compile(
    rf"\b(?:{NTH}(?: \w+)? {CHOICE}|{CHOICE}(?: no| number)? \d{{1,3}}|\d{{1,3}} {CHOICE})\b|^{NTH}$"
)
MONTH = r"(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}"
# For each decimal mark: how a number is written, and how to rewrite it for float().
NUMBER = r"[+−-]?(?:(?:\d+|[1-9]\d{0,2}(?:[%s '’]\d{3})+)(?:[%s]\d*)?|[%s]\d+)(?:[eE][+-]?\d+)?"
NUMBERS = {mark: re.compile(NUMBER % (group, mark, mark)) for mark, group in (".,", ",.")}
PLAIN = {mark: str.maketrans(mark + "−", ".-", group + " '’") for mark, group in (".,", ",.")}


@lru_cache(maxsize=2**16)
def tidy(text: str) -> str:
    """The text without stray spaces and invisible marks."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(INVISIBLE))
    return " ".join(text.strip("\0").split())


def cell_text(value: object) -> str:
    """A value as a cell would show it: 7 for 7.0, and 'A; B' for a list."""
    if isinstance(value, list | tuple):
        return "; ".join(map(cell_text, value))
    return str(value).removesuffix(".0") if isinstance(value, float) else tidy(str(value))


@lru_cache(maxsize=2**16)
def key(name: str) -> str:
    """Equal for two spellings of a name that differ in case, spacing or typography alone."""
    name = unicodedata.normalize("NFKC", tidy(name)).translate(TYPOGRAPHY).casefold()
    return re.sub(r"^(\d+)\.0$", r"\1", re.sub(r" ?([,;>]) ?", r"\1", name))


def words(text: str) -> list[str]:
    """The words and numbers in a heading: 'Choice_2' has 'choice' and '2'."""
    return re.findall(r"\d+(?:st|nd|rd|th)?|[^\W\d_]+", key(text))


def says(pattern: str, heading: str) -> bool:
    """Whether some whole words of the heading match the pattern."""
    return bool(re.search(rf"\b(?:{pattern})\b", " ".join(words(heading))))


def rank_in(text: str) -> int | None:
    """The rank that a text speaks of: 2 for '2nd', 'Choice 2' and 'Your second choice?'."""
    found = RANK.search(" ".join(words(text)))
    if not found:
        return None
    digits = re.search(r"\d+", found[0])
    return int(digits[0]) if digits else ORDINALS.index(found[0].split()[0]) + 1


@lru_cache(maxsize=2**16)
def readings(text: str) -> dict[str, float]:
    """The number under each decimal mark that makes sense of it: '1,5' has one reading, '1,500' two."""
    found = {}
    for mark, pattern in NUMBERS.items():
        if pattern.fullmatch(text):
            found[mark] = float(text.translate(PLAIN[mark]))
    return found


def is_date(text: str) -> bool:
    """Whether the text is a date or a time, in one of the ways that spreadsheets show them."""
    pattern = rf"\d/\d|\d:\d\d|\d+([-.]) ?\d+\1 ?\d|\d[-./ ]*{MONTH}\b|\b{MONTH}[-./ ]*\d|\d月"
    return bool(re.search(pattern, key(text)))


def closest(text: str, names: Iterable[str]) -> str | None:
    """The name that is spelled most like the text, if any is near."""
    spelled = {key(name): name for name in names}
    near = get_close_matches(key(text), spelled, n=1, cutoff=0.6)
    return spelled[near[0]] if near else None


def suggestion(text: str, names: Iterable[str]) -> str:
    """A question that offers the nearest of the names, or nothing if none is near."""
    near = closest(text, names)
    return f" Did you mean {quoted(near)}?" if near else ""


def quoted(text: str) -> str:
    return isolated_text(repr(text if len(text) <= 80 else text[:77] + "..."))


def excerpt(items: Iterable[object], most: int = 8) -> str:
    """The first few items, for a message."""
    shown = [quoted(item) if isinstance(item, str) else str(item) for item in items]
    return ", ".join(shown[:most]) + (f" and {len(shown) - most} more" if len(shown) > most else "")
