"""Long work: refusing what would take hours, and showing progress on the rest."""

import math
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from tqdm import tqdm

COUNTED_UP_TO = 10**12


class Bar(tqdm):
    monitor_interval = 0  # or tqdm would start a thread, which not every Python can


def progress(items: Iterable[Any] | None, label: str, total: float, delay: float = 2, **options: Any) -> tqdm:
    """A progress bar that appears only once the work has taken `delay` seconds."""
    return Bar(items, desc=label, total=total, delay=delay, leave=False, **options)


@contextmanager
def clock(label: str, seconds: float) -> Iterator[None]:
    """A progress bar that counts seconds, for a solver that reports nothing while it runs."""
    done = threading.Event()

    def tick() -> None:
        limit = "" if math.isinf(seconds) else f" of at most {seconds:.0f} s"
        with progress(None, label, math.inf, bar_format="{desc}: {n} s" + limit) as bar:
            while not done.wait(1):
                bar.update()

    thread = threading.Thread(target=tick, daemon=True)
    with suppress(RuntimeError):  # where there are no threads, there is no clock
        thread.start()
    try:
        yield
    finally:
        done.set()
        if thread.is_alive():
            thread.join()


def refuse_above(limit: float, count: int, what: str, instead: str) -> None:
    """Stop an enumeration of `count` things before it starts, if that is more than `limit`."""
    if count > limit:
        many = f"{count:,}" if count < COUNTED_UP_TO else f"more than {COUNTED_UP_TO:,}"
        raise ValueError(
            f"This would try {many} {what}, which could take hours. "
            f"Use {instead} instead, or pass force=True to run it anyway."
        )
