"""The wording of the worked solution."""

from collections.abc import Iterable

from .._support.wording import counted, listing
from ..model import Instance, Selection
from .formats import Format
from .numerals import comparable, exactly
from .question_text import instance_table
from .working import Increment, Seating, Working, as_fraction, moves_between

MOST_LISTED_SELECTIONS = 20  # in the table that finds the optimum
MOST_NAMED_TIES = 6  # optimal selections


class SolutionText:
    """The solution of one instance. Each part is a paragraph, a heading or a table.

    `working` has the numbers, and `write` sets the parts in Markdown or in LaTeX.
    """

    def __init__(self, instance: Instance, write: Format) -> None:
        self.instance = instance
        self.write = write
        self.working = Working(instance)
        self.students = [write.text(name) for name in instance.students]
        self.seminars = [write.text(name) for name in instance.seminars]

    def parts(self) -> list[str]:
        """All the parts, in order."""
        parts = self.introduction()
        for i in range(len(self.working.steps)):
            parts += self.step(i)
        return parts + self.a1() + self.a2() + self.answer() + self.optimum()

    def introduction(self) -> list[str]:
        """The instance, and the notation."""
        notation = (
            "A selection lists the sizes in the order of the table's columns. Greedy starts from "
            f"$S_0 = {_tuple(self.working.empty)}$, with $p(S_0) = 0$. An increment $T$ of $S$ has the gain "
            "$p(T) - p(S)$ and the cost $c(T) - c(S)$, and its density is its gain divided by its cost. "
            "In an assignment, each student's profit is in brackets."
        )
        parts = [instance_table(self.instance, self.write), notation]
        for name, allowed in zip(self.seminars, self.instance.sizes):
            if allowed.largest(len(self.students)) == 0:
                parts.append(
                    f"The seminar {name} can never open, since it has no allowed size that is positive and "
                    f"at most {len(self.students)}."
                )
        return parts

    def step(self, i: int) -> list[str]:
        """The step from S_i to the next selection."""
        step = self.working.steps[i]
        densities = comparable([increment.density for increment in step.increments])
        rows = []
        for increment, density in zip(step.increments, densities):
            profit = exactly(self.working.p(increment.selection))
            gain = exactly(increment.gain)
            rows.append([self._increment(increment), profit, gain, str(increment.cost), density])
        table = self.write.table(["Increment $T$", "$p(T)$", "Gain", "Cost", "Density"], rows)

        S = self.working.selections[i + 1]
        before, after = self.working.seatings_on_the_way[i : i + 2]
        name = f"S_{{{i + 1}}}"
        choice = (
            f"{self._choice(step.densest)} "
            f"So ${name} = {_tuple(S)}$, and $p({name}) = {exactly(self.working.p(S))}$."
        )
        assignment = f"{self._best_assignment(S, after)} {self._moves(before, after)}".strip()
        return [self.write.heading(f"Step {i + 1}"), table, choice, assignment]

    def _choice(self, densest: list[Increment]) -> str:
        """Which increment Greedy takes, and why."""
        taken = self._increment(densest[0])
        density = exactly(densest[0].density)
        if len(densest) == 1:
            return f"Greedy takes {taken}, which has the highest density, {density}."
        tied = _all_of(self._increment(increment) for increment in densest)
        return (
            f"There is a tie: {tied} have the highest density, {density}. "
            f"By the rule for ties, Greedy takes {taken}."
        )

    def _moves(self, before: Seating, after: Seating) -> str:
        """A sentence on the students who change seminar, if any do."""
        moves = []
        for i, old, new in moves_between(before, after):
            moves.append(f"{self.students[i]} moves from {self.seminars[old]} to {self.seminars[new]}")
        if not moves:
            return ""
        return f"In this step, {_all_of(moves)}."

    def a1(self) -> list[str]:
        """Why Greedy stops, and its last assignment."""
        last = self.working.selections[-1]
        name = f"S_{{{len(self.working.steps)}}}"
        unplaced = counted(len(self.students) - sum(last), "student")
        text = (
            f"The selection ${name} = {_tuple(last)}$ leaves {unplaced} unplaced, and none of its increments "
            f"is feasible. So Greedy stops, and A1 earns {exactly(self.working.p(last))}. "
            f"{self._best_assignment(last, self.working.seatings_on_the_way[-1])}"
        )
        return [self.write.heading("A1"), text]

    def a2(self) -> list[str]:
        """The best single seminar."""
        heading = self.write.heading("A2")
        best = self.working.best_singles[0]
        if not self.working.steps:
            return [heading, "No seminar can open, so A2 places nobody, and earns 0."]

        text = (
            "The increments of step 1 are all the ways to run one seminar alone. The largest of their "
            f"profits is {exactly(self.working.p(best))}, so that is what A2 earns. "
        )
        if len(self.working.best_singles) == 1:
            text += f"Its selection is ${_tuple(best)}$. "
        else:
            text += f"{_tie(self.working.best_singles)} "
        return [heading, text + self._best_assignment(best, self.working.seating(best))]

    def answer(self) -> list[str]:
        """The better of A1 and A2."""
        a1 = self.working.p(self.working.selections[-1])
        a2 = self.working.p(self.working.best_singles[0])
        if a1 == a2:
            text = f"There is a tie: A1 and A2 both earn {exactly(a1)}, so Greedy may return either."
        else:
            winner = "A1" if a1 > a2 else "A2"
            text = (
                f"A1 earns {exactly(a1)} and A2 earns {exactly(a2)}. "
                f"So Greedy returns {winner}, and earns {exactly(self.working.greedy_profit)}."
            )
        return [self.write.heading("Greedy's answer"), text]

    def optimum(self) -> list[str]:
        """The selections that could be optimal, the best of them, and how Greedy compares."""
        maximal = self.working.maximal_selections
        listed = maximal[:MOST_LISTED_SELECTIONS]
        method = (
            "An increment never lowers the profit, since no profit is negative. So it is enough to compare "
            "the feasible selections that have no feasible increment."
        )
        if len(listed) < len(maximal):
            method += f" There are {len(maximal)}, and none earns more than these {len(listed)}."
        rows = [[f"${_tuple(S)}$", exactly(self.working.p(S))] for S in listed]
        table = self.write.table(["Selection $S$", "$p(S)$"], rows)

        best = maximal[0]
        others = [S for S in self.working.optimal_selections if best != S]
        result = rf"The optimum is $p(\mathrm{{OPT}}) = {exactly(self.working.p(best))}$"
        if others:
            result += f". {_tie([best, *others])} "
        else:
            result += rf", with $\mathrm{{OPT}} = {_tuple(best)}$. "
        result += self._best_assignment(best, self.working.seating(best))
        return [self.write.heading("The optimum"), method, table, result, self._comparison(best)]

    def _comparison(self, optimal: Selection) -> str:
        """Whether Greedy's answer is optimal."""
        earned = self.working.greedy_profit
        optimum = self.working.p(optimal)
        if earned == optimum:
            return f"Greedy earns {exactly(earned)} too, so its answer is optimal."
        return (
            f"Greedy earns {exactly(earned)}, which is {exactly(optimum - earned)} less, "
            "so its answer is not optimal."
        )

    def _best_assignment(self, S: Selection, seating: Seating) -> str:
        """Who sits where in a best assignment for S, and whether others are as good."""
        groups = []
        for b, seminar in enumerate(self.seminars):
            members = [self._with_profit(i, b) for i, place in enumerate(seating) if place == b]
            if members:
                groups.append(f"{_all_of(members)} in {seminar}")
        places = "; ".join(groups) or "nobody"
        ways = self.working.ways(S)
        if ways == 1:
            return f"The best assignment with these sizes places {places}."
        return f"There is a tie between {ways} best assignments with these sizes. One places {places}."

    def _with_profit(self, i: int, b: int) -> str:
        """'Ana (9)': student i, and their profit in seminar b."""
        profit = as_fraction(float(self.instance.profits[i, b]))
        return f"{self.students[i]} ({exactly(profit)})"

    def _increment(self, increment: Increment) -> str:
        """'Drama → 4', as the course writes an increment."""
        size = increment.selection[increment.seminar]
        return f"{self.seminars[increment.seminar]}{self.write.ARROW}{size}"


def _tie(selections: list[Selection]) -> str:
    """Sentences that name equally good selections, and choose the first."""
    names = [f"${_tuple(S)}$" for S in selections]
    return f"There is a tie between the selections {listing(names, most=MOST_NAMED_TIES)}. We take the first."


def _tuple(S: Selection) -> str:
    """'(2, 0, 1)'."""
    return f"({', '.join(map(str, S))})"


def _all_of(items: Iterable[str]) -> str:
    """'Ana, Ben and Cleo', however many there are."""
    words = list(items)
    return listing(words, most=len(words))
