"""The question and the solution as documents, and the checks on what can be printed."""

import os
from dataclasses import dataclass
from pathlib import Path

from .. import paper
from .._support.wording import counted, kind_of
from ..model import Instance
from .formats import Format, Latex, Markdown
from .numerals import exactly
from .question_text import question_parts
from .solution_text import SolutionText
from .working import as_fraction

FORMATS: dict[str, Format] = {"markdown": Markdown(), "latex": Latex()}
SUFFIXES = {"markdown": ".md", "latex": ".tex"}

# What fits on a page
MOST_STUDENTS = 12
MOST_SEMINARS = 8
MOST_INCREMENTS = 36  # in one step
LONGEST_NAME = 60  # characters
LONGEST_PROFIT = 24  # characters


@dataclass(frozen=True, repr=False)
class Document:
    """A question or a solution. As the last line of a cell, Markdown is rendered and LaTeX shows its source.

    Attributes
    ----------
    text
        The source, which `str` and `print` give too.
    format
        "markdown" or "latex".

    Examples
    --------
    >>> from sapedu import exam, examples
    >>> exam.question(examples.exam_instance(1), format="latex").text.splitlines()[-1]
    '\\\\end{document}'
    """

    text: str
    format: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the text to a file in UTF-8, replacing any file of that name.

        Parameters
        ----------
        path
            It ends in `.md` for Markdown, and in `.tex` for LaTeX.

        Examples
        --------
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> from sapedu import exam, examples
        >>> with TemporaryDirectory() as folder:
        ...     exam.question(examples.exam_instance(1)).save(Path(folder, "question.md"))
        """
        file = Path(path)
        suffix = SUFFIXES[self.format]
        if file.suffix.lower() != suffix:
            raise ValueError(
                f'This document has format="{self.format}", so the name of its file must end in {suffix}, '
                f"which {file.name!r} does not"
            )
        file.write_text(self.text, encoding="utf-8")

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        if self.format == "latex":  # a notebook can render formulas, but not a whole LaTeX document
            return f"```latex\n{self.text}```"
        return self.text


def question(instance: Instance, format: str = "markdown") -> Document:
    """An exam question: the profits and the allowed sizes, and the tasks to run Greedy and find the optimum.

    Parameters
    ----------
    instance
        It has at most 12 students and 8 seminars.
    format
        "markdown", or "latex" for a whole document that pdflatex compiles.

    Returns
    -------
    Document
        A notebook displays it, and its method `save` writes it to a file.

    Raises
    ------
    ValueError
        If the instance is too large to print, or if LaTeX cannot print one of its names.

    Examples
    --------
    >>> from sapedu import exam, examples
    >>> print(exam.question(examples.spoiler(2)))  # doctest: +ELLIPSIS
    ## Question
    ...
    | Student | Tutorial | Lecture |
    | :-- | :-: | :-: |
    | Student 1 | 2 | 1 |
    | Student 2 | 0 | 1 |
    | **Allowed sizes** | **0, 1** | **0, 2** |
    ...
    """
    write = _checked_format(format)
    _check_table(instance)
    parts = question_parts(instance, write)
    return Document(write.document("Question", parts), format.lower())


def solution(instance: Instance, format: str = "markdown") -> Document:
    """The worked solution of `question`: each step of Greedy, A1, A2, Greedy's answer, and the optimum.

    A step lists its increments with gain, cost and density, and gives a best assignment. Every number is
    exact, and every tie is named.

    Parameters
    ----------
    instance
        It has at most 12 students and 8 seminars, and at most 36 increments in a step.
    format
        "markdown", or "latex" for a whole document that pdflatex compiles.

    Returns
    -------
    Document
        A notebook displays it, and its method `save` writes it to a file.

    Raises
    ------
    ValueError
        If the instance is too large to print, or if LaTeX cannot print one of its names.

    Examples
    --------
    >>> from sapedu import exam, examples
    >>> exam.solution(examples.running()).text.splitlines()[-1]
    'Greedy earns 53, which is 5 less, so its answer is not optimal.'
    """
    write = _checked_format(format)
    _check_table(instance)
    increment_count = len(paper.inc(instance, instance.selection()))  # no later step has more
    if increment_count > MOST_INCREMENTS:
        raise ValueError(
            f"The solution is too large to print: its first step has {increment_count} increments, and at "
            f"most {MOST_INCREMENTS} fit on a page. Allow fewer sizes, or use widgets.step_through"
        )
    parts = SolutionText(instance, write).parts()
    return Document(write.document("Solution", parts), format.lower())


def _checked_format(format: str) -> Format:
    if not isinstance(format, str) or format.lower() not in FORMATS:
        raise ValueError(f'format must be "markdown" or "latex", not {format!r:.60}')
    return FORMATS[format.lower()]


def _check_table(instance: Instance) -> None:
    """Raise a ValueError unless this is an instance whose table can be printed."""
    if not isinstance(instance, Instance):
        raise ValueError(f"Expected an Instance, such as examples.exam_instance(1), not {kind_of(instance)}")
    n, m = instance.profits.shape
    size = f"{counted(n, 'student')} and {counted(m, 'seminar')}"
    if n == 0 or m == 0:
        raise ValueError(f"The instance has {size}, but a question needs at least one of each")
    if n > MOST_STUDENTS or m > MOST_SEMINARS:
        raise ValueError(
            f"The instance is too large to print: it has {size}, "
            f"and at most {MOST_STUDENTS} students and {MOST_SEMINARS} seminars fit"
        )
    for name in instance.students + instance.seminars:
        if len(name) > LONGEST_NAME:
            raise ValueError(f"The name {name!r} is too long to print: it has over {LONGEST_NAME} characters")
    for profit in instance.profits.ravel().tolist():
        if len(exactly(as_fraction(profit))) > LONGEST_PROFIT:
            raise ValueError(
                f"The profit {profit!r} is too long to print: in full, it has over {LONGEST_PROFIT} "
                "characters. Round the profits, or scale them"
            )
