"""The exercises as the lessons print them."""

import re
from typing import NamedTuple

from tests.helpers.course import LESSONS, cells, code_block


class Exercise(NamedTuple):
    starter: str  # the lesson's imports, and the code that the student is given
    solution: str  # the code of the printed solution
    call: str  # the line that checks the answer

    @property
    def printed_answer(self):
        """The right side of a solution that is one assignment, such as `profit = 29`."""
        _, _, answer = self.solution.partition("=")
        return answer.strip()


def exercise_name(cell):
    """The name that the last line of an exercise passes to `check`."""
    call = cell.source.splitlines()[-1]
    return re.match(r'check\("(.*?)"', call)[1]


def read_exercises():
    """Every exercise of the course, by its name."""
    exercises = {}
    for lesson in LESSONS:
        (setup,) = cells(lesson, "setup")
        for cell, solution in zip(cells(lesson, "exercise"), cells(lesson, "solution"), strict=True):
            *given_lines, call = cell.source.splitlines()
            starter = "\n".join([setup.source, *given_lines])
            exercises[exercise_name(cell)] = Exercise(starter, code_block(solution.source), call)
    return exercises


EXERCISES = read_exercises()
