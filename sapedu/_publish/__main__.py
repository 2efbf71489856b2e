"""Refresh the lessons' stored outputs, or write handouts/ or site/ in the working directory."""

import argparse
import shutil
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from nbformat import NotebookNode

from .._support.course import all_notebooks, lessons
from .pages import write_handouts, write_slides
from .running import for_readers, refresh


def write_site(notebooks: dict[Path, NotebookNode], folder: Path) -> None:
    """Build the website, the slides and the book. The last site stays until the new one is complete."""
    from .book import write_book  # these two need the `site` extra
    from .website import BOOK, SLIDES, write_website

    with TemporaryDirectory() as scratch:
        new = Path(scratch)
        write_website(notebooks, new)
        write_slides(notebooks, new / SLIDES)
        write_book({lesson: notebooks[lesson] for lesson in lessons()}, new / BOOK)
        if (folder / BOOK).exists():  # so it is a site, and not some other folder of that name
            shutil.rmtree(folder)
        shutil.copytree(new, folder, copy_function=shutil.copyfile)
    folder.chmod(0o755)  # a temporary folder is private


def main() -> None:
    """Run the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=["outputs", "handouts", "site"])
    parser.add_argument("lessons", nargs="*", type=Path, help="lessons, lectures or sheets; default: all")
    given = parser.parse_args()
    if given.job == "site" and given.lessons:
        parser.error("the site has all the lessons, since they link to each other")
    chosen = given.lessons or all_notebooks()
    with ProcessPoolExecutor() as pool:
        notebooks = dict(zip(chosen, pool.map(refresh if given.job == "outputs" else for_readers, chosen)))
    if given.job == "handouts":
        write_handouts(notebooks, Path("handouts"))
    elif given.job == "site":
        write_site(notebooks, Path("site"))
        print("Open site/index.html.")


if __name__ == "__main__":
    main()
