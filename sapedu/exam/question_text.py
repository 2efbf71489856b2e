"""The wording of the question."""

from .._support.wording import counted
from ..model import Instance
from .formats import Format
from .numerals import allowed_sizes, exactly
from .working import as_fraction

TABLE_WIDTH = 64  # characters, which the seminars' columns share

RULES = (
    "Each student takes at most one seminar, and may stay unplaced. A profit of 0 does not forbid a seat. "
    "The number of students in a seminar must be one of its allowed sizes."
)
TASKS = [
    "Run Greedy from the empty selection $S_0$. For each step, list all the feasible increments with their "
    "gain, cost and density. Say which increment Greedy takes, and give a best assignment for the new "
    "selection. If several increments have the highest density, take the one whose seminar is listed first, "
    "and within that seminar the one with the smallest size.",
    "Give A1, a best assignment with the sizes of the last selection, and A2, a best feasible assignment "
    "that uses at most one seminar. Which of them does Greedy return, and what does it earn?",
    "Find an optimal assignment and its profit. Is Greedy's answer optimal?",
]


def question_parts(instance: Instance, write: Format) -> list[str]:
    """The paragraphs, the table and the tasks of the question."""
    students = counted(len(instance.students), "student")
    seminars = counted(len(instance.seminars), "seminar")
    introduction = (
        f"This instance of the Seminar Assignment Problem has {students} and {seminars}. The table gives the "
        "profit $p(i, b)$ of each student $i$ in each seminar $b$, and the allowed sizes $K_b$ of each "
        "seminar."
    )
    return [introduction, instance_table(instance, write), RULES, write.numbered(TASKS)]


def instance_table(instance: Instance, write: Format) -> str:
    """The profits, with a last row for the allowed sizes."""
    width = TABLE_WIDTH // len(instance.seminars)
    header = ["Student"] + [write.narrow_text(name, width) for name in instance.seminars]
    rows = []
    for name, profits in zip(instance.students, instance.profits.tolist()):
        cells = [exactly(as_fraction(profit)) for profit in profits]
        rows.append([write.text(name), *cells])
    footer = ["Allowed sizes"]
    for allowed in instance.sizes:
        sizes = allowed_sizes(allowed, students=len(instance.students))
        footer.append(write.narrow_text(sizes, width))
    return write.table(header, rows, footer)
