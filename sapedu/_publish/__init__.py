"""From the notebooks to their stored outputs, handouts, website, slides and book. The Makefile calls this."""

from importlib.metadata import distribution
from pathlib import Path

ASSETS = Path(__file__).with_name("assets")


def shipped(package: str, path: str) -> Path:
    """A file that came with another package."""
    return Path(str(distribution(package).locate_file(path)))
