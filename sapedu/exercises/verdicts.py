"""What the student is told about an answer, as plain text for a console and as HTML for a notebook."""

import re
from dataclasses import dataclass
from html import escape
from itertools import groupby

LABELS = {None: "Not tried yet.", True: "Correct.", False: "Not yet."}
COLOURS = {None: "#6b6b6b", True: "#007a58", False: "#b84a00"}  # dark enough to stand behind white type
CODE = "  "  # a line of a verdict that begins with this is code, or what code printed


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `check` says about an answer. It is true only if the answer passed.

    Attributes
    ----------
    passed
        True or False, or None while the exercise is untouched.
    detail
        Why the answer is right, or a hint at what to do next.

    Examples
    --------
    >>> from sapedu.exercises import check, parts
    >>> check("best single", ...).passed, check("best single", parts.best_single).passed
    (None, True)
    >>> bool(check("best single", ...))
    False
    """

    passed: bool | None
    detail: str = "Fill in the ... above and run this cell again when you are ready."

    def __bool__(self) -> bool:
        return bool(self.passed)

    def __repr__(self) -> str:
        return f"{LABELS[self.passed]} {self.detail}"

    def _repr_html_(self) -> str:
        """Only the label and the border have colours of their own, so the verdict suits any theme."""
        colour = COLOURS[self.passed]
        label_style = f"background-color: {colour}; color: white; padding: 2px 8px; border-radius: 4px"
        label = f'<strong style="{label_style}">{LABELS[self.passed]}</strong>'
        box_style = f"border-left: 4px solid {colour}; padding: 4px 10px; text-align: left"
        body = _as_html(self.detail)
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{box_style}">{label} {body}</div>'


def as_code(text: str) -> str:
    """Lines that a verdict sets off as code."""
    return "\n".join(CODE + line for line in text.splitlines())


def _as_html(detail: str) -> str:
    """Lines of code become a block, and `words in backticks` become inline code."""
    blocks = []
    for is_code, lines in groupby(detail.splitlines(), key=lambda line: line.startswith(CODE)):
        if is_code:
            code = "\n".join(line.removeprefix(CODE) for line in lines)
            blocks.append(f'<pre style="margin: 6px 20px; white-space: pre-wrap">{escape(code)}</pre>')
        else:
            sentences = "<br>".join(map(escape, lines))
            blocks.append(re.sub(r"`([^`]+)`", r"<code>\1</code>", sentences))
    return "".join(blocks)
