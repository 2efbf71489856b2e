"""From one notebook to one deck of slides or one page, which needs no Python and no network.

A notebook is run (running.py, with formatters.py in its kernel), its outputs are made to need no kernel
(screen.py), its cells are laid out as slides (slides.py), and those become one document (pages.py).

The command `sapedu slides` starts in command.py. The website and the book are built by docs/publish.py in a
clone.
"""

from importlib.metadata import distribution
from pathlib import Path

ASSETS = Path(__file__).with_name("assets")
DECK = ".slides.html"  # how the name of a deck's file ends


class PublishingError(Exception):
    """A fault that the author of a notebook can mend. The message says what it is, and where."""


def shipped(package: str, path: str) -> Path:
    """A file that came with another package."""
    return Path(str(distribution(package).locate_file(path)))
