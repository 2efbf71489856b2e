"""How long a lesson takes, estimated from what is in it. docs/teaching.md gives the method."""

import re

from tests.helpers.course import cells, tags

WORDS_A_MINUTE = 150
MINUTES_FOR = {
    "symbol": 0.2,
    "formula": 1.5,
    "proof": 4,
    "line": 0.1,
    "picture": 1,
    "prediction": 1.5,
    "widget": 3,
}
MINUTES_FOR_EXERCISE = {"Predict": 2, "Implement": 6, "Your solver": 8, "Construct": 5, "Find the slip": 4}
TITLE_LEFT_OUT = re.compile(r"\(optional\)|^Prove|^Notes on sources")
TITLE_OF_SITTING = re.compile(r"\w+ sitting\b")


def sittings(lesson):
    """The minutes of each sitting. Optional parts, proofs to do and the notes on sources are left out."""
    minutes = [0.0]
    section_left_out = False
    subsection_left_out = False
    for cell in cells(lesson):
        heading = re.match(r"(###?) (.*)", cell.source)
        if cell.cell_type == "markdown" and heading:
            hashes, title = heading.groups()
            left_out = bool(TITLE_LEFT_OUT.search(title))
            if hashes == "##":
                section_left_out = left_out
                subsection_left_out = False
            else:
                subsection_left_out = left_out
            if TITLE_OF_SITTING.match(title):
                minutes.append(0.0)

        if section_left_out or subsection_left_out:
            continue
        if cell.cell_type == "markdown":
            minutes[-1] += minutes_for_prose(cell.source)
        else:
            minutes[-1] += minutes_for_code(cell)
    return minutes


def minutes_for_prose(markdown):
    text = re.sub(r"(?s)<details>.*?</details>|<!--.*?-->|</?span.*?>", "", markdown)
    proofs = text.count("∎")
    text, formulas = re.subn(r"(?s)\$\$.*?\$\$", "", text)
    text = re.sub(r"(?m)^\|.*", "a row of a table", text)  # so that a row counts as five words
    text, symbols = re.subn(r"\$.*?\$", "", text)

    minutes = len(text.split()) / WORDS_A_MINUTE
    minutes += MINUTES_FOR["formula"] * formulas
    minutes += MINUTES_FOR["symbol"] * symbols
    minutes += MINUTES_FOR["proof"] * proofs
    for kind, exercise_minutes in MINUTES_FOR_EXERCISE.items():
        if text.startswith(f"### {kind}"):
            minutes += exercise_minutes
    return minutes


def minutes_for_code(cell):
    if "widgets.predict" in cell.source:
        return MINUTES_FOR["prediction"]
    if tags(cell) & {"setup", "exercise"}:
        return 0

    outputs = [output.get("data", {}) for output in cell.outputs]
    library_code = "".join(output.get("text/markdown", "") for output in outputs)  # from `draw.source`
    lines = [line for line in (cell.source + library_code).splitlines() if line.strip()]
    minutes = MINUTES_FOR["line"] * len(lines)
    if "widgets." in cell.source:
        minutes += MINUTES_FOR["widget"]
    elif any("image/png" in output for output in outputs):
        minutes += MINUTES_FOR["picture"]
    return minutes
