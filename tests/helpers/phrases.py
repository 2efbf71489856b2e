"""Looking for a phrase in the course's prose, and writing numbers and lists as the prose does."""

import re

NUMBER_WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
NUMBER_WORDS += ["eleven", "twelve", "thirteen", "fourteen"]


def assert_contains(text, phrases, place):
    """Assert that the text has each phrase. The message of a failure names the text by `place`."""
    missing = [phrase for phrase in phrases if not re.search(pattern_for(phrase), text)]
    assert not missing, f"{place} lacks {missing}. It says:\n{text}"


def pattern_for(phrase):
    """A pattern that finds the phrase wherever its lines break, but not as a part of a longer number."""
    pattern = r"\s+".join(re.escape(word) for word in phrase.split(" "))
    if phrase[0].isdigit():
        pattern = r"(?<!\d)(?<!\d\.)" + pattern
    if re.search(r"\d\.?$", phrase):
        pattern += r"(?!\.?\d)"
    return pattern


def set_off_statement(text, name):
    """The quotation that begins with this name in bold, as the statement of a lemma does."""
    statements = re.findall(rf"(?m)^> \*\*{name}\b.*(?:\n>.*)*", text)
    assert len(statements) == 1, f"Expected one statement of {name} in:\n{text}"
    return statements[0]


def in_words(number):
    return NUMBER_WORDS[number]


def listed(items, last_word="and"):
    """The items as a sentence lists them: "a, b and c"."""
    words = [str(item) for item in items]
    if len(words) == 1:
        return words[0]
    return f"{', '.join(words[:-1])} {last_word} {words[-1]}"


def whole_numbers(text):
    return [int(digits) for digits in re.findall(r"\d+", text)]


def decimal(number):
    """A whole number, float or fraction as the prose writes it: 8, 7.25 or −2."""
    return f"{float(number):g}".replace("-", "−")


def cut_off(number, digits):
    r"""A number that is cut off after these digits, not rounded, as in 126.4\ldots."""
    whole_part, decimals = f"{number:.12f}".split(".")
    return rf"{whole_part}.{decimals[:digits]}\ldots"


def joined(numbers, separator):
    """The numbers with a separator between them, as in the sum "1 + 2 + 2" or a row of a table."""
    return separator.join(decimal(number) for number in numbers)


def latex_fraction(fraction):
    r"""A fraction whose two parts have one digit each, as in -\frac18."""
    sign = "-" if fraction < 0 else ""
    return rf"{sign}\frac{abs(fraction.numerator)}{fraction.denominator}"
