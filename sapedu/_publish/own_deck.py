"""From a lecturer's own notebooks to one deck. Where the course's build would stop, this one warns."""

import sys
from pathlib import Path

from .._support.files import replace_file
from .._support.wording import counted, listing
from . import PublishingError
from .outline import kind_of_notebook, title
from .own_notebook import cells_below_notes, for_slides, left_out_cells, read_notebook, tidy_outputs
from .own_slides import is_crowded, standing_alone
from .pages import SINGLE_LECTURE_TITLE, deck_html
from .running import run_cells
from .slides import SINGLE_LECTURE_MARK, Slide, slides_of

CROWDED = "There may be too much to read from the back. The type shrinks to fit, and then the slide scrolls."
LEFT_OVER = (
    "It has the notes of two slides. To drop a slide, delete or skip all its cells, down to its notes."
)


def write_deck(paths: list[Path], target: Path, kind: str | None, single: bool) -> None:
    """Run these notebooks, write their slides to `target`, and say what was built."""
    notebooks = [read_notebook(path, kind) for path in paths]  # a damaged one is found before any has run
    deck: list[Slide] = []
    for path, (notebook, warnings) in zip(paths, notebooks):
        print(f"Running {path} …", flush=True)
        run_cells(notebook, path, publishing=True, strict=False)
        warnings += tidy_outputs(notebook)
        warnings += cells_below_notes(notebook)
        slides = slides_of(for_slides(notebook))
        if not slides:
            raise PublishingError(f"{path} has nothing to show on a slide.")
        print(f"It is a {kind_of_notebook(notebook)}, with {_size(slides)}.")
        if single:
            slides = [slide for slide in slides if slide.is_in_single_lecture]
            print(f"The single lecture takes {len(slides)} of them.")
        for line in left_out_cells(notebook):
            print(line)

        slides, slide_warnings = _checked(slides, path.parent, first_number=len(deck) + 1)
        deck += slides
        sys.stdout.flush()  # so that the warnings come after these lines, in a log too
        for warning in warnings + slide_warnings:
            print(f"Warning: {warning}", file=sys.stderr)

    if not deck:
        raise PublishingError(f'no slide has "{SINGLE_LECTURE_MARK}" in its notes, so --single keeps none.')
    first_notebook, _ = notebooks[0]
    heading = SINGLE_LECTURE_TITLE if single else title(first_notebook) or paths[0].stem
    _write(target, deck_html(heading, deck))
    print(f"Wrote {target}, with {_size(deck)}. Open it in a browser.")


def _size(slides: list[Slide]) -> str:
    with_notes = [slide for slide in slides if slide.notes]
    notes = f"speaker's notes for {len(with_notes)}" if with_notes else "no speaker's notes"
    return f"{counted(len(slides), 'slide')} and {notes}"


def _checked(slides: list[Slide], folder: Path, first_number: int) -> tuple[list[Slide], list[str]]:
    """The slides with their images inside them, and one warning for each problem, with where it is."""
    finished = []
    places_of: dict[str, list[str]] = {}
    for number, slide in enumerate(slides, start=first_number):
        html, problems = standing_alone(slide.html, folder)
        finished.append(slide._replace(html=html))
        if is_crowded(html):
            problems.add(CROWDED)
        if slide.notes.count("<summary>Notes: minute") > 1:
            problems.add(LEFT_OVER)
        place = f'{number} ("{slide.heading}")' if slide.heading else str(number)
        for problem in sorted(problems):
            places_of.setdefault(problem, []).append(place)

    warnings = []
    for problem, places in places_of.items():
        noun = "slide" if len(places) == 1 else "slides"
        warnings.append(f"{noun} {listing(places, most=len(places))}:\n  {problem}")
    return finished, warnings


def _write(target: Path, html: str) -> None:
    try:
        replace_file(target, html.encode("utf-8", errors="replace"))
    except OSError as error:
        raise PublishingError(f"cannot write {target}: {error.strerror}.") from error
