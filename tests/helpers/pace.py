"""How long a lesson takes, estimated from what is in it. docs/teaching.md gives the method."""

import re

from tests.helpers.course import cells

WORDS_A_MINUTE = 150
MINUTES = {
    "symbol": 0.2,
    "formula": 1.5,
    "proof": 4,
    "line": 0.1,
    "picture": 1,
    "prediction": 1.5,
    "widget": 3,
}
EXERCISES = {"Predict": 2, "Implement": 6, "Your solver": 8, "Construct": 5, "Find the slip": 4}


def sittings(lesson):
    """The minutes of each sitting. Optional parts, proofs to do and the notes on sources are left out."""
    found, skipped = [0.0], {2: False, 3: False}
    for cell in cells(lesson):
        if heading := cell.cell_type == "markdown" and re.match(r"(###?) (.*)", cell.source):
            level, title = len(heading[1]), heading[2]
            skipped |= {3: False, level: bool(re.search(r"\(optional\)|^Prove|^Notes on sources", title))}
            found += [0.0] if re.match(r"\w+ sitting\b", title) else []
        if not any(skipped.values()):
            found[-1] += prose(cell.source) if cell.cell_type == "markdown" else code(cell)
    return found


def prose(source):
    text = re.sub(r"(?s)<details>.*?</details>|<!--.*?-->|</?span.*?>", "", source)
    proofs = text.count("∎")
    text, formulas = re.subn(r"(?s)\$\$.*?\$\$", "", text)
    text = re.sub(r"(?m)^\|.*", "a row of a table", text)
    text, symbols = re.subn(r"\$.*?\$", "", text)
    work = sum(minutes for kind, minutes in EXERCISES.items() if text.startswith(f"### {kind}"))
    mathematics = MINUTES["formula"] * formulas + MINUTES["symbol"] * symbols + MINUTES["proof"] * proofs
    return len(text.split()) / WORDS_A_MINUTE + mathematics + work


def code(cell):
    if "widgets.predict" in cell.source:
        return MINUTES["prediction"]
    if {"setup", "exercise"} & set(cell.metadata.get("tags", [])):
        return 0
    shown = "".join(output.get("data", {}).get("text/markdown", "") for output in cell.outputs)
    lines = sum(bool(line.strip()) for line in (cell.source + shown).splitlines())
    drawn = any("image/png" in output.get("data", {}) for output in cell.outputs)
    return MINUTES["line"] * lines + (
        MINUTES["widget"] if "widgets." in cell.source else MINUTES["picture"] * drawn
    )
