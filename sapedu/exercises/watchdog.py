"""Stopping code that runs for too long, or takes too much memory.

A second thread watches, and raises an exception in the thread that runs the code. That needs no signal, so it
works in a notebook's kernel on every platform. Like the stop button, it takes effect between two steps of
Python, and cannot cut short one long call into a compiled library.
"""

import ctypes
import sys
import threading
import time
import traceback
from collections.abc import Callable
from types import FrameType
from typing import Any, Literal

import psutil

from .tracebacks import is_the_students

MOST_MEGABYTES = 300  # on top of what the process had before
PAUSE = 0.02  # seconds between two looks at the limits
BUSIEST = 6  # other programs may slow the code by this factor without using up its time


class Stopped(BaseException):
    """Raised in the code that is watched. It is no `Exception`, so `except Exception` does not swallow it."""


class StoppedAgain(Stopped):
    """For code that has gone on after a `Stopped`, as it does behind a bare `except:`.

    Python makes the exception in the watched thread. There it arranges for the student's next line, which
    is the `except:` itself, to raise once more. That exception is outside the `try`, so it gets out.
    """

    def __init__(self) -> None:
        frames = [frame for frame, _ in traceback.walk_stack(sys._getframe(1))]  # the innermost comes first
        codes = [frame.f_code for frame in frames]
        if Watchdog.run.__code__ not in codes:
            return
        frames_inside_run = frames[: codes.index(Watchdog.run.__code__)]
        sys.settrace(_trace_nothing)  # Python heeds a frame's own `f_trace` only while tracing is on
        for frame in frames_inside_run:
            if is_the_students(frame):
                frame.f_trace = _stop_at_the_next_line


def _trace_nothing(frame: FrameType, event: str, _: object) -> None:
    return None


def _stop_at_the_next_line(frame: FrameType, event: str, _: object) -> Any:
    if event == "line":
        raise Stopped
    return _stop_at_the_next_line


class Watchdog:
    """Watches one call. Afterwards, `exceeded` says which limit the call went past, if any."""

    def __init__(self, seconds: float) -> None:
        self.exceeded: Literal["time", "memory"] | None = None
        self._seconds = seconds
        self._watched_thread = threading.get_ident()
        self._running = False
        self._done = threading.Event()
        self._process = psutil.Process()
        self._memory_at_start = self._process.memory_info().rss
        self._processor_time_at_start = time.process_time()
        self._clock_at_start = time.monotonic()

    def run(self, call: Callable[[], Any]) -> Any:
        """What the call returns. If it goes past a limit, it raises `Stopped` where it stands."""
        watcher = threading.Thread(target=self._watch, daemon=True)
        tracing = sys.gettrace()  # a debugger's, which `StoppedAgain` would replace
        try:
            watcher.start()
            self._running = True
            return call()
        finally:
            self._running = False  # first, since `Stopped` could still arrive during any call below
            self._done.set()
            if watcher.is_alive():
                watcher.join()
            if self.exceeded:
                sys.settrace(tracing)

    def _watch(self) -> None:
        """Once a limit is passed, keep raising an exception in the watched thread until the call ends."""
        exception: type[Stopped] = Stopped
        while not self._done.wait(PAUSE):
            if self.exceeded is None:
                self.exceeded = self._limit_passed()
            if self.exceeded and self._running:
                thread = ctypes.c_ulong(self._watched_thread)
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(exception))
                exception = StoppedAgain

    def _limit_passed(self) -> Literal["time", "memory"] | None:
        if self._process.memory_info().rss - self._memory_at_start > MOST_MEGABYTES * 1e6:
            return "memory"
        if self._seconds_used() > self._seconds:
            return "time"
        return None

    def _seconds_used(self) -> float:
        """Processor time, so that other programs do not use the limit up. Sleeping counts too, but slowly."""
        on_the_clock = time.monotonic() - self._clock_at_start
        on_the_processor = time.process_time() - self._processor_time_at_start
        working = min(on_the_processor, on_the_clock)  # several cores at once count as one
        return max(working, on_the_clock / BUSIEST)
