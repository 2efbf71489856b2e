"""What the tests of reading share. In the text of a file, '|' ends a line."""

import json

SEMINAR_NAMES = ["Art", "Law", "Maths", "Music"]
# These are the profits if Ada chooses Art, Law and Maths, and Ben chooses Law and Music.
RANKED = [[3, 2, 1, 0], [0, 3, 0, 2]]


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
