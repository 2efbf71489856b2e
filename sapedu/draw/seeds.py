"""Pictures of the paper's main algorithm: Greedy from every seed, and the seed that wins."""

from __future__ import annotations

from dataclasses import dataclass

from .. import paper
from .._support.wording import counted, number
from ..algorithms import best_seed, count_seeds, greedy
from ..matching import seated
from ..model import Instance, Selection
from .engine.scene import Scene
from .engine.style import GREY, MARKER, figures, letters
from .greedy_run import BOARD
from .parts.changes import described, fixed_board
from .parts.history import History, optimum_or_bound
from .parts.plot import draw_bars

MOST_SEEDS = 1000  # more would keep whoever is typing waiting for several seconds
ROWS = 8  # seeds in each of the two columns
EMPTY = "the empty seed (plain Greedy)"


@dataclass(frozen=True)
class SeedPictures:
    """The `earnings` of Greedy from each seed, and the `history` of the winning run."""

    earnings: dict[Selection, float]
    history: History

    @classmethod
    def of(cls, instance: Instance, depth: int) -> SeedPictures:
        """Run Greedy from every seed of at most `depth` seminars."""
        count = count_seeds(instance, depth)
        if count > MOST_SEEDS:
            raise ValueError(
                f"This instance has {count:,} seeds of up to {counted(depth, 'seminar')}, and the table "
                f"tries at most {MOST_SEEDS:,}. Choose smaller seeds, or call best_seed in a cell."
            )
        earnings = {seed: greedy(instance, seed).profit for seed in paper.seeds(instance, depth)}
        winning_run = greedy(instance, best_seed(instance, depth))
        return cls(earnings, History(winning_run))

    @property
    def winner(self) -> Selection:
        """The seed that the winning run starts from."""
        return self.history.run.steps[0].selection

    @property
    def empty(self) -> Selection:
        """The seed that plain Greedy starts from."""
        return self.history.instance.selection()

    def result(self, scene: Scene) -> str:
        """What the winning run returns, and its profit beside plain Greedy's and the optimum."""
        left, right = scene.panels(result=BOARD, score=scene.width - BOARD)
        instance = self.history.instance
        edges = seated(self.history.run.assignment)
        fixed_board(left, instance).change("What the best run returns", edges, edges)

        label, most = optimum_or_bound(self.history.solution)
        plain = self.earnings[self.empty]
        seeded = self.earnings[self.winner]
        draw_bars(right, "Profit", {"no seed": plain, "best seed": seeded, label: most})

        def earns(profit: float) -> str:
            share = f", or {profit / most:.1%}" if most else ""
            return f"earns {number(profit)}{share}"

        first = f"The {label} is {number(most)}. Plain Greedy {earns(plain)}."
        if self.winner == self.empty:
            return f"{first} No seed earns more."
        return f"{first} From the best seed ({described(instance, self.winner, 60)}), Greedy {earns(seeded)}."

    def seeds(self, scene: Scene) -> str:
        """A bar for each seed, the best first, with the winner highlighted."""
        shown = self._best_seeds()
        left, right = scene.panels(first=1, second=1)
        left.title("What Greedy earns from each seed")
        for place, seed in enumerate(shown):
            self._bar(left if place < ROWS else right, place % ROWS, seed)

        count = len(self.earnings)
        caption = f"Greedy runs from {counted(count, 'seed')}."
        if len(shown) < count:
            caption += f" The picture has the empty seed and the {len(shown) - 1} best of the others."
        profit = number(self.earnings[self.winner])
        return (
            f"{caption} The highlighted seed wins, with a profit of {profit}. The next frames show its run."
        )

    def _best_seeds(self) -> list[Selection]:
        """As many seeds as the picture holds. The winner comes first, and the empty seed is among them."""
        others = [seed for seed in self.earnings if seed != self.winner]
        others.sort(key=self.earnings.__getitem__, reverse=True)
        shown = [self.winner, *others][: 2 * ROWS]
        if self.empty not in shown:
            shown[-1] = self.empty
        return shown

    def _bar(self, scene: Scene, row: int, seed: Selection) -> None:
        pitch = (scene.height - 0.45) / ROWS
        top = 0.42 + pitch * row
        room = scene.width - 0.4
        profit = self.earnings[seed]
        highest = self.earnings[self.winner] or 1
        if seed == self.winner:
            scene.box(0.1, top, room + 0.2, pitch - 0.03, fill=MARKER)
        ending = f": {figures(profit)}"
        most_letters = letters(room) - len(ending) - len(", …")
        name = EMPTY if seed == self.empty else described(self.history.instance, seed, most_letters)
        scene.text(0.2, top + 0.13, name + ending)
        scene.box(0.2, top + 0.27, room * profit / highest, 0.12, fill=GREY)
