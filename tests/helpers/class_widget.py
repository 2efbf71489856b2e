"""Working the widget `solve_class` without a browser. In the text of a CSV file, a line ends at '|'."""

import base64
import csv
import io

import openpyxl

from sapedu import widgets
from tests.helpers.course import SAMPLES
from tests.helpers.user import User, nodes, text_of

SEMINARS = "seminar,capacity|Art,2|Law,2|Maths,2"


def sample_class():
    """A user at the widget as lesson 9 makes it, with the lottery 7."""
    return User(widgets.solve_class(SAMPLES / "choices.csv", SAMPLES / "seminars.csv")).use("Lottery", "7")


def uploaded(preferences, seminars=SEMINARS):
    """A user who has uploaded two files, and chosen the lottery 7."""
    user = User(widgets.solve_class()).use("Lottery", "7")
    upload(user, "seminars", seminars)
    return upload(user, "preferences", preferences)


def upload(user, what, text):
    return user.use(f"Upload the {what}", f"{what}.csv", content=text.replace("|", "\n").encode())


def choose(user, label, text):
    """Choose the one entry of a menu that is this text, or this text and a profit in brackets."""
    (entries,) = [node[2:] for node in nodes(user.frame["body"]) if node[1].get("aria-label") == label]
    (value,) = [entry[1]["value"] for entry in entries if text in (entry[2], entry[2].rpartition(" (")[0])]
    return user.use(label, value)


def pin(user, student, seminar):
    choose(user.use("Pins"), "Student to pin", student)
    return choose(user, "Seminar to pin to", seminar)


def require(user, seminar):
    return choose(user.use("Pins"), "Seminar that must run", seminar)


def demands(user):
    """The pins and the seminars that must run, as the view Pins words them."""
    return [name.removeprefix("Drop: ") for name in user.use("Pins").controls() if name.startswith("Drop: ")]


def notices(user):
    """What the widget says above every view about the choices that do not hold."""
    return [text_of(children) for tag, _, *children in nodes(user.widget.view["controls"]) if tag == "li"]


def downloads(user):
    """The address of each link, by the format of its file."""
    links = [attributes for tag, attributes, *_ in nodes(user.widget.view["controls"]) if tag == "a"]
    return {link["key"]: link["href"] for link in links}


def downloaded_rows(user, file_type="xlsx", sheet=0):
    _, _, encoded = downloads(user)[file_type].partition(",")
    content = base64.b64decode(encoded)
    if file_type == "csv":
        return list(map(tuple, csv.reader(io.StringIO(content.decode("utf-8-sig")))))
    return list(openpyxl.load_workbook(io.BytesIO(content)).worksheets[sheet].values)


def seats(user):
    """Each student's seminar in the downloaded list."""
    return {student: seminar for student, seminar, *_ in downloaded_rows(user)[1:]}
