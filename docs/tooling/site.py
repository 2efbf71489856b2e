"""All that is published, in one folder: the website, the slides and the book."""

import shutil
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from nbformat import NotebookNode

from sapedu._publish.pages import write_slides
from sapedu._support.course import lessons

from .book import write_book
from .website import BOOK, SLIDES, write_website


def write_site(notebooks: Mapping[Path, NotebookNode], folder: Path) -> None:
    """Build the site from notebooks that have run. The last site stays until the new one is complete."""
    chapters = {lesson: notebooks[lesson] for lesson in lessons()}
    with TemporaryDirectory() as scratch:
        new_site = Path(scratch)
        write_website(notebooks, new_site)
        write_slides(notebooks, new_site / SLIDES)
        write_book(chapters, new_site / BOOK)
        if (folder / BOOK).exists():  # so it is a site, and not some other folder of that name
            shutil.rmtree(folder)
        shutil.copytree(new_site, folder, copy_function=shutil.copyfile)
    folder.chmod(0o755)  # a temporary folder is private
