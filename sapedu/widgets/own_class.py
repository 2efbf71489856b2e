"""From two files to a seminar list: upload, check, solve, look, download."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from ipywidgets import Widget

from .. import report
from .._support.wording import counted, isolated, number
from ..algorithms import greedy
from ..classfiles.keywords import Keywords
from ..classfiles.reading import Reading, Understanding
from ..draw.assignments import draw_sizes, sizes_height
from ..draw.engine.scene import Drawing, Scene
from ..draw.own_class import draw_ranks
from ..model import Assignment
from ..optimum import Solution, exact
from .engine.activity import Activity, Offline, Page
from .engine.markup import Element, button, element, link_to_frame, menu, row, tick
from .engine.player import Player
from .parts.class_panels import (
    PREVIEW_STUDENTS,
    counts_in_words,
    download_link,
    list_panel,
    losses_panel,
    panel,
    understood_panel,
    wishes_in_words,
)
from .parts.class_sources import FILE_LABELS, PREFERENCES, SEMINARS, Source, source_controls
from .parts.column_roles import preference_columns, seminar_columns
from .parts.pins import Pins, cost_in_words, pin_controls
from .parts.reading_options import Arguments, as_call, problems_and_fixes, reading_menus, scale_boxes

# The names of the widget's frames. The first two belong to the files, and have the files' numbers.
FILE_VIEWS = ("Columns", "Seminar columns")
READ_VIEWS = ("Understood", "Pins")  # once the files have been read without a fault
SOLVED_VIEWS = ("Choices", "Sizes", "Who lost out", "List")  # once the class has been solved

SEMINARS_KEYWORDS = ("seminar", "sizes")  # the other keywords of read_class concern the preferences
TIME_LIMITS = (30, 120, 600)  # in seconds


def solve_class(preferences: str | Path = "", seminars: str | Path = "") -> Widget:
    """Upload a class or name its files, solve it, look at the result and download the list (lesson 9).

    Parameters
    ----------
    preferences, seminars
        The paths of the two files that `read_class` takes. Either can be left out, and uploaded.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.solve_class(seminars=examples.samples() / "seminars.csv")
    """
    state = Solving(sources=(Source(""), Source(str(seminars))))
    return Player(state.load(PREFERENCES, str(preferences)))


class Solved(NamedTuple):
    """What pressing Solve has worked out."""

    solution: Solution
    greedy_assignment: Assignment
    download_links: list[Element]
    cost_of_pins: str  # a sentence, which is empty if there are no pins


@dataclass(frozen=True, eq=False)
class Solving(Activity):
    """The files, how to read them, the demands, and what has been worked out from exactly those."""

    sources: tuple[Source, ...]
    arguments: Arguments = field(default_factory=dict)  # for read_class
    carried: tuple[str, ...] = ()  # the headings of the columns that are copied into the written list
    student: int = 0  # whose wishes are spelled out, and who can be pinned
    time_limit: int = TIME_LIMITS[0]

    # The demands.
    place_everyone: bool = False
    wanted_only: bool = False
    pins: Pins = Pins()

    # The results.
    reading: Reading | None = None
    solved: Solved | None = None
    fault: str = ""  # why there is no solution

    height = 3.6
    stepped = False

    @property
    def found(self) -> Understanding | None:
        """The class, if the files have been read without a fault."""
        return self.reading.found if self.reading else None

    @property
    def from_moodle(self) -> bool:
        """Whether the preferences were exported from Moodle, where a rating of 0 means "never"."""
        if not self.reading:
            return False
        return any(table.having("moodle") for table in self.reading.tables.values())

    # The actions. Each returns the next state.

    def read(self) -> Solving:
        """Forget every result, and read both files."""
        reading = None
        if all(source.name.strip() for source in self.sources):
            with TemporaryDirectory() as folder:
                # Two uploads may have the same name, so each has a folder of its own.
                preferences = self.sources[PREFERENCES].path(Path(folder, FILE_LABELS[PREFERENCES]))
                seminars = self.sources[SEMINARS].path(Path(folder, FILE_LABELS[SEMINARS]))
                reading = Reading(preferences, seminars, Keywords(**self.arguments))
        state = replace(self, reading=reading, solved=None, fault="", land_on=None)
        if state.from_moodle != self.from_moodle:
            return replace(state, wanted_only=state.from_moodle)
        return state

    def load(self, file: int, name: str, content: bytes | None = None) -> Solving:
        """Replace one of the two files, and forget the pins and the arguments for the old file."""
        sources = list(self.sources)
        sources[file] = Source(name, content)
        arguments = {keyword: value for keyword, value in self.arguments.items() if _file_of(keyword) != file}
        carried = () if file == PREFERENCES else self.carried
        state = replace(
            self, sources=tuple(sources), arguments=arguments, carried=carried, pins=Pins()
        ).read()
        # If there is a fault, the widget shows the file in which it is.
        return replace(state, land_on=state.reading.at if state.reading else PREFERENCES)

    def change_arguments(self, changes: Arguments) -> Solving:
        """Read the files with other arguments. None withdraws one."""
        merged = {**self.arguments, **changes}
        arguments = {keyword: value for keyword, value in merged.items() if value is not None}
        return replace(self, arguments=arguments).read()

    def carry(self, heading: str, on: bool) -> Solving:
        """Add a column to the written list, or take it off."""
        carried = [other for other in self.carried if other != heading]
        if on:
            carried.append(heading)
        state = replace(self, carried=tuple(carried), land_on=None)
        if self.solved and self.found:
            links = state._download_links(self.found, self.solved.solution)
            return replace(state, solved=self.solved._replace(download_links=links))
        return state

    def turn_to(self, student: int) -> Solving:
        """Spell out another student's wishes."""
        return replace(self, student=student, land_on=None)

    def demand(self, **demands: Any) -> Solving:
        """Change the demands, and withdraw a list that no longer answers them."""
        return replace(self, **demands, solved=None, fault="", land_on=None)

    def allow_time(self, seconds: int) -> Solving:
        """Set the solver's time limit."""
        return replace(self, time_limit=seconds, land_on=None)

    def solve(self) -> Solving:
        """Read the files again, in case they have changed, and run the solver and Greedy."""
        state = self.read()
        found = state.found
        if not found:
            return state
        run_solver = partial(
            exact,
            found.instance,
            time_limit=state.time_limit,
            place_everyone=state.place_everyone,
            wanted_only=state.wanted_only,
        )
        try:
            solution = run_solver(pinned=state.pins.pinned, must_run=state.pins.must_run)
            cost_of_pins = cost_in_words(solution, without_pins=run_solver()) if state.pins else ""
        except (ValueError, TimeoutError, RuntimeError) as error:
            return replace(state, fault=str(error))
        solved = Solved(
            solution,
            greedy_assignment=greedy(found.instance).assignment,
            download_links=state._download_links(found, solution),
            cost_of_pins=cost_of_pins,
        )
        first_solved_view = len(FILE_VIEWS + READ_VIEWS)
        return replace(state, solved=solved, land_on=first_solved_view)

    def _download_links(self, found: Understanding, solution: Solution) -> list[Element]:
        headings = [heading for heading in found.details if heading in self.carried]
        columns = found.details[headings]
        return [download_link(solution.assignment, file_type, columns) for file_type in ("xlsx", "csv")]

    # What the widget shows.

    def frames(self) -> list[Page]:
        if not self.reading:
            return [Page(panel(), "Upload both files, or type their paths and press Enter.")]
        pages = [self._file_page(self.reading, PREFERENCES), self._file_page(self.reading, SEMINARS)]
        if self.found:
            caption = self._caption(self.found)
            pages.append(Page(understood_panel(self.found), caption))
            pages.append(Page(self._pins_panel(self.found), caption))
            if self.solved:
                pages += self._solved_pages(self.solved, caption)
        return pages

    def _file_page(self, reading: Reading, file: int) -> Page:
        """The roles of a file's columns, with any problems above them and the equivalent call below."""
        change = self.change_arguments
        table = reading.tables.get(file)
        parts = [problems_and_fixes(reading, change)]
        options = []
        if table and file == PREFERENCES:
            parts.append(preference_columns(table, change, self.carried, self.carry))
            parts += scale_boxes(table, self.arguments, change)
            options += reading_menus(self.arguments, change)
        elif table:
            parts.append(seminar_columns(table, self.arguments, change))
        withdraw_all = dict.fromkeys(self.arguments, None)
        options.append(button("Detect again", partial(change, withdraw_all)))

        caption = ""
        if reading.found and not self.fault:
            instance = reading.found.instance
            students = dict(enumerate(instance.students[:PREVIEW_STUDENTS]))
            student = self.student if self.student in students else 0
            options.append(
                element("label", "Check", menu("Student to check", students, student, self.turn_to))
            )
            wishes = wishes_in_words(instance, student)
            caption = f"{counts_in_words(instance)} {wishes} Does the form say so too?"

        call = as_call([source.plain_name() for source in self.sources], self.arguments)
        return Page(panel(*parts, row("reading", *options), element("p", call, class_="call")), caption)

    def _caption(self, found: Understanding) -> str:
        """The caption of every frame after those of the files."""
        if self.fault:
            return ""
        if not self.solved:
            return f"{counts_in_words(found.instance)} Press Solve when you are ready."

        sentences = [repr(self.solved.solution)]
        greedy_profit = number(self.solved.greedy_assignment.profit)
        if self.solved.cost_of_pins:
            sentences.append(self.solved.cost_of_pins)
        elif self.place_everyone or self.wanted_only:
            sentences.append(f"Greedy, which ignores the demands, earns {greedy_profit}.")
        else:
            sentences.append(f"Greedy earns {greedy_profit}.")
        if found.warnings:
            sentences.append(f"Reading the files raised {counted(len(found.warnings), 'warning')}.")
        return " ".join(sentences)

    def _pins_panel(self, found: Understanding) -> Element:
        student = min(self.student, len(found.instance.students) - 1)
        controls = pin_controls(
            found.instance,
            self.pins,
            student,
            turn_to=self.turn_to,
            change=lambda pins: self.demand(pins=pins),
        )
        return panel(*controls)

    def _solved_pages(self, solved: Solved, caption: str) -> list[Page]:
        best = solved.solution.assignment
        name = "optimum" if solved.solution.optimal else "best found"
        if self.pins:
            name += " with pins"
        compared = {"Greedy": solved.greedy_assignment, name: best}
        return [
            Page(None, caption, drawing=partial(draw_ranks, compared)),
            Page(
                None, caption, drawing=partial(draw_sizes, best), height=max(self.height, sizes_height(best))
            ),
            Page(losses_panel(best), caption),
            Page(list_panel(best), caption),
        ]

    def controls(self) -> list[Element]:
        file_controls = []
        for file, source in enumerate(self.sources):
            file_controls += source_controls(file, source, load=partial(self.load, file))

        time_limits = {seconds: f"Up to {seconds} s" for seconds in TIME_LIMITS}
        options = [
            tick("Place everyone", self.place_everyone, lambda on: self.demand(place_everyone=on)),
            tick("Wanted seminars only", self.wanted_only, lambda on: self.demand(wanted_only=on)),
            menu("Time limit", time_limits, self.time_limit, self.allow_time),
            button("Solve", self.solve),
        ]
        if self.solved:
            options += self.solved.download_links

        views = [link_to_frame(name, index) for index, name in enumerate(self._view_names())]
        return [
            row("files", *file_controls),
            row("options", *options),
            element("span", *views, key="views", role="group", aria_label="View", class_="switch"),
        ]

    def _view_names(self) -> tuple[str, ...]:
        """The names of the frames that there are so far."""
        if not self.reading:
            return FILE_VIEWS[:1]
        if not self.found:
            return FILE_VIEWS
        if not self.solved:
            return FILE_VIEWS + READ_VIEWS
        return FILE_VIEWS + READ_VIEWS + SOLVED_VIEWS

    def problem(self) -> str:
        if self.reading and not self.found:
            return "The files could not be read."
        return self.fault

    def still_frame(self) -> Drawing:
        return self._draw_first_choices

    def _draw_first_choices(self, scene: Scene) -> str:
        if not self.found:
            scene.title("No class has been read")
            return isolated(self.reading.fault) if self.reading else "Upload both files, or type their paths."
        instance = self.found.instance
        caption = draw_sizes(report.favourites(instance), scene)
        return (
            f"{counts_in_words(instance)} These are the sizes if everyone had their first choice. {caption}"
        )

    def published(self) -> Solving:
        """The solved class, with its files' names but not the folders of whoever published it."""
        sources = [source._replace(name=Path(source.plain_name()).name) for source in self.sources]
        return replace(self.solve(), sources=tuple(sources))

    def offline(self) -> Offline:
        return Offline(lacking="Changing the files, roles or demands", hint="Look through the views.")


def _file_of(keyword: str) -> int:
    """The file that a keyword of read_class concerns."""
    return SEMINARS if keyword in SEMINARS_KEYWORDS else PREFERENCES
