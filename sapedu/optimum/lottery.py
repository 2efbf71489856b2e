"""Drawing lots, so that the order of a file does not decide between equally good assignments.

The search settles a tie by the order in which it meets the students and the seminars. A lottery gives it
both in a random order. No profit is changed, so the optimum is the same.
"""

import hashlib
from collections.abc import Sequence

from ..model import Assignment, Instance
from .demands import Problem


def shuffled(problem: Problem, lottery: int) -> Problem:
    """The same problem, with the students and the seminars in the order of their lots."""
    instance = problem.instance
    student_order = _order_of_lots(instance.students, lottery)
    seminar_order = _order_of_lots(instance.seminars, lottery)
    reordered = Instance(
        profits=instance.profits[student_order][:, seminar_order],
        sizes=[instance.sizes[b] for b in seminar_order],
        students=[instance.students[i] for i in student_order],
        seminars=[instance.seminars[b] for b in seminar_order],
    )
    # The indices have changed, so the demands are passed on by name.
    pinned = {instance.students[i]: instance.seminars[b] for i, b in problem.pins.items()}
    must_run = [instance.seminars[b] for b in problem.must_run]
    return Problem.of(reordered, pinned, must_run, problem.place_everyone, problem.wanted_only)


def in_order_of(instance: Instance, assignment: Assignment) -> Assignment:
    """An assignment of the shuffled instance, as an assignment of the original `instance`."""
    index_of_seminar = {name: b for b, name in enumerate(instance.seminars)}
    place = {}
    for student, b in zip(assignment.instance.students, assignment.seminar_of):
        if b is not None:
            seminar = assignment.instance.seminars[b]
            place[student] = index_of_seminar[seminar]
    return Assignment(instance, tuple(place.get(student) for student in instance.students))


def _order_of_lots(names: Sequence[str], lottery: int) -> list[int]:
    """The indices of the names, by increasing lot.

    A lot is a hash of the lottery's number and the name. So it is the same on every machine, and wherever
    the name stands in the file.
    """
    lots = [hashlib.sha256(f"{lottery} {name}".encode(errors="surrogatepass")).digest() for name in names]
    return sorted(range(len(names)), key=lambda index: lots[index])
