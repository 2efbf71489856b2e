"""What an assignment means for a real class: who got which choice, and who lost out."""

from collections import Counter

import pandas as pd

from .model import Assignment, Instance, Result, assignment_of

__all__ = ["cancelled", "choices", "disappointed"]

NOT_WANTED, UNPLACED = "not asked for", "unplaced"


def _outcomes(assignment: Assignment) -> list[int | str]:
    """Per student, the rank of their seminar among their own profits. Equal profits share the better rank."""
    outcomes: list[int | str] = []
    for row, b in zip(assignment.instance.profits, assignment.seminar_of):
        if b is None:
            outcomes.append(UNPLACED)
        else:
            outcomes.append(1 + int((row > row[b]).sum()) if row[b] else NOT_WANTED)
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
    counts = {name: Counter(_outcomes(assignment_of(result))) for name, result in assignments.items()}
    worst = max((k for count in counts.values() for k in count if isinstance(k, int)), default=1)
    outcomes: list[int | str] = [*range(1, worst + 1), NOT_WANTED, UNPLACED]
    labels = [f"choice {k}" if isinstance(k, int) else k for k in outcomes]
    return pd.DataFrame({name: [count[k] for k in outcomes] for name, count in counts.items()}, labels)


def favourites(instance: Instance) -> Assignment:
    """Everyone in the seminar they like best, whatever the sizes. Those who like none stay unplaced."""
    return Assignment(instance, tuple(int(row.argmax()) if row.any() else None for row in instance.profits))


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
    return [name for name, size in zip(assignment.instance.seminars, assignment.selection) if not size]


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
    instance, told = assignment.instance, {}
    for name, row, b in zip(instance.students, instance.profits, assignment.seminar_of):
        if b is None or row[b] == 0:
            where = UNPLACED if b is None else f"in {instance.seminars[b]}, {NOT_WANTED}"
            told[name] = where + ("" if row.any() else " (chose nothing)")
    return told
