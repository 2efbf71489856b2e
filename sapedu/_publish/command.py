"""The command `sapedu slides`. Every `sapedu` command imports this file, so it loads nothing large."""

import argparse
import os
import sys
from importlib.metadata import PackageNotFoundError, distribution, requires
from pathlib import Path

from .._support.commands import INTERRUPTED
from . import DECK, PublishingError

EXTRA_PACKAGES = ["sphinx-mathjax-offline", "sphinx-revealjs"]  # they bring MathJax and reveal.js

DESCRIPTION = """\
Run a notebook, and write its slides as one HTML file that needs no Python and
no network. The notebook runs in its own folder, and is not changed. If a cell
fails, it is named, and the last deck stays as it was."""

EPILOG = """\
A cell's slide type says what becomes of it. In JupyterLab, set it under Common
Tools in the Property Inspector, which the cogwheels on the right open.

  Slide, Sub-Slide  begins a slide
  Fragment          appears at the next click
  Notes             is for the speaker alone; S opens the notes window
  Skip              runs, but is not shown
  -                 goes on with the slide
  none yet          begins a slide if it begins with a heading, or else goes on

Images in Markdown go into the file. Anything that is left out, or would not
work in the hall, is listed after the run.

examples:
  sapedu slides my-lecture.ipynb -o my-lecture.html
  sapedu slides one.ipynb two.ipynb three.ipynb --single -o single.html"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Describe the command and its arguments."""
    parser.description = DESCRIPTION
    parser.epilog = EPILOG
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.add_argument(
        "notebooks", nargs="+", type=Path, metavar="NOTEBOOK", help="several make one deck, in this order"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help=f"an .html file, or a folder; default: NAME{DECK} beside the notebook NAME.ipynb",
    )
    parser.add_argument(
        "--kind",
        choices=["lecture", "lesson"],
        help="a lecture has its words beside its pictures, and a lesson has its cells one below the other; "
        "default: what the notebook says or looks like",
    )
    parser.add_argument(
        "--single",
        action="store_true",
        help='keep only the slides whose notes say "of the single lecture", for one lecture of 90 minutes',
    )


def run(given: argparse.Namespace) -> int:
    """Build the deck, say what was built, and return the exit status."""
    try:
        _check_extra()
        notebooks = [path.expanduser() for path in given.notebooks]
        target = _target(notebooks, given.output, given.single)

        from .own_deck import write_deck  # this loads nbconvert, which takes seconds

        write_deck(notebooks, target, kind=given.kind, single=given.single)
    except (PublishingError, OSError) as error:
        print(f"sapedu: {error}\nNo file was written or changed.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("sapedu: interrupted. No deck was written or changed.", file=sys.stderr)
        return INTERRUPTED
    return 0


def _check_extra() -> None:
    """The command that is offered names the packages themselves, since sapedu is on no package index."""
    missing = [package for package in EXTRA_PACKAGES if not _is_installed(package)]
    if not missing:
        return
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    wanted = " ".join(f'"{_with_versions(package)}"' for package in missing)
    raise PublishingError(
        f"slides need the extra `slides`, which is not installed. Install it with:\n\n"
        f"    {python} -m pip install {wanted}\n"
    )


def _is_installed(package: str) -> bool:
    try:
        distribution(package)
    except PackageNotFoundError:
        return False
    return True


def _with_versions(package: str) -> str:
    """A package's name with the versions that pyproject.toml allows."""
    for requirement in requires("sapedu") or []:
        if requirement.startswith(package):
            return requirement.partition(";")[0].strip()
    return package


def _target(notebooks: list[Path], output: str | None, single: bool) -> Path:
    """The file to write. What is wrong with it is said now, and not after a run of a minute."""
    for notebook in notebooks:
        if not notebook.is_file():
            problem = "is a folder, not a notebook" if notebook.is_dir() else "does not exist"
            raise PublishingError(f"{notebook} {problem}.")

    target = _named_file(notebooks, output, single)
    if target.exists() and any(target.samefile(notebook) for notebook in notebooks):
        raise PublishingError(f"the slides would replace the notebook {target}. Give -o an .html file.")
    if target.is_dir():
        raise PublishingError(f"{target} is a folder. Give -o another name.")
    if target.suffix.lower() not in (".html", ".htm"):
        raise PublishingError(f"-o takes a file that ends in .html, or a folder that exists, not {target}.")
    if not target.parent.is_dir():
        raise PublishingError(f"the folder {target.parent} does not exist.")
    if not os.access(target.parent, os.W_OK):
        raise PublishingError(f"you may not write in the folder {target.parent}. Give -o another place.")
    return target


def _named_file(notebooks: list[Path], output: str | None, single: bool) -> Path:
    """The file that -o names, or else the usual name in the folder that it names, or in the notebook's."""
    place = notebooks[0].parent if output is None else Path(output).expanduser()
    if not place.is_dir():
        return place
    if single:
        return place / f"single-lecture{DECK}"
    if len(notebooks) > 1:
        raise PublishingError("several notebooks make one deck, so give its name, as in -o course.html.")
    return place / f"{notebooks[0].stem}{DECK}"
