"""An error as a student should see it: with the lines of her own code, and none of any library's."""

import sysconfig
import traceback
from itertools import groupby
from linecache import getline
from pathlib import Path
from types import FrameType

from .showing import cut_short
from .verdicts import as_code

MOST_FRAMES = 6
PACKAGE = Path(__file__).parents[1]
STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib"))


def error_sentence(error: BaseException) -> str:
    """The last line of a traceback, as the end of a sentence."""
    text = "".join(traceback.format_exception_only(error)).strip()
    text = cut_short(text)
    has_full_stop = "." in text[-2:]  # a quote or a bracket may follow the full stop
    return text if has_full_stop else f"{text}."


def place_of(error: BaseException) -> str:
    """The part of a traceback that is in the student's own code, to follow a sentence."""
    places = []
    for frame, line_number in traceback.walk_tb(error.__traceback__):
        if is_the_students(frame):
            code = frame.f_code
            line_number = line_number or code.co_firstlineno  # the jump back in a loop may have no line
            line = getline(code.co_filename, line_number).strip()
            places.append(f"line {line_number}, in {code.co_name}\n    {cut_short(line)}".rstrip())
    places = [place for place, _ in groupby(places)]  # a recursion repeats one line many times
    if not places:
        return ""
    if len(places) == 1:
        return f"\nThis line of your code was running:\n{as_code(places[0])}"
    lines = "\n".join(places[-MOST_FRAMES:])
    return f"\nThese lines of your code were running, each called from the one above it:\n{as_code(lines)}"


def is_the_students(frame: FrameType) -> bool:
    """Whether a frame's code is in a cell or a file of her own, and not in Python or a library."""
    file = frame.f_globals.get("__file__")
    if file is None:
        return True
    path = Path(file)
    installed = "site-packages" in path.parts or "dist-packages" in path.parts
    return not (installed or path.is_relative_to(PACKAGE) or path.is_relative_to(STANDARD_LIBRARY))
