"""The course as one file that pip can install. pyproject.toml says what goes into it."""

from pathlib import Path

from hatchling.builders.wheel import WheelBuilder


def write_wheel(root: Path, folder: Path) -> Path:
    """Build the wheel of a checkout, with no network."""
    (built,) = WheelBuilder(str(root)).build(directory=str(folder), versions=["standard"])
    return Path(built)
