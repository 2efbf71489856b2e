"""Pictures of a run: for each step the choice and then the moves, and at the end A1 against A2."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from matplotlib.axes import Axes

from .._support.wording import kind_of, listing, number
from ..algorithms import Increment, Run
from ..matching import Matching, moves, seated
from ..model import Instance
from .engine.canvas import Picture, paint
from .engine.scene import Drawing, Point, Scene
from .engine.style import ACCENT, GREY, figures
from .parts.changes import described, fixed_board, who_moves
from .parts.history import History, Moment, Raise, optimum_or_bound
from .parts.increments import draw_increments, named, offer
from .parts.plot import Plot, draw_bars
from .parts.tables import printable, profit_table

BOARD_WIDTH = 3.7  # inches, in every picture of a run
CROWDED = 20  # a curve with this many points has no markers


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
    run.assignment_at(index)  # This raises an error if the run has no such step.
    index %= len(run.steps)
    return paint(RunPictures(History(run)).step_frame(index), ax)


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


def _require_a_run(run: object, function_name: str) -> None:
    if not isinstance(run, Run):
        raise ValueError(
            f"{function_name} needs a Run, but it was given {kind_of(run)}. Give it greedy(instance), or "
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
            frames.append(partial(self.move, index))
            frames.append(partial(self.compare, index))
        frames.append(self.verdict)
        return frames

    def step_frame(self, index: int) -> Drawing:
        """The one drawing that stands for a step. Nobody moves at the start, so there it is a comparison."""
        if index == 0:
            return partial(self.compare, 0)
        return partial(self.move, index)

    def still_frame(self) -> Drawing:
        """The first step in which someone changes seminar, or failing that a step in the middle."""
        steps = self.history.run.steps
        for index, (before, after) in enumerate(pairwise(steps), start=1):
            added_seats = sum(after.selection) - sum(before.selection)
            if len(after.moves) > added_seats:
                return self.step_frame(index)
        return self.step_frame(len(steps) // 2)

    def compare(self, index: int, scene: Scene) -> str:
        """The first half of a step: the increments from S_index, with the winner marked."""
        moment = self.history.moment(index)
        if index < self.history.last:
            self._draw_moment(scene, moment, old=moment.matching, marked=self.history.raised(index))
            caption = self._choice_caption(moment)
        else:
            self._draw_moment(scene, moment, old=moment.matching, marked=None)
            caption = self._stop_caption(moment)
        return f"{self._start_caption()} {caption}" if index == 0 else caption

    def move(self, index: int, scene: Scene) -> str:
        """The second half of a step: the students move along the paths that lead to S_index."""
        return self._draw_move(scene, self.history.moment(index))

    def by_hand(self, own_moments: Sequence[Moment], scene: Scene) -> str:
        """The last moment of a run that someone chose, against Greedy's run."""
        moment = own_moments[-1]
        if moment.taken is None:
            self._draw_moment(scene, moment, old=moment.matching, marked=None, own_moments=own_moments)
            caption = f"{self._start_caption()} Choose an increment."
        else:
            caption = self._draw_move(scene, moment, own_moments)
            caption += _denser_remark(own_moments[-2], moment.taken)
        if not moment.fitting:
            caption += (
                f" No increment fits any more. You reach {number(moment.seating.profit)}; "
                f"{self._runner}'s A1 is {number(self.history.run.a1.profit)}."
            )
        return caption

    def seed(self, before: Matching, scene: Scene) -> str:
        """The start, with the moves from the matching `before`, beside where Greedy goes from there."""
        start = self.history.start
        seed_profit = start.seating.profit
        a1_profit = self.history.run.a1.profit
        bound_name, bound = self.history.ceiling

        left, middle, right = scene.panels(board=BOARD_WIDTH, second=BOARD_WIDTH, bars=2.6)
        board = fixed_board(left, self.history.instance)
        board.change(f"The seed: profit {figures(seed_profit)}", before, start.matching, role="seed")
        self._draw_a1(middle, "A1: Greedy from the seed")
        draw_bars(right, "Profit", {"seed": seed_profit, "A1": a1_profit, bound_name: bound})
        return (
            f"{self._start_caption()} From there A1 earns {number(a1_profit)}, "
            f"and the {bound_name} is {number(bound)}."
        )

    def verdict(self, scene: Scene) -> str:
        """A1 against A2."""
        left, middle, right = scene.panels(board=BOARD_WIDTH, second=BOARD_WIDTH, bars=2.6)
        self._draw_a1(left, "A1: the last selection")
        draw_at_rest(middle, self.history.instance, "A2: best single seminar", seated(self.history.run.a2))
        return self._draw_outcome(right)

    def result(self, scene: Scene) -> str:
        """What Greedy returns, on a scene of half the usual width."""
        left, right = scene.panels(result=BOARD_WIDTH, score=scene.width - BOARD_WIDTH)
        draw_at_rest(left, self.history.instance, "What Greedy returns", seated(self.history.run.assignment))
        return self._draw_outcome(right)

    # The captions

    @property
    def _runner(self) -> str:
        """Who made the run, as written in the middle of a sentence: "Greedy" or "your code"."""
        return self.history.name.replace("Your", "your")

    def _start_caption(self) -> str:
        first = self.history.run.steps[0]
        sizes = described(self.history.instance, first.selection, most=80)
        return f"We start with {sizes}, at a profit of {number(first.profit)}."

    def _choice_caption(self, moment: Moment) -> str:
        """Which increment the run takes from this moment, and how it compares with the others."""
        instance = self.history.instance
        choice = self.history.moment(moment.index + 1).taken
        assert choice is not None
        caption = f"Before step {moment.index + 1}: {offer(instance, choice)}"

        remark = _denser_remark(moment, choice)
        if remark:
            return f"{caption}.{remark}"
        if len(moment.fitting) > 1:
            caption += f", the highest of the {len(moment.fitting)} increments."
        else:
            caption += ", and no other increment fits."

        ties = []
        for (b, size), rival in moment.options.items():
            is_choice = b == choice.seminar and size == choice.size
            if not is_choice and rival.density >= choice.density - instance.tolerance:
                ties.append(named(instance, b, size))
        if ties:
            caption += f" It ties with {listing(ties, most=2)}."
        return caption

    def _stop_caption(self, moment: Moment) -> str:
        profit = number(moment.seating.profit)
        if moment.fitting:
            name = self.history.name
            return f"{name} stops at profit {profit}, although inc(S⟨{moment.index}⟩) is not empty."
        return f"No increment fits any more, so {self._runner} stops at profit {profit}."

    # The parts of the drawings

    def _draw_outcome(self, scene: Scene) -> str:
        """Draw A1 and A2 against the optimum as bars, and return the same in words."""
        run = self.history.run
        bound_name, bound = optimum_or_bound(self.history.solution)
        draw_bars(scene, "Profit", {"A1": run.a1.profit, "A2": run.a2.profit, bound_name: bound})

        a2_sizes = described(self.history.instance, run.a2.selection, most=80)
        better = "A1" if run.assignment is run.a1 else "A2"
        share = f", {run.profit / bound:.1%} of the {bound_name} {number(bound)}" if bound else ""
        return (
            f"A1 earns {number(run.a1.profit)} and A2 ({a2_sizes}) earns {number(run.a2.profit)}, "
            f"so {self._runner} returns {better}{share}."
        )

    def _draw_a1(self, scene: Scene, heading: str) -> None:
        last_moment = self.history.moment(self.history.last)
        draw_at_rest(scene, self.history.instance, heading, last_moment.matching)

    def _draw_move(self, scene: Scene, moment: Moment, own_moments: Sequence[Moment] = ()) -> str:
        """Draw the step that led to this moment, and return its caption."""
        instance = self.history.instance
        increment = moment.taken
        assert increment is not None
        marked = increment.seminar, increment.size
        self._draw_moment(scene, moment, old=moment.before, marked=marked, own_moments=own_moments)
        changes = moves(moment.before, moment.matching)
        return f"Step {moment.index}: {offer(instance, increment)}. {who_moves(instance, changes)}"

    def _draw_moment(
        self,
        scene: Scene,
        moment: Moment,
        old: Matching,
        marked: Raise | None,
        own_moments: Sequence[Moment] = (),
    ) -> None:
        """The matching with its changes since `old`, the increments with one `marked`, and the profit."""
        left, middle, right = scene.panels(board=BOARD_WIDTH, increments=3.5, side=2.8)
        board = fixed_board(left, self.history.instance)
        board.change(f"S⟨{moment.index}⟩: profit {figures(moment.seating.profit)}", old, moment.matching)
        # The students move one after another, and the table changes after the last of them.
        draw_increments(middle, board, moment, marked, beat=len(moves(old, moment.matching)))
        if self.profits:
            _draw_profit_table(right, moment, marked)
        else:
            _draw_profit_chart(right, self.history, moment, own_moments)


def draw_at_rest(scene: Scene, instance: Instance, heading: str, edges: Matching) -> None:
    """A matching on the board of a run, with nobody on the move."""
    fixed_board(scene, instance).change(heading, edges, edges)


def _denser_remark(moment: Moment, choice: Increment) -> str:
    """A sentence to append if Greedy would take a denser increment than `choice`, and otherwise nothing."""
    instance = moment.seating.instance
    densest = moment.densest
    if densest is None or choice.density >= densest.density - instance.tolerance:
        return ""
    name = named(instance, densest.seminar, densest.size)
    return f" Greedy would take {name}, of density {figures(densest.density)}."


def _draw_profit_table(scene: Scene, moment: Moment, marked: Raise | None) -> None:
    """The whole table, or the part that concerns the students whom the marked increment moves."""
    instance = moment.seating.instance
    places = {i: seat.seminar for seat, i in moment.matching}
    if printable(scene, instance):
        profit_table(scene, instance, places)
        return

    if marked in moment.options:  # the increment is still to come
        changes = moves(moment.matching, moment.outcome(marked))
    else:
        changes = moves(moment.before, moment.matching)
    students = [move.student for move in changes] or list(range(len(instance.students)))

    # The seminars that these students leave or join come first, and then those that they like most.
    seminars = []
    for move in changes:
        seminars += [b for b in move.way if b is not None]
    total_profits = instance.profits[students].sum(axis=0)
    seminars += (-total_profits).argsort(kind="stable").tolist()
    distinct_seminars = list(dict.fromkeys(seminars))
    profit_table(scene, instance, places, students, distinct_seminars)


def _draw_profit_chart(scene: Scene, history: History, moment: Moment, own_moments: Sequence[Moment]) -> None:
    """The run's profit up to this moment. Someone's own moments are drawn against the whole run."""
    bound_name, bound = history.ceiling
    run_points = [(sum(step.selection), step.profit) for step in history.run.steps]
    own_points = [(sum(own.seating.size), own.seating.profit) for own in own_moments]

    plot = Plot(
        scene,
        "Profit so far",
        across=("seats used", 0, len(history.instance.students) or 1),
        up=("", 0, 1.4 * bound or 1),  # with room for the legend
    )
    short_name = bound_name.removeprefix("upper ")
    plot.level(f"{short_name} {figures(bound)}", bound, ink=GREY, dash="dashed")
    if own_moments:
        plot.curve(history.name, run_points, ink=ACCENT, dash="dotted", marker=_marker("square", run_points))
        plot.curve("you", own_points, marker=_marker("dot", own_points))
    else:
        plot.curve(history.name, run_points[: moment.index + 1], marker=_marker("dot", run_points))
    plot.legend(inside=True)


def _marker(shape: str, points: Sequence[Point]) -> str:
    """The marker for a curve through these points, which is none if they are crowded."""
    return shape if len(points) < CROWDED else ""
