"""A process for each core, and the end of every kernel when the work stops."""

import multiprocessing
import signal
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress

import psutil

MOST_WORKERS = 4  # since each may run a notebook that fills its share of memory


@contextmanager
def workers() -> Iterator[ProcessPoolExecutor]:
    """A pool of processes. Threads would not do, since nbgrader changes the working directory."""
    with tempfile.TemporaryDirectory(prefix="", ignore_cleanup_errors=True) as scratch_folder:
        pool = ProcessPoolExecutor(
            max_workers=min(psutil.cpu_count() or 1, MOST_WORKERS),
            mp_context=multiprocessing.get_context("spawn"),
            initializer=_start_worker,
            initargs=(scratch_folder,),
        )
        try:
            yield pool
        except BaseException:
            for worker in multiprocessing.active_children():
                with suppress(psutil.Error):
                    kill_with_descendants(psutil.Process(worker.pid))
            raise
        finally:
            pool.shutdown()


def _start_worker(scratch_folder: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the main process to handle
    tempfile.tempdir = scratch_folder  # so that a killed worker leaves no files


def kill_with_descendants(process: psutil.Process) -> None:
    """Kill a process, and all that it has started."""
    descendants = []
    with suppress(psutil.Error):  # a process may end at any moment
        process.suspend()  # so that it starts no more
        descendants = process.children(recursive=True)
    for doomed in [*descendants, process]:
        with suppress(psutil.Error):
            doomed.kill()
