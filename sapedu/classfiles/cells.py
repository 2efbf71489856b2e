"""What the text of one cell means: a name, a number, a rank or a date."""

import re
import unicodedata
from functools import lru_cache

from .._support.csv_text import MONTH

# These two are tables for `str.translate`. The first deletes characters, and the second replaces them.
INVISIBLE_CHARACTERS = str.maketrans("", "", "\ufeff\u200b\u200e\u200f\u2060\xad")
PLAIN_QUOTES_AND_DASHES = str.maketrans("‘’“”„‐‑–—−", "''" + '"""' + "-----")

NO_ANSWER = {"", "-", "--", "n/a", "none", "no preference", "no choice"}
CLOSED = {"closed", "cancelled", "canceled", "inactive"}
YES = {"1", "yes", "y", "true", "ja", "x", "open", "active"}
NO = {"0", "no", "n", "false", "nein", *CLOSED}

CHOICE_WORD = "(?:choice|preference|pref|priority|prio|rank|option|pick|wish|wahl)"
# A column with such a heading holds numbers that are neither wishes nor sizes.
FACT_WORDS = "total|sum|year|semester|term|age|group|gpa|grade|credits|ects|class|score|index|timestamp"

ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
ORDINAL = rf"(?:\d{{1,4}} ?(?:st|nd|rd|th)|{'|'.join(ORDINALS)})"  # '2nd' or 'second'
RANK = re.compile(
    r"\b(?:"
    rf"{ORDINAL}(?: \w+)? {CHOICE_WORD}"  # 'second choice', '2nd seminar choice'
    rf"|{CHOICE_WORD}(?: no| number)? \d{{1,3}}"  # 'choice 2', 'choice no 2'
    rf"|\d{{1,3}} {CHOICE_WORD}"  # '2 wahl'
    r")\b"
    rf"|^{ORDINAL}$"  # '2nd' and nothing else
)
WORD = re.compile(
    r"\d+(?:st|nd|rd|th)?"  # '2' or '2nd'
    r"|[^\W\d_]+"  # letters of any alphabet
)

DATE_OR_TIME = re.compile(
    r"\d/\d"  # '3/4'
    r"|\d:\d\d"  # '9:00'
    r"|\d([-.]) ?\d+\1 ?\d"  # '2026-04-03' or '3. 4. 2026', with the same mark twice
    rf"|\d[-./ ]*{MONTH}\b"  # '03-apr'
    rf"|\b{MONTH}[-./ ]*\d"  # 'apr-03'
    r"|\d月"  # a month in Chinese or Japanese
)


class NumberFormat:
    """One way to write numbers, such as 1,234.5 or 1.234,5. A space or an apostrophe may group digits too."""

    def __init__(self, decimal_mark: str, thousands_mark: str) -> None:
        grouping_marks = f"{thousands_mark} '’"
        whole_part = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{grouping_marks}]\d{{3}})+)"  # '1234' or '1,234'
        self.decimal_mark = decimal_mark
        self.pattern = re.compile(
            r"[+−-]?"  # a sign
            rf"(?:{whole_part}(?:[{decimal_mark}]\d*)?|[{decimal_mark}]\d+)"  # '12', '12.5' or '.5'
            r"(?:[eE][+-]?\d+)?"  # an exponent
        )
        # This table rewrites a number as `float` expects it.
        self.to_python = str.maketrans(decimal_mark + "−", ".-", grouping_marks)


NUMBER_FORMATS = [
    NumberFormat(decimal_mark=".", thousands_mark=","),
    NumberFormat(decimal_mark=",", thousands_mark="."),
]


@lru_cache(maxsize=2**16)
def tidy(text: str) -> str:
    """The text without stray spaces and invisible characters."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(INVISIBLE_CHARACTERS))
    return " ".join(text.strip("\0").split())


def cell_text(value: object) -> str:
    """A value as a cell would show it: 7 for 7.0, and 'A; B' for a list."""
    if isinstance(value, list | tuple):
        return "; ".join(map(cell_text, value))
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return tidy(str(value))


@lru_cache(maxsize=2**16)
def normalized(name: str) -> str:
    """The form in which names are compared. It ignores case, spacing, and the style of quotes and dashes."""
    name = unicodedata.normalize("NFKC", tidy(name))
    name = name.translate(PLAIN_QUOTES_AND_DASHES).casefold()
    name = re.sub(r" ?([,;>]) ?", r"\1", name)  # 'a, b' becomes 'a,b'
    return re.sub(r"^(\d+)\.0$", r"\1", name)  # '7.0' becomes '7'


def words(text: str) -> list[str]:
    """The words and numbers in a text: 'Choice_2' has 'choice' and '2'."""
    return WORD.findall(normalized(text))


def plain_words(text: str) -> str:
    """The words of a text with one space between them: 'Choice_2?' becomes 'choice 2'."""
    return " ".join(words(text))


def has_words(pattern: str, heading: str) -> bool:
    """Whether some whole words of the heading match the pattern, which sees the heading's `plain_words`."""
    return bool(re.search(rf"\b(?:{pattern})\b", plain_words(heading)))


def count_up(cells: list[str], start: int = 1) -> bool:
    """Whether the cells are '1', '2', '3' and so on, or count in that way from another start."""
    return all(cell == str(count) for count, cell in enumerate(cells, start))


def without_parentheses(heading: str) -> str:
    """The heading without everything from its first '(' to its last ')'."""
    return re.sub(r"^([^(]*)\(.*\)", r"\1", heading)


def rank_in(text: str) -> int | None:
    """The rank that a text speaks of: 2 for '2nd', 'Choice 2' and 'Your second choice?'."""
    rank = RANK.search(plain_words(text))
    if not rank:
        return None
    digits = re.search(r"\d+", rank[0])
    if digits:
        return int(digits[0])
    ordinal = rank[0].split()[0]
    return ORDINALS.index(ordinal) + 1


@lru_cache(maxsize=2**16)
def as_numbers(text: str) -> dict[str, float]:
    """The text's value under each decimal mark that makes sense of it.

    So '1,5' gives {',': 1.5}, and '1,500' gives {'.': 1500, ',': 1.5}. A text that is no number gives {}.
    """
    values = {}
    for number_format in NUMBER_FORMATS:
        if number_format.pattern.fullmatch(text):
            values[number_format.decimal_mark] = float(text.translate(number_format.to_python))
    return values


def is_number(text: str) -> bool:
    """Whether the text is a number, with either decimal mark."""
    return bool(as_numbers(text))


def smallest_value(text: str) -> float:
    """The smallest number that the text can mean, or 0 if it is no number."""
    return min(as_numbers(text).values(), default=0)


def is_date(text: str) -> bool:
    """Whether the text is a date or a time, in one of the ways that spreadsheets show them."""
    return bool(DATE_OR_TIME.search(normalized(text)))
