"""What all proof records share: a list of claims, each evaluated on the instance at hand."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import NamedTuple

from .._support.wording import as_html, as_text, number
from ..matching import Matching, Seat, best_weight, weight
from ..model import Assignment, Instance
from ..optimum import exact

TIGHT = 1 - 1 / math.e  # the guarantee of Theorem 5, which Theorem 1 shows to be tight
SHARPER = TIGHT / (1 + TIGHT)  # what Theorem 4's inequalities give without averaging
ROUNDING = 1e-9  # the relative error that a claim may put down to rounding


class Claim(NamedTuple):
    """A statement, whether it is true here, and the numbers that show it."""

    text: str
    holds: bool
    evidence: str = ""


class Proof(ABC):
    """A proof's construction, carried out on one instance. It prints as a list of its claims."""

    @abstractmethod
    def claims(self) -> list[Claim]:
        """The steps of the proof, each checked.

        Returns
        -------
        list of Claim
            Each has its `text`, whether it `holds` here, and any numbers that show it as `evidence`.

        Examples
        --------
        >>> from sapedu import proofs
        >>> proofs.every_case().claims()[-1]
        Claim(text='f(X) + f(Y) ≥ f(X ∪ Y) + f(X ∩ Y)', holds=True, evidence='100 ≥ 94')
        """

    @property
    def holds(self) -> bool:
        """Whether every claim is true, up to rounding."""
        return all(claim.holds for claim in self.claims())

    def __repr__(self) -> str:
        lines = []
        for claim in self.claims():
            verdict = "holds" if claim.holds else "FAILS"
            line = f"{verdict}  {as_text(claim.text)}  {claim.evidence}"
            lines.append(line.rstrip())
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        head = _html_row("th", ["Claim", "Here", "Check"])
        body = ""
        for claim in self.claims():
            verdict = "✓ holds" if claim.holds else '<b style="color:#d62728">✗ fails</b>'
            body += _html_row("td", [as_html(claim.text), as_html(claim.evidence), verdict])
        content = f"<thead>{head}</thead><tbody>{body}</tbody>"
        return f'<table class="tex2jax_ignore mathjax_ignore">{content}</table>'


def _html_row(tag: str, cells: list[str]) -> str:
    content = "".join(f'<{tag} style="text-align:left">{cell}</{tag}>' for cell in cells)
    return f"<tr>{content}</tr>"


def at_least(text: str, left: float, right: float, scale: float = 0.0) -> Claim:
    """The claim left ≥ right, up to rounding in numbers as large as `scale`."""
    slack = ROUNDING * max(abs(left), abs(right), scale)
    return Claim(text, bool(left >= right - slack), f"{number(left)} ≥ {number(right)}")


def equal(text: str, left: float, right: float) -> Claim:
    """The claim left = right, up to rounding."""
    return Claim(text, math.isclose(left, right, rel_tol=ROUNDING), f"{number(left)} = {number(right)}")


def seats_in(edges: Matching) -> set[Seat]:
    """The seats that these edges touch."""
    return {seat for seat, _ in edges}


def students_in(edges: Matching) -> set[int]:
    """The students that these edges touch."""
    return {student for _, student in edges}


def is_matching(edges: Matching, within: Iterable[Seat]) -> bool:
    """Whether no seat or student is used twice, and every seat is one of `within`."""
    no_seat_twice = len(seats_in(edges)) == len(edges)
    no_student_twice = len(students_in(edges)) == len(edges)
    return no_seat_twice and no_student_twice and seats_in(edges) <= set(within)


def is_best(instance: Instance, edges: Matching, chosen: Iterable[Seat]) -> bool:
    """Whether `edges` is a maximum-weight matching of the chosen seats."""
    chosen = list(chosen)
    best = best_weight(instance, chosen)
    return is_matching(edges, chosen) and math.isclose(weight(instance, edges), best, rel_tol=ROUNDING)


def proven_optimum(instance: Instance) -> Assignment:
    """An assignment that the solver has proved to be optimal."""
    solution = exact(instance)
    if not solution.optimal:
        raise TimeoutError("This proof needs the optimum, which the solver could not prove in a minute")
    return solution.assignment
