"""What all proof records share: a list of claims, each evaluated on the instance at hand."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import NamedTuple

from .._support.wording import as_html, as_text, number
from ..matching import Matching, Seat, best_weight, weight
from ..model import Instance

TIGHT = 1 - 1 / math.e
SHARPER = TIGHT / (1 + TIGHT)  # what Theorem 4's inequalities give without averaging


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
        lines = (f"{'holds' if c.holds else 'FAILS'}  {as_text(c.text)}  {c.evidence}" for c in self.claims())
        return "\n".join(line.rstrip() for line in lines)

    def _repr_html_(self) -> str:
        def row(tag: str, *cells: str) -> str:
            tagged = (f'<{tag} style="text-align:left">{cell}</{tag}>' for cell in cells)
            return f"<tr>{''.join(tagged)}</tr>"

        verdict = {True: "✓ holds", False: '<b style="color:#d62728">✗ fails</b>'}
        rows = (row("td", as_html(c.text), as_html(c.evidence), verdict[c.holds]) for c in self.claims())
        content = f"<thead>{row('th', 'Claim', 'Here', 'Check')}</thead><tbody>{''.join(rows)}</tbody>"
        return f'<table class="tex2jax_ignore mathjax_ignore">{content}</table>'


def at_least(text: str, left: float, right: float, scale: float = 0.0) -> Claim:
    """The claim left ≥ right, up to rounding in numbers as large as `scale`."""
    slack = 1e-9 * max(abs(left), abs(right), scale)
    return Claim(text, bool(left >= right - slack), f"{number(left)} ≥ {number(right)}")


def equal(text: str, left: float, right: float, scale: float = 0.0) -> Claim:
    """The claim left = right, up to rounding in numbers as large as `scale`."""
    close = math.isclose(left, right, rel_tol=1e-9, abs_tol=1e-9 * scale)
    return Claim(text, close, f"{number(left)} = {number(right)}")


def is_matching(edges: Matching, within: Iterable[Seat]) -> bool:
    """Whether no seat or student is used twice, and every seat is one of `within`."""
    filled = {seat for seat, _ in edges}
    return len(filled) == len({i for _, i in edges}) == len(edges) and filled <= set(within)


def is_best(instance: Instance, edges: Matching, chosen: Iterable[Seat]) -> bool:
    """Whether `edges` is a maximum-weight matching of the chosen seats."""
    chosen = list(chosen)
    best = best_weight(instance, chosen)
    return is_matching(edges, chosen) and equal("", weight(instance, edges), best).holds
