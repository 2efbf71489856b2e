"""From two files to a seminar list: upload, check, solve, look, download."""

from __future__ import annotations

import random
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ipywidgets import Widget

from .. import report
from .._support.wording import counted, isolated, number
from ..algorithms import greedy
from ..classfiles.reading import PREFERENCES, SEMINARS, Reading, Understanding
from ..classfiles.tables import Table
from ..draw.assignments import draw_sizes, sizes_height
from ..draw.engine.scene import Drawing, Scene
from ..draw.own_class import draw_ranks
from ..model import Assignment
from ..optimum import Solution, exact
from .engine.activity import Activity, Offline, Page
from .engine.markup import Element, button, element, link_to_frame, menu, row, text_box, tick
from .engine.player import Player
from .parts.class_panels import (
    PREVIEW_STUDENTS,
    counts_in_words,
    download_links,
    list_panel,
    losses_panel,
    notices_box,
    panel,
    understood_panel,
    wishes_in_words,
)
from .parts.class_roster import NotInClass, Roster
from .parts.class_sources import FILE_LABELS, Source, read_files, source_controls
from .parts.column_choices import Arguments, CarriedColumns, ChosenArguments, Fitting
from .parts.column_roles import preference_columns, seminar_columns
from .parts.pins import Pins, PinsInClass, cost_in_words, pin_controls
from .parts.reading_options import as_call, problems_and_fixes, reading_menus, scale_boxes

# The names of the widget's frames. The first two belong to the files, and have the files' numbers.
FILE_VIEWS = ("Columns", "Seminar columns")
READ_VIEWS = ("Understood", "Pins")  # once the files have been read without a fault
SOLVED_VIEWS = ("Choices", "Sizes", "Who lost out", "List")  # once the class has been solved

TIME_LIMITS = (30, 120, 600)  # in seconds
FIRST_LOTTERIES = range(1000, 10_000)  # A new widget has one of these numbers, at random.
PUBLISHED_LOTTERY = 7  # A page must come out the same each time that it is published.
MOST_LOTTERY_DIGITS = 11  # A spreadsheet rounds a longer number.


def solve_class(preferences: str | Path = "", seminars: str | Path = "") -> Widget:
    """Upload a class or name its files, solve it, look at the result and download the list (lesson 9).

    Parameters
    ----------
    preferences, seminars
        The paths of the two files that `read_class` takes. Either can be left out, and uploaded. An upload
        replaces one file. But if both are the course's samples, the widget then waits for the other too.

    Examples
    --------
    >>> from sapedu import examples, widgets
    >>> widget = widgets.solve_class(seminars=examples.samples() / "seminars.csv")
    """
    sources = (Source(str(preferences)), Source(str(seminars)))
    lottery = random.SystemRandom().choice(FIRST_LOTTERIES)
    state = Solving(sources=sources, lottery=str(lottery))
    return Player(state.read().at_its_file())


class Solved(NamedTuple):
    """What pressing Solve has worked out."""

    solution: Solution
    greedy_assignment: Assignment
    download_links: list[Element]
    cost_of_pins: str  # a sentence, which is empty if there are no pins
    options: dict[str, Any]  # the keyword arguments with which `exact` was run


@dataclass(frozen=True, eq=False, kw_only=True)
class Solving(Activity):
    """The files, the user's choices, and what has been worked out from exactly those.

    A choice is kept until the user withdraws it. Each reading works out anew which of the choices hold for
    the files, and the widget names the others.
    """

    sources: tuple[Source, ...]
    sample_set_aside: Source | None = None  # It was in the place of the file that the widget waits for.

    # The choices.
    lottery: str  # as it was typed. Nothing is solved unless it is a number.
    chosen_arguments: ChosenArguments = ChosenArguments()
    carried: CarriedColumns = CarriedColumns()
    time_limit: int = TIME_LIMITS[0]
    place_everyone: bool = False
    wanted_only: bool = False
    pins: Pins = ()
    student: int = 0  # whose wishes are spelled out, and who can be pinned

    # What has been read. The roster is that of the last class, and outlasts a file that is refused.
    reading: Reading | None = None
    fitting: Fitting = Fitting(arguments={}, notices=[])
    roster: Roster | None = None
    chosen_for_sample: ChosenArguments | None = None  # until a class other than the sample is read
    has_seen_moodle: bool = False

    # The results.
    pins_in_class: PinsInClass = PinsInClass()
    solved: Solved | None = None
    fault: str = ""  # why there is no solution

    height = 3.6
    stepped = False

    @property
    def found(self) -> Understanding | None:
        """The class, if the files have been read without a fault."""
        return self.reading.found if self.reading else None

    @property
    def arguments(self) -> Arguments:
        """The arguments of `read_class` with which the files were read."""
        return self.fitting.arguments

    @property
    def tables(self) -> dict[int, Table]:
        """The table of each file in which one was found."""
        return self.reading.tables if self.reading else {}

    # The actions. Each returns the next state.

    def load(self, file: int, name: str, content: bytes | None = None) -> Solving:
        """Replace one of the two files. The user's own file is not checked against the sample class."""
        sources = list(self.sources)
        sources[file] = Source(name, content)
        other_file = SEMINARS if file == PREFERENCES else PREFERENCES
        sample_set_aside = None if sources[other_file].plain_name() else self.sample_set_aside
        if self._has_sample_files() and sources[file].plain_name() and not sources[file].is_sample():
            sample_set_aside = sources[other_file]
            sources[other_file] = Source("")
        return replace(self, sources=tuple(sources), sample_set_aside=sample_set_aside).read().at_its_file()

    def _has_sample_files(self) -> bool:
        return all(source.is_sample() for source in self.sources)

    def at_its_file(self) -> Solving:
        """Show the file that has a fault, or else the preferences."""
        return replace(self, land_on=self.reading.at if self.reading else PREFERENCES)

    def read(self) -> Solving:
        """Forget every result, read both files, and see which of the choices hold for them."""
        state = replace(self, reading=None, pins_in_class=PinsInClass(), solved=None, fault="", land_on=None)
        given = [source for source in self.sources if source.plain_name()]
        if len(given) < len(self.sources):
            return replace(state, fault=given[0].own_fault() if given else "")

        reading, fitting = read_files(self.sources, self.chosen_arguments)
        chosen_arguments = self.chosen_arguments.tied_to(reading.tables)
        state = replace(state, reading=reading, fitting=fitting, chosen_arguments=chosen_arguments)
        # In Moodle a rating of 0 means "never". The demand is made only once, so the user can take it back.
        if not self.has_seen_moodle and any(table.having("moodle") for table in reading.tables.values()):
            state = replace(state, has_seen_moodle=True, wanted_only=True)
        if not reading.found:
            return state
        return state._with_roster(Roster(reading, reading.found))

    def _with_roster(self, roster: Roster) -> Solving:
        """Look in a newly read class for the students and seminars that the choices are about."""
        # What the user has only tried out on the sample class must not change how her own class is read.
        if self.chosen_for_sample and self.roster:
            sample_students = set(self.roster.instance.students)
            if sample_students.isdisjoint(roster.instance.students):
                return self._without_choices_for_sample(self.chosen_for_sample).read()

        has_read_own_class = self.roster is not None and self.chosen_for_sample is None
        is_trying_out = self._has_sample_files() and not has_read_own_class
        return replace(
            self,
            roster=roster,
            chosen_for_sample=self.chosen_arguments if is_trying_out else None,
            student=self._same_student_in(roster),
            pins_in_class=PinsInClass.of(self.pins, roster),
        )

    def _without_choices_for_sample(self, chosen_for_sample: ChosenArguments) -> Solving:
        return replace(
            self,
            chosen_arguments=self.chosen_arguments.since(chosen_for_sample),
            carried=self.carried.without_unfit(self.tables[PREFERENCES]),
            pins=(),
            student=0,
            chosen_for_sample=None,
        )

    def _same_student_in(self, roster: Roster) -> int:
        """The student who is in view, or the first if she has left the class."""
        if not self.roster or self.student == 0:
            return 0
        try:
            return roster.find_student(self.roster.students[self.student])
        except NotInClass:
            return 0

    def forget_unused_choices(self) -> Solving:
        """Withdraw the choices that do not hold. A result stays right, since it did not use them."""
        chosen_arguments = self.chosen_arguments.only(self.arguments, self.tables)
        fitting = self.fitting._replace(notices=[])
        state = replace(self, chosen_arguments=chosen_arguments, fitting=fitting, land_on=None)
        if not (self.found and self.roster):
            return state
        pins = self.pins_in_class.renewed
        return replace(
            state,
            carried=self.carried.without_unfit(self.tables[PREFERENCES]),
            pins=pins,
            pins_in_class=PinsInClass.of(pins, self.roster),
        )

    def change_arguments(self, changes: Arguments) -> Solving:
        """Read the files with other arguments. None withdraws one."""
        return replace(self, chosen_arguments=self.chosen_arguments.changed(changes)).read()

    def carry(self, heading: str, on: bool) -> Solving:
        """Add a column to the written list, or take it off."""
        carried = self.carried.changed(heading, on, self.tables[PREFERENCES])
        state = replace(self, carried=carried, land_on=None)
        if self.solved and self.found:
            links = state._download_links(self.found, self.solved.solution)
            return replace(state, solved=self.solved._replace(download_links=links))
        return state

    def turn_to(self, student: int) -> Solving:
        """Spell out another student's wishes."""
        return replace(self, student=student, land_on=None)

    def demand(self, **demands: Any) -> Solving:
        """Change the demands, and withdraw a list that no longer answers them."""
        fault = "" if self.reading else self.fault  # A file that waits for the other keeps its fault.
        return replace(self, **demands, solved=None, fault=fault, land_on=None)

    def change_pins(self, roster: Roster, pins: Pins) -> Solving:
        """Demand these pins in place of the earlier ones."""
        return self.demand(pins=pins, pins_in_class=PinsInClass.of(pins, roster))

    def change_lottery(self, text: str) -> Solving:
        """Draw lots with the number that was typed."""
        return self.demand(lottery=text.strip())

    def _lottery_fault(self) -> str:
        """Why lots cannot be drawn with what was typed, or "" if they can."""
        if self.lottery.isdecimal() and len(self.lottery) <= MOST_LOTTERY_DIGITS:
            return ""
        return f"The lottery must be a whole number, such as 2027, of at most {MOST_LOTTERY_DIGITS} digits."

    def allow_time(self, seconds: int) -> Solving:
        """Set the solver's time limit."""
        return replace(self, time_limit=seconds, land_on=None)

    def solve(self) -> Solving:
        """Read the files again, in case they have changed, and run the solver and Greedy."""
        state = self.read()
        found = state.found
        if not found or state._lottery_fault():
            return state
        options = state._solver_options()
        try:
            solution = exact(found.instance, **options)
            cost_of_pins = ""
            if state.pins_in_class.holding:
                unpinned_options: dict[str, Any] = options | {"pinned": None, "must_run": None}
                without_pins = exact(found.instance, **unpinned_options)
                cost_of_pins = cost_in_words(solution, without_pins)
        except (ValueError, TimeoutError, RuntimeError) as error:
            return replace(state, fault=str(error))
        solved = Solved(
            solution,
            greedy_assignment=greedy(found.instance).assignment,
            download_links=state._download_links(found, solution),
            cost_of_pins=cost_of_pins,
            options=options,
        )
        first_solved_view = len(FILE_VIEWS + READ_VIEWS)
        return replace(state, solved=solved, land_on=first_solved_view)

    def _solver_options(self) -> dict[str, Any]:
        """The keyword arguments for `exact`, without the demands that are not made."""
        demands = {
            "place_everyone": self.place_everyone,
            "wanted_only": self.wanted_only,
            "pinned": self.pins_in_class.pinned,
            "must_run": self.pins_in_class.must_run,
        }
        made = {keyword: demand for keyword, demand in demands.items() if demand}
        return {"time_limit": self.time_limit, **made, "lottery": int(self.lottery)}

    def _download_links(self, found: Understanding, solution: Solution) -> list[Element]:
        headings = self.carried.fitting(self.tables[PREFERENCES])
        return download_links(solution, found.details[headings])

    # What the widget shows.

    def frames(self) -> list[Page]:
        if not self.reading:
            return [self._waiting_page()]
        pages = [self._file_page(self.reading, PREFERENCES), self._file_page(self.reading, SEMINARS)]
        if self.found and self.roster:
            caption = self._caption(self.found)
            pages.append(Page(understood_panel(self.found), caption))
            pages.append(Page(self._pins_panel(self.roster), caption))
            if self.solved:
                pages += self._solved_pages(self.solved, caption)
        return pages

    def _waiting_page(self) -> Page:
        """Ask for the files that are missing."""
        missing = [file for file, source in enumerate(self.sources) if not source.plain_name()]
        if len(missing) > 1:
            return Page(panel(), "Upload both files, or type their paths and press Enter.")
        file = missing[0]
        label = FILE_LABELS[file].lower()
        if self.fault:
            parts = [element("p", self.fault, class_="alarm")]
        else:
            parts = [element("p", f"Your file will be read as soon as the {label} are here too.")]
        if self.sample_set_aside:
            use_sample = partial(self.load, file, self.sample_set_aside.name)
            parts.append(row("sample", button(f"Use the sample's {label} instead", use_sample)))
        if self.fault:
            return Page(panel(*parts), f"Upload another file in its place, and the {label} too.")
        return Page(panel(*parts), f"Now upload the {label}, or type their path and press Enter.")

    def _file_page(self, reading: Reading, file: int) -> Page:
        """The roles of a file's columns, with any problems above them and the equivalent call below."""
        change = self.change_arguments
        table = reading.tables.get(file)
        parts = [problems_and_fixes(reading, change)]
        options = []
        if table and file == PREFERENCES:
            parts.append(preference_columns(table, change, self.carried.fitting(table), self.carry))
            parts += scale_boxes(table, self.arguments, change)
            options += reading_menus(self.arguments, change)
        elif table:
            parts.append(seminar_columns(table, self.arguments, change))
        withdraw_all = dict.fromkeys(self.chosen_arguments.about(file), None)
        label = "Detect again" if file == PREFERENCES else "Detect again among the seminars"
        options.append(button("Detect again", partial(change, withdraw_all), label=label))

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

        call = element("p", self._reading_call(), class_="call")
        return Page(panel(*parts, row("reading", *options), call), caption)

    def _reading_call(self) -> str:
        return as_call([source.plain_name() for source in self.sources], self.arguments)

    def _solving_call(self, solved: Solved) -> str:
        """The code that gives the same assignment."""
        options = [f"{keyword}={value!r}" for keyword, value in solved.options.items()]
        return f"exact({self._reading_call()}, {', '.join(options)})"

    def _caption(self, found: Understanding) -> str:
        """The caption of every frame after those of the files."""
        if self.problem():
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
            sentences.append(f"The view Columns has {counted(len(found.warnings), 'warning')}.")
        return " ".join(sentences)

    def _notices(self) -> list[str]:
        """A sentence on each choice that does not hold for the files."""
        if not self.reading:
            return []
        if self.chosen_for_sample and not self.found:
            return []  # The choices may be about to be forgotten with the sample class.
        notices = self.pins_in_class.notices + self.fitting.notices
        if self.found:
            notices += self.chosen_arguments.overlooked_columns(self.arguments, self.tables)
            notices += self.carried.notices(self.tables[PREFERENCES])
        return notices

    def _pins_panel(self, roster: Roster) -> Element:
        controls = pin_controls(
            roster,
            self.pins,
            self.pins_in_class,
            self.student,
            turn_to=self.turn_to,
            change=partial(self.change_pins, roster),
        )
        return panel(*controls)

    def _solved_pages(self, solved: Solved, caption: str) -> list[Page]:
        best = solved.solution.assignment
        name = "optimum" if solved.solution.optimal else "best found"
        greedy_name = "Greedy"
        if self.pins_in_class.holding:
            name += " with pins"
            greedy_name += " without pins"
        compared = {greedy_name: solved.greedy_assignment, name: best}
        return [
            Page(None, caption, drawing=partial(draw_ranks, compared)),
            Page(
                None, caption, drawing=partial(draw_sizes, best), height=max(self.height, sizes_height(best))
            ),
            Page(losses_panel(best), caption),
            Page(list_panel(solved.solution, self._solving_call(solved)), caption),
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
            element("label", "Lottery", text_box("Lottery", self.lottery, self.change_lottery, size=5)),
            button("Solve", self.solve),
        ]
        if self.solved:
            options += self.solved.download_links

        views = [link_to_frame(name, index) for index, name in enumerate(self._view_names())]
        rows = [row("files", *file_controls), row("options", *options)]
        notices = self._notices()
        if notices:
            rows.append(notices_box(notices, forget=self.forget_unused_choices))
        return [*rows, element("span", *views, key="views", role="group", aria_label="View", class_="switch")]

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
            if self.sources[PREFERENCES] == self.sources[SEMINARS]:
                return "The files could not be read. The same file is given as preferences and as seminars."
            return "The files could not be read."
        if not self.reading and self.fault:
            return "The file could not be read."
        return self.fault or self._lottery_fault()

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
        solved = replace(self, lottery=str(PUBLISHED_LOTTERY)).solve()
        return replace(solved, sources=tuple(sources))

    def offline(self) -> Offline:
        return Offline(lacking="Changing the files, roles or demands", hint="Look through the views.")
