"""What the tests of reading share. In the text of a file, '|' ends a line."""

import json
import re

import pytest

SEMINAR_NAMES = ["Art", "Law", "Maths", "Music"]
# These are the profits if Ada chooses Art, Law and Maths, and Ben chooses Law and Music.
RANKED = [[3, 2, 1, 0], [0, 3, 0, 2]]
INSIDE_BRACKETS = r'(?:"[^"]*"|[^"\]}])*'  # A closing bracket may occur only within quotation marks.
ARGUMENT = rf'\w+=(?:"\w+"|\[{INSIDE_BRACKETS}\]|\{{{INSIDE_BRACKETS}\}})'  # a word, a list or a dictionary
SUGGESTION = re.compile(
    rf"((?:{ARGUMENT}, )*{ARGUMENT})"  # one or more arguments
    r"(?= (?:if|to|for|with)\b) (.*?)"  # their condition, which begins with one of these words
    r"(?:, or |\.\n|\.$)"  # the next suggestion, or the end of the line
)


def grid_header(question):
    """The header line of a form that asks one question about each seminar."""
    headings = [f'"{question} [{name}]"' for name in SEMINAR_NAMES]
    return ",".join(["name", *headings]) + "|"


def size_texts(instance):
    """Each seminar's allowed sizes, as in ['2-3', 'closed']."""
    return [str(sizes) for sizes in instance.sizes]


def example_files(folder):
    """The preferences and the seminars of an example class."""
    return next(folder.glob("preferences.*")), folder / "seminars.csv"


def expectation(folder):
    """What an example class should be read as, and perhaps the 'arguments' to read it with."""
    return json.loads((folder / "expected.json").read_text(encoding="utf-8"))


def as_expectation(instance):
    """An instance in the form of an expected.json file."""
    return {
        "students": list(instance.students),
        "seminars": list(instance.seminars),
        "profits": instance.profits.tolist(),
        "sizes": [list(sizes) for sizes in instance.sizes],
    }


def suggestions(message):
    """The arguments in a message as a user would paste them, each with its condition."""
    return [(eval(f"dict({code})"), condition) for code, condition in SUGGESTION.findall(message)]


def offered(message):
    """The arguments that a message suggests, without their conditions."""
    return [fix for fix, _ in suggestions(str(message))]


def refusal(read, *texts, **arguments):
    """The message with which the files are refused."""
    with pytest.raises(ValueError) as error:
        read(*texts, **arguments)
    return str(error.value)
