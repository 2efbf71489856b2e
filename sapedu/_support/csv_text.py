"""Keeping a spreadsheet from turning a text in a CSV file into a formula, a number or a date."""

import re

FORMULA_OR_ERROR_STARTS = tuple("=+-@#＝＋－＠")  # as in '=1+1' or '#N/A'
STARTS_THAT_HIDE_A_FORMULA = ("\t", "\r", "\n")
PLAIN_INTEGER = re.compile(r"[1-9][0-9]{0,10}")  # A spreadsheet shows this number just as it is written.
LETTER_WITHIN_NUMBER = re.compile(r"(?<=\d)[et](?=[+-]?\d)")  # as in '1e5' or '2026-04-03t09:00'
WORD = re.compile(r"[^\W\d]+")
# The name of a month in English or German, in full or cut to three letters.
MONTH = r"(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}"
WORD_OF_A_DATE = re.compile(rf"{MONTH}|am|pm")


def kept_as_text(text: str) -> str:
    """CSV has no types, so it takes a leading apostrophe to keep '=1+1' or '007' a text."""
    if _looks_like_formula(text) or _looks_like_value(text):
        return f"'{text}"
    return text


def _looks_like_formula(text: str) -> bool:
    return text.startswith(STARTS_THAT_HIDE_A_FORMULA) or text.lstrip().startswith(FORMULA_OR_ERROR_STARTS)


def _looks_like_value(text: str) -> bool:
    """Whether the text could be a truth value, or a number, date or time that would be shown differently."""
    text = text.lower()
    if text.strip() in ("true", "false"):
        return True
    has_digit = any(character.isdecimal() for character in text)
    if not has_digit or PLAIN_INTEGER.fullmatch(text):
        return False
    words = WORD.findall(LETTER_WITHIN_NUMBER.sub("", text))
    return all(WORD_OF_A_DATE.fullmatch(word) for word in words)
