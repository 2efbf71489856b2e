"""An instance as it is typed: a table of text, which may not be an instance yet."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import count

from ...classfiles.seminars import parse_sizes
from ...model import Instance, Sizes
from ...model.sizes import runs

MOST_STUDENTS, MOST_SEMINARS = 50, 12


@dataclass(frozen=True)
class InstanceText:
    """The text in every cell of the table."""

    students: tuple[str, ...]
    seminars: tuple[str, ...]
    sizes: tuple[str, ...]
    profits: tuple[tuple[str, ...], ...]

    def __post_init__(self) -> None:
        if len(self.students) > MOST_STUDENTS or len(self.seminars) > MOST_SEMINARS:
            most = f"{MOST_STUDENTS} students and {MOST_SEMINARS} seminars"
            raise ValueError(f"The table holds at most {most}.")

    @classmethod
    def of(cls, instance: Instance) -> InstanceText:
        """An instance as text, with no digit lost."""
        profits = tuple(tuple(map(_literal, row)) for row in instance.profits.tolist())
        return cls(instance.students, instance.seminars, tuple(map(str, instance.sizes)), profits)

    def instance(self) -> Instance:
        """The instance, or a ValueError that names the first cell that is wrong."""
        sizes = []
        for name, text in zip(self.seminars, self.sizes):
            try:
                sizes.append(parse_sizes(text))
            except ValueError as error:
                raise ValueError(f"The sizes of {name}: {error}") from None
        rows = [[_number(text) for text in row] for row in self.profits]
        return Instance(rows, sizes, self.students, self.seminars)

    def with_text(self, line: str, k: int, text: str) -> InstanceText:
        """Change entry k of "students", "seminars" or "sizes"."""
        return replace(self, **{line: _put(getattr(self, line), k, text.strip())})

    def with_profit(self, i: int, b: int, text: str) -> InstanceText:
        """Change one profit."""
        return replace(self, profits=_put(self.profits, i, _put(self.profits[i], b, text.strip())))

    def with_student(self) -> InstanceText:
        """One more row."""
        students = (*self.students, _unused("Student", self.students))
        return replace(self, students=students, profits=(*self.profits, ("0",) * len(self.seminars)))

    def with_seminar(self) -> InstanceText:
        """One more column."""
        seminars = (*self.seminars, _unused("Seminar", self.seminars))
        profits = tuple((*row, "0") for row in self.profits)
        return replace(self, seminars=seminars, sizes=(*self.sizes, "1"), profits=profits)

    def without_student(self, i: int) -> InstanceText:
        """One row less."""
        return replace(self, students=_put(self.students, i), profits=_put(self.profits, i))

    def without_seminar(self, b: int) -> InstanceText:
        """One column less."""
        profits = tuple(_put(row, b) for row in self.profits)
        return replace(self, seminars=_put(self.seminars, b), sizes=_put(self.sizes, b), profits=profits)


def as_code(instance: Instance) -> str:
    """The line of Python that makes this instance. Names that it would get anyway are left out."""
    rows = ", ".join(f"[{', '.join(map(_literal, row))}]" for row in instance.profits.tolist())
    arguments = [f"[{rows}]", f"[{', '.join(map(_sizes_as_code, instance.sizes))}]"]
    unnamed = Instance(instance.profits, instance.sizes)
    for line in ("students", "seminars"):
        if getattr(instance, line) != getattr(unnamed, line):
            arguments.append(f"{line}={list(getattr(instance, line))}")
    return f"Instance({', '.join(arguments)})"


def _sizes_as_code(allowed: Sizes) -> str:
    """Sizes that no table could fill are left out."""
    spans = runs(allowed.up_to(20 * MOST_STUDENTS)[1:])
    return f"[{', '.join(f'*{span}' if len(span) > 4 else str(list(span))[1:-1] for span in spans)}]"


def _literal(value: float) -> str:
    return repr(value).removesuffix(".0")


def _number(text: str) -> float | str:
    """A blank is 0. What is not a plain number stays text, for `Instance` to refuse by name."""
    plain = re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|", text)
    return float(text or 0) if plain else text


def _put(items: tuple, k: int, *new: object) -> tuple:
    """Replace item k, or with nothing new, remove it."""
    return (*items[:k], *new, *items[k + 1 :])


def _unused(kind: str, names: tuple[str, ...]) -> str:
    return next(name for k in count(len(names) + 1) if (name := f"{kind} {k}") not in names)
