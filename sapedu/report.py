"""What an assignment means for a real class: who got which choice, and who lost out."""

from collections import Counter

import numpy as np
import pandas as pd

from .model import Assignment, Instance, Result, assignment_of

__all__ = ["cancelled", "choices", "disappointed"]

NOT_WANTED = "not asked for"
UNPLACED = "unplaced"


def _outcomes(assignment: Assignment) -> list[int | str]:
    """Per student, the rank of their seminar among their own profits, or else NOT_WANTED or UNPLACED.

    Equal profits share the better rank.
    """
    outcomes: list[int | str] = []
    for profits, b in zip(assignment.instance.profits, assignment.seminar_of):
        if b is None:
            outcomes.append(UNPLACED)
        elif profits[b] == 0:
            outcomes.append(NOT_WANTED)
        else:
            better_seminars = int(np.count_nonzero(profits > profits[b]))
            outcomes.append(better_seminars + 1)
    return outcomes


def choices(**assignments: Assignment | Result) -> pd.DataFrame:
    """How many students got their first, second, ... choice. Equal profits share the better rank.

    Parameters
    ----------
    **assignments
        Each an `Assignment`, a `Run` or a `Solution`. Its keyword names its column.

    Returns
    -------
    DataFrame
        A row per choice, then "not asked for" (seated at zero profit) and "unplaced".

    Examples
    --------
    >>> from sapedu import examples, greedy, report
    >>> report.choices(quick=greedy(examples.running()))["quick"].to_dict()
    {'choice 1': 6, 'choice 2': 1, 'choice 3': 1, 'not asked for': 0, 'unplaced': 0}
    """
    counts = {}
    worst_rank = 1
    for name, result in assignments.items():
        counts[name] = Counter(_outcomes(assignment_of(result)))
        for outcome in counts[name]:
            if isinstance(outcome, int):
                worst_rank = max(worst_rank, outcome)

    ranks = range(1, worst_rank + 1)
    outcomes: list[int | str] = [*ranks, NOT_WANTED, UNPLACED]
    row_labels = [f"choice {rank}" for rank in ranks] + [NOT_WANTED, UNPLACED]
    columns = {}
    for name, count in counts.items():
        columns[name] = [count[outcome] for outcome in outcomes]
    return pd.DataFrame(columns, index=row_labels)


def favourites(instance: Instance) -> Assignment:
    """Everyone in the seminar they like best, whatever the sizes. Those who like none stay unplaced."""
    seminar_of = [int(profits.argmax()) if profits.any() else None for profits in instance.profits]
    return Assignment(instance, tuple(seminar_of))


def cancelled(assignment: Assignment | Result) -> list[str]:
    """The names of the seminars that do not run.

    Parameters
    ----------
    assignment
        An `Assignment`, a `Run` or a `Solution`.

    Examples
    --------
    >>> from sapedu import examples, greedy, report
    >>> report.cancelled(greedy(examples.running()))
    ['Drama']
    """
    assignment = assignment_of(assignment)
    return [name for name, size in zip(assignment.instance.seminars, assignment.selection) if size == 0]


def disappointed(assignment: Assignment | Result) -> dict[str, str]:
    """The students who are unplaced or sit where they did not ask to.

    Parameters
    ----------
    assignment
        An `Assignment`, a `Run` or a `Solution`.

    Returns
    -------
    dict
        What happened to each, by name.

    Examples
    --------
    >>> from sapedu import Assignment, Instance, report
    >>> instance = Instance([[2], [0], [1]], {"Art": [2]}, ["Ana", "Ben", "Cleo"])
    >>> report.disappointed(Assignment(instance, [0, 0, None]))
    {'Ben': 'in Art, not asked for (chose nothing)', 'Cleo': 'unplaced'}
    """
    assignment = assignment_of(assignment)
    instance = assignment.instance
    descriptions = {}
    for name, profits, b in zip(instance.students, instance.profits, assignment.seminar_of):
        if b is None:
            description = UNPLACED
        elif profits[b] == 0:
            description = f"in {instance.seminars[b]}, {NOT_WANTED}"
        else:
            continue
        if not profits.any():
            description += " (chose nothing)"
        descriptions[name] = description
    return descriptions
