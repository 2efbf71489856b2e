"""From one notebook to one deck of slides or one page, which needs no Python and no network.

The website and the book are built on this, by docs/publish.py in a clone.
"""

from importlib.metadata import distribution
from pathlib import Path

ASSETS = Path(__file__).with_name("assets")


def shipped(package: str, path: str) -> Path:
    """A file that came with another package."""
    return Path(str(distribution(package).locate_file(path)))
