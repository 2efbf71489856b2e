"""Pictures of a run: the two beats of each step, and the final comparison."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from matplotlib.axes import Axes

from .._support.wording import kind_of, listing, number
from ..algorithms import Increment, Run
from ..matching import Matching, moves, seated
from .engine.canvas import Picture, paint
from .engine.scene import Drawing, Scene
from .engine.style import ACCENT, GREY, figures
from .parts.changes import described, fixed_board, who_moves
from .parts.history import History, Moment, Raise, optimum_or_bound
from .parts.increments import draw_increments, named, offer
from .parts.plot import Plot, draw_bars
from .parts.tables import printable, profit_table

BOARD = 3.7  # inches, in every picture of a run


def step(run: Run, index: int, ax: Axes | None = None) -> Picture:
    """One step of a run: who moved, the increments open from there, and the profit so far.

    Parameters
    ----------
    run
        What `greedy` returned.
    index
        The step's place in `run.steps`: 0 is the start, and -1 the last.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples, greedy
    >>> draw.step(greedy(examples.running()), 1)
    Step 1: Poetry → 1 gains 9 for 1 seat, density 9. Ana joins Poetry.
    """
    _require_a_run(run, "draw.step")
    run.assignment_at(index)  # which refuses a step that the run does not have
    index %= len(run.steps)
    pictures = RunPictures(History(run))
    return paint(partial(pictures.move if index else pictures.compare, index), ax)


def verdict(run: Run, ax: Axes | None = None) -> Picture:
    """A1 against A2, and both against the optimum, or an upper bound if a short search proves none.

    Parameters
    ----------
    run
        What `greedy` returned.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples, greedy
    >>> draw.verdict(greedy(examples.spoiler(8)))
    A1 earns 2 and A2 (8 in Lecture) earns 8, so Greedy returns A2, 100.0% of the optimum 8.
    """
    _require_a_run(run, "draw.verdict")
    return paint(RunPictures(History(run)).verdict, ax)


def _require_a_run(run: object, drawing: str) -> None:
    if not isinstance(run, Run):
        raise ValueError(
            f"{drawing} needs a Run, but it was given {kind_of(run)}. Give it greedy(instance), or "
            "greedy(instance, best_seed(instance)) for the winning run of seeded_greedy. "
            "To draw any assignment, use draw.matching."
        )


@dataclass(frozen=True)
class RunPictures:
    """The drawings of a run. With `profits`, the profit table takes the place of the chart."""

    history: History
    profits: bool = False

    def frames(self) -> list[Drawing]:
        """Compare, move, compare, move, and so on until nothing fits. Then the verdict."""
        frames: list[Drawing] = [partial(self.compare, 0)]
        for index in range(1, self.history.last + 1):
            frames += [partial(self.move, index), partial(self.compare, index)]
        return [*frames, self.verdict]

    def still_frame(self) -> Drawing:
        """The first step in which someone changes seminar, or failing that one in the middle."""
        steps = self.history.run.steps
        added = [sum(after.selection) - sum(before.selection) for before, after in zip(steps, steps[1:])]
        displacing = (k for k, seats in enumerate(added, 1) if len(steps[k].moves) > seats)
        index = next(displacing, (len(added) + 1) // 2)
        return partial(self.move if index else self.compare, index)

    def compare(self, index: int, scene: Scene) -> str:
        """The first beat: the increments from S_index, with the winner marked."""
        history, moment = self.history, self.history.moment(index)
        winner = history.raised(index) if index < history.last else None
        self._draw(scene, moment, moment.matching, winner)
        start = f"{self._start()} " if index == 0 else ""
        option, count = history.moment(index + 1).taken if winner else None, len(moment.fitting)
        if option is None:
            stops = f"stops at profit {number(moment.seating.profit)}"
            if count:
                return f"{start}{history.name} {stops}, although inc(S⟨{index}⟩) is not empty."
            return f"{start}No increment fits any more, so {self._runner} {stops}."
        told = f"{start}Before step {index + 1}: {offer(history.instance, option)}"
        if denser := self._denser(moment, option):
            return f"{told}.{denser}"
        tied = [
            named(history.instance, *other)
            for other, rival in moment.options.items()
            if other != winner and rival.density >= option.density - history.instance.tolerance
        ]
        why = f"the highest of the {count} increments" if count > 1 else "and no other increment fits"
        return f"{told}, {why}." + (f" It ties with {listing(tied, 2)}." if tied else "")

    def move(self, index: int, scene: Scene) -> str:
        """The second beat: the students move along the paths that lead to S_index."""
        return self._taken(scene, self.history.moment(index))

    def by_hand(self, moments: Sequence[Moment], scene: Scene) -> str:
        """The last moment of a run that someone chose, against Greedy's run."""
        moment = moments[-1]
        if moment.taken is None:
            self._draw(scene, moment, moment.matching, None, moments)
            text = f"{self._start()} Choose an increment."
        else:
            text = self._taken(scene, moment, moments) + self._denser(moments[-2], moment.taken)
        if not moment.fitting:
            rival = f"{self._runner}'s A1 is {number(self.history.run.a1.profit)}"
            text += f" No increment fits any more. You reach {number(moment.seating.profit)}; {rival}."
        return text

    def seed(self, before: Matching, scene: Scene) -> str:
        """The start, with the moves from the matching `before`, beside where Greedy goes from there."""
        history, instance = self.history, self.history.instance
        left, middle, right = scene.panels(board=BOARD, second=BOARD, bars=2.6)
        start, (label, most) = history.start, history.ceiling
        heading = f"The seed: profit {figures(start.seating.profit)}"
        fixed_board(left, instance).change(heading, before, start.matching, "seed")
        self._a1(middle, "A1: Greedy from the seed")
        draw_bars(right, "Profit", {"seed": start.seating.profit, "A1": history.run.a1.profit, label: most})
        a1 = number(history.run.a1.profit)
        return f"{self._start()} From there A1 earns {a1}, and the {label} is {number(most)}."

    def verdict(self, scene: Scene) -> str:
        """A1 against A2."""
        left, middle, right = scene.panels(board=BOARD, second=BOARD, bars=2.6)
        self._a1(left, "A1: the last selection")
        a2 = seated(self.history.run.a2)
        fixed_board(middle, self.history.instance).change("A2: best single seminar", a2, a2)
        return self._outcome(right)

    def result(self, scene: Scene) -> str:
        """What Greedy returns, in half the width."""
        left, right = scene.panels(result=BOARD, score=scene.width - BOARD)
        edges = seated(self.history.run.assignment)
        fixed_board(left, self.history.instance).change("What Greedy returns", edges, edges)
        return self._outcome(right)

    @property
    def _runner(self) -> str:
        """Who made the run, in the middle of a sentence: Greedy, or your code."""
        return self.history.name.replace("Your", "your")

    def _denser(self, moment: Moment, taken: Increment) -> str:
        """A sentence on what Greedy would have done instead, if that is denser."""
        best, instance = moment.densest, self.history.instance
        if not best or taken.density >= best.density - instance.tolerance:
            return ""
        name = named(instance, best.seminar, best.size)
        return f" Greedy would take {name}, of density {figures(best.density)}."

    def _outcome(self, scene: Scene) -> str:
        """A1 and A2 against the optimum, as bars and in words."""
        run, (label, most) = self.history.run, optimum_or_bound(self.history.solution)
        draw_bars(scene, "Profit", {"A1": run.a1.profit, "A2": run.a2.profit, label: most})
        share = f", {run.profit / most:.1%} of the {label} {number(most)}" if most else ""
        single = described(self.history.instance, run.a2.selection, 80)
        better = "A1" if run.assignment is run.a1 else "A2"
        return (
            f"A1 earns {number(run.a1.profit)} and A2 ({single}) earns {number(run.a2.profit)}, "
            f"so {self._runner} returns {better}{share}."
        )

    def _a1(self, scene: Scene, heading: str) -> None:
        edges = self.history.moment(self.history.last).matching
        fixed_board(scene, self.history.instance).change(heading, edges, edges)

    def _start(self) -> str:
        first = self.history.run.steps[0]
        sizes = described(self.history.instance, first.selection, 80)
        return f"We start with {sizes}, at a profit of {number(first.profit)}."

    def _taken(self, scene: Scene, moment: Moment, own: Sequence[Moment] = ()) -> str:
        instance, taken = self.history.instance, moment.taken
        assert taken is not None
        self._draw(scene, moment, moment.before, (taken.seminar, taken.size), own)
        told = who_moves(instance, moves(moment.before, moment.matching))
        return f"Step {moment.index}: {offer(instance, taken)}. {told}"

    def _draw(
        self, scene: Scene, moment: Moment, old: Matching, marked: Raise | None, own: Sequence[Moment] = ()
    ) -> None:
        left, middle, right = scene.panels(board=BOARD, increments=3.5, side=2.8)
        board = fixed_board(left, self.history.instance)
        board.change(f"S⟨{moment.index}⟩: profit {figures(moment.seating.profit)}", old, moment.matching)
        beats = len(moves(old, moment.matching))
        draw_increments(middle, board, moment, marked, beats)
        if self.profits:
            self._profits(right, moment, marked)
        else:
            self._chart(right, moment, own)

    def _profits(self, scene: Scene, moment: Moment, marked: Raise | None) -> None:
        """The whole table, or the part that concerns the students whom the marked increment moves."""
        instance, places = self.history.instance, {i: seat.seminar for seat, i in moment.matching}
        if printable(scene, instance):
            profit_table(scene, instance, places)
            return
        outcome = moment.outcome(marked) if marked in moment.options else None
        changes = moves(moment.matching, outcome) if outcome else moves(moment.before, moment.matching)
        students = [move.student for move in changes] or list(range(len(instance.students)))
        touched = [b for move in changes for b in move.way if b is not None]
        wanted = (-instance.profits[students].sum(axis=0)).argsort(kind="stable").tolist()
        profit_table(scene, instance, places, students, list(dict.fromkeys(touched + wanted)))

    def _chart(self, scene: Scene, moment: Moment, own: Sequence[Moment]) -> None:
        (label, most), steps = self.history.ceiling, self.history.run.steps
        seats = len(self.history.instance.students)
        plot = Plot(scene, "Profit so far", ("seats used", 0, seats or 1), ("", 0, 1.4 * most or 1))
        plot.level(f"{label.removeprefix('upper ')} {figures(most)}", most, ink=GREY, dash="dashed")
        greedy, few = [(sum(s.selection), s.profit) for s in steps], len(steps) < 20
        if own:
            plot.curve(self.history.name, greedy, ink=ACCENT, dash="dotted", marker="square" if few else "")
            mine = [(sum(m.seating.size), m.seating.profit) for m in own]
            plot.curve("you", mine, marker="dot" if len(own) < 20 else "")
        else:
            plot.curve(self.history.name, greedy[: moment.index + 1], marker="dot" if few else "")
        plot.legend(inside=True)
