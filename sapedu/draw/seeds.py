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
from .greedy_run import BOARD_WIDTH, draw_at_rest
from .parts.changes import described
from .parts.history import History, optimum_or_bound
from .parts.plot import draw_bars

MOST_SEEDS = 1000  # more would keep whoever is typing waiting for several seconds
ROWS = 8  # seeds in each of the two columns
EMPTY_SEED_NAME = "the empty seed (plain Greedy)"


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
        instance = self.history.instance
        bound_name, bound = optimum_or_bound(self.history.solution)
        plain_profit = self.earnings[self.empty]
        best_profit = self.earnings[self.winner]

        left, right = scene.panels(result=BOARD_WIDTH, score=scene.width - BOARD_WIDTH)
        draw_at_rest(left, instance, "What the best run returns", seated(self.history.run.assignment))
        draw_bars(right, "Profit", {"no seed": plain_profit, "best seed": best_profit, bound_name: bound})

        caption = f"The {bound_name} is {number(bound)}."
        caption += f" Plain Greedy earns {_profit_and_share(plain_profit, bound)}."
        if self.winner == self.empty:
            return f"{caption} No seed earns more."
        seed = described(instance, self.winner, most=60)
        return f"{caption} From the best seed ({seed}), Greedy earns {_profit_and_share(best_profit, bound)}."

    def seeds(self, scene: Scene) -> str:
        """A bar for each seed, the best first, with the winner highlighted."""
        shown = self._best_seeds()
        columns = scene.panels(first=1, second=1)
        columns[0].title("What Greedy earns from each seed")
        for place, seed in enumerate(shown):
            column, row = divmod(place, ROWS)
            self._draw_bar(columns[column], row, seed)

        count = len(self.earnings)
        caption = f"Greedy runs from {counted(count, 'seed')}."
        if len(shown) < count:
            caption += f" The picture has the empty seed and the {len(shown) - 1} best of the others."
        profit = number(self.earnings[self.winner])
        caption += f" The highlighted seed wins, with a profit of {profit}. The next frames show its run."
        return caption

    def _best_seeds(self) -> list[Selection]:
        """As many seeds as the picture holds. The winner comes first, and the empty seed is among them."""
        others = [seed for seed in self.earnings if seed != self.winner]
        others.sort(key=lambda seed: self.earnings[seed], reverse=True)
        shown = [self.winner, *others][: 2 * ROWS]
        if self.empty not in shown:
            shown[-1] = self.empty
        return shown

    def _draw_bar(self, scene: Scene, row: int, seed: Selection) -> None:
        row_height = (scene.height - 0.45) / ROWS
        top = 0.42 + row_height * row
        full_width = scene.width - 0.4
        profit = self.earnings[seed]
        best_profit = self.earnings[self.winner] or 1

        ending = f": {figures(profit)}"
        if seed == self.empty:
            name = EMPTY_SEED_NAME
        else:
            most_letters = letters(full_width) - len(ending) - len(", …")
            name = described(self.history.instance, seed, most_letters)

        if seed == self.winner:
            scene.box(0.1, top, full_width + 0.2, row_height - 0.03, fill=MARKER)
        scene.text(0.2, top + 0.13, name + ending)
        scene.box(0.2, top + 0.27, full_width * profit / best_profit, 0.12, fill=GREY)


def _profit_and_share(profit: float, bound: float) -> str:
    """A profit with its share of the bound, such as '53, or 91.4%'."""
    if bound == 0:
        return number(profit)
    return f"{number(profit)}, or {profit / bound:.1%}"
