"""Markdown and LaTeX. Both write mathematics between dollar signs, so one wording serves for both."""

import re
import string
import unicodedata
from collections.abc import Sequence
from textwrap import wrap

from .._support.wording import isolated_text

Row = Sequence[str]


class Markdown:
    """The parts of a document in Markdown, with tables as in Jupyter and on GitHub."""

    ARROW = " → "

    # Jupyter looks for formulas after it has removed Markdown's backslashes, so an escaped $ or \ could still
    # start a formula. Inside a <span> of its own, it cannot.
    ESCAPES = {"$": "<span>&#36;</span>", "\\": "<span>&#92;</span>", "<": "&lt;", ">": "&gt;", "&": "&amp;"}
    ESCAPES |= {sign: f"\\{sign}" for sign in "`*_{}[]|~^#@"}

    def text(self, plain: str) -> str:
        """A name or other plain text, in which nothing is read as markup."""
        one_line = " ".join(plain.split())
        return "".join(self.ESCAPES.get(character, character) for character in isolated_text(one_line))

    def narrow_text(self, plain: str, width: int) -> str:
        """Plain text for a column of about `width` characters. A browser breaks the lines itself."""
        return self.text(plain)

    def heading(self, words: str) -> str:
        """The heading of a part of the document."""
        return f"### {words}"

    def numbered(self, items: Sequence[str]) -> str:
        """A numbered list."""
        return "\n".join(f"{position}. {item}" for position, item in enumerate(items, start=1))

    def table(self, header: Row, rows: Sequence[Row], footer: Row = ()) -> str:
        """A table whose first column is set to the left. The footer stands out from the other rows."""
        alignments = [":--"] + [":-:"] * (len(header) - 1)
        all_rows = [header, alignments, *rows]
        if footer:
            all_rows.append([f"**{cell}**" for cell in footer])
        return "\n".join(f"| {' | '.join(row)} |" for row in all_rows)

    def document(self, title: str, parts: Sequence[str]) -> str:
        """A whole file."""
        return "\n\n".join([f"## {title}", *parts]) + "\n"


class Latex:
    """The parts of a document in LaTeX. The body defines no commands, so it can be pasted elsewhere."""

    PREAMBLE = (
        r"\documentclass[11pt]{article}",
        r"\usepackage[T1]{fontenc}",
        r"\usepackage[margin=25mm]{geometry}",
        r"\usepackage{graphicx}",
        r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}",
        r"\setlength{\parindent}{0pt}",
        r"\setlength{\parskip}{1ex}",
        r"\sloppy",
    )
    ARROW = r"~$\to$~"
    SHRINK_TO_FIT = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"

    ESCAPES = {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "`": r"\textasciigrave{}",
        "|": r"\textbar{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        '"': r"\textquotedbl{}",
        "[": "{[}",  # at the start of a row, this and the star would belong to the line break before it
        "*": "{*}",
    }
    ESCAPES |= {sign: f"\\{sign}" for sign in "_&%$#{}"}

    # What pdflatex reads as it is: the letters of most European languages, and common signs
    KNOWN = set(map(chr, range(0x20, 0x7F))) | set(map(chr, range(0xA1, 0x17F))) | set("ȘșȚț–—‘’“”„…€")
    KNOWN -= set("ĦħĸĿŀŉŦŧ")
    # The commands for Unicode's combining accents, from which other letters are built
    ACCENTS = {
        "\N{COMBINING GRAVE ACCENT}": "`",
        "\N{COMBINING ACUTE ACCENT}": "'",
        "\N{COMBINING CIRCUMFLEX ACCENT}": "^",
        "\N{COMBINING TILDE}": "~",
        "\N{COMBINING MACRON}": "=",
        "\N{COMBINING BREVE}": "u",
        "\N{COMBINING DOT ABOVE}": ".",
        "\N{COMBINING DIAERESIS}": '"',
        "\N{COMBINING CARON}": "v",
        "\N{COMBINING DOT BELOW}": "d",
    }

    def text(self, plain: str) -> str:
        """A name or other plain text, in which nothing is read as markup."""
        one_line = unicodedata.normalize("NFC", " ".join(plain.split()))
        escaped = "".join(self._character(character, plain) for character in one_line)
        return re.sub(r"([-,'])(?=\1)", r"\1{}", escaped)  # LaTeX would join these pairs into one sign

    def _character(self, character: str, name: str) -> str:
        """One character of a name, or a ValueError if pdflatex has no way to print it."""
        if character in self.KNOWN:
            return self.ESCAPES.get(character, character)
        letter, *accents = list(unicodedata.normalize("NFD", character))
        if letter not in string.ascii_letters or not set(accents) <= set(self.ACCENTS):
            raise ValueError(
                f"The name {name!r} has the character {character!r}, which pdflatex cannot print. "
                'Spell the name in Latin letters, or use format="markdown"'
            )
        for accent in accents:
            letter = f"\\{self.ACCENTS[accent]}{{{letter}}}"
        return letter

    def narrow_text(self, plain: str, width: int) -> str:
        """Plain text for a column of about `width` characters, in several lines if need be."""
        plain_lines = wrap(plain, width, break_long_words=False, break_on_hyphens=False)
        lines = [self.text(line) for line in plain_lines]
        if len(lines) <= 1:
            return self.text(plain)
        return r"\begin{tabular}{@{}c@{}}" + r" \\ ".join(lines) + r"\end{tabular}"

    def heading(self, words: str) -> str:
        """The heading of a part of the document."""
        return rf"\subsection*{{{words}}}"

    def numbered(self, items: Sequence[str]) -> str:
        """A numbered list."""
        lines = [rf"\item {item}" for item in items]
        return "\n".join([r"\begin{enumerate}", *lines, r"\end{enumerate}"])

    def table(self, header: Row, rows: Sequence[Row], footer: Row = ()) -> str:
        """A table whose first column is set to the left. The footer stands out from the other rows."""
        alignments = "l" + "c" * (len(header) - 1)
        lines = [r"\begin{center}", self.SHRINK_TO_FIT + "{%", rf"\begin{{tabular}}{{{alignments}}}"]
        lines += [r"\hline", self._row(header), r"\hline"]
        lines += [self._row(row) for row in rows]
        if footer:
            lines += [r"\hline", self._row(footer)]
        lines += [r"\hline", r"\end{tabular}}", r"\end{center}"]
        return "\n".join(lines)

    def _row(self, cells: Row) -> str:
        return " & ".join(cells) + r" \\"

    def document(self, title: str, parts: Sequence[str]) -> str:
        """A whole file."""
        preamble = "\n".join(self.PREAMBLE)
        body = [rf"\section*{{{title}}}", *parts]
        return "\n\n".join([preamble, r"\begin{document}", *body, r"\end{document}"]) + "\n"


Format = Markdown | Latex
