"""Running a notebook so that a cell that does not end, or that ends the kernel, costs only itself.

nbgrader interrupts a slow cell, which a loop can ignore, and gives up on a notebook whose kernel dies.
Here such a cell gets an error as its output, and the notebook is run again in a new kernel without it.
So every test has either run to its end or has an error, and none earns marks by never running.
"""

import os
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import psutil
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute
from nbgrader.utils import has_failed, is_grade

from .._support.kernels import kernel_of_this_python
from .restoring import grade_id_of, is_written
from .workers import kill_with_descendants

STOPPED = "CellStopped"  # the name of the error that a stopped cell gets
UNREADABLE = " cannot be read. "  # what `answer_forms.check` prints in the course's sheets
MOST_OUTPUT = 2_000_000  # characters that are kept of one cell's output
LEAST_OUTPUT = 2_000  # characters that any one output counts as, so that a flood of small ones ends too
REPORTED_ERRORS = {
    "StdinNotImplementedError": "asked for input",
    "SystemExit": "called exit()",
    "KeyboardInterrupt": "was interrupted",
    "MemoryError": "ran out of memory",
    "ModuleNotFoundError": "needs a module that is not installed here",
    "ImportError": "has an import that fails",
    "SyntaxError": "has a syntax error",
    "IndentationError": "has a syntax error",
}
KERNEL_VARIABLES = {
    "OMP_NUM_THREADS": "1",  # since every core has a kernel of its own
    "OPENBLAS_NUM_THREADS": "1",
    "TQDM_DISABLE": "1",  # since nbgrader takes a progress bar for a failed test
}


class Limits(NamedTuple):
    seconds: float  # for one cell
    gigabytes: float  # for the kernel and the processes that it starts


class ExecuteWithinLimits(Execute):
    """Takes the place of nbgrader's `Execute`, and runs the cells on the Python that runs this code."""

    def __init__(self, limits: Limits) -> None:
        super().__init__(timeout=None, iopub_timeout=30, shutdown_kernel="immediate", record_timing=False)
        self.store_widget_state = False
        self.limits = limits

    def preprocess(self, notebook: NotebookNode, resources: Any = None) -> tuple[NotebookNode, Any]:
        self.stopped: dict[int, str] = {}  # why a cell was stopped, by its index
        while True:
            self.running: int | None = None  # the index of the cell
            with TemporaryDirectory(ignore_cleanup_errors=True) as self.scratch_folder:
                try:
                    return super().preprocess(notebook, resources)
                except (DeadKernelError, CellTimeoutError):
                    if self.running is None:
                        raise
                    self.stopped.setdefault(self.running, "ended the kernel")

    def create_kernel_manager(self) -> AsyncKernelManager:
        self.km = kernel_of_this_python()
        if os.name == "posix":  # sockets in a folder need no network, and two kernels cannot pick one port
            self.km.transport = "ipc"
            self.km.ip = os.path.join(self.scratch_folder, ".k")
        return self.km

    def start_new_kernel(self, **options: Any) -> None:
        super().start_new_kernel(
            cwd=self.scratch_folder,
            env=os.environ | KERNEL_VARIABLES | {"NBGRADER_EXECUTION": "autograde"},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self.kernel = psutil.Process(self.km.provisioner.pid)  # type: ignore[union-attr]

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> tuple[NotebookNode, Any]:
        if cell.cell_type != "code":
            return cell, resources
        if index in self.stopped:
            why = self.stopped[index]
            cell.outputs = [new_output("error", ename=STOPPED, evalue=why, traceback=[f"This cell {why}."])]
            return cell, resources

        self.running = index
        self.output_size = 0
        with self._limits_enforced(index):
            self.execute_cell(cell, index)
        if index in self.stopped:
            raise DeadKernelError(self.stopped[index])
        return cell, resources

    def on_cell_executed(self, **details: Any) -> None:
        super().on_cell_executed(**details)
        reply = details["execute_reply"]["content"]
        if any(request["source"] == "ask_exit" for request in reply.get("payload", [])):
            self.stopped[details["cell_index"]] = "called exit()"  # the kernel would die in a later cell
        elif reply["status"] not in ("ok", "error"):
            self.stopped[details["cell_index"]] = "was not run by the kernel"

    def output(self, outputs: list[NotebookNode], message: dict[str, Any], *place: Any) -> Any:
        """Keep an output, unless the cell has shown too much. What decides a test's mark is always kept."""
        content = message["content"]
        decides_mark = message["msg_type"] in ("error", "execute_result")
        if content.get("name") == "stderr" and not has_failed(self.nb.cells[self.running]):
            decides_mark = True
        self.output_size += max(len(content.get("text") or str(content)), LEAST_OUTPUT)
        if self.output_size <= MOST_OUTPUT or decides_mark:
            return super().output(outputs, message, *place)
        return None

    @contextmanager
    def _limits_enforced(self, index: int) -> Iterator[None]:
        """Kill the kernel if the cell takes too much time or memory."""
        deadline = time.monotonic() + self.limits.seconds
        done = threading.Event()

        def watch() -> None:
            while not done.wait(timeout=0.1):
                if time.monotonic() > deadline:
                    self.stopped[index] = f"was stopped after {self.limits.seconds:g} seconds"
                elif _gigabytes_used(self.kernel) > self.limits.gigabytes:
                    self.stopped[index] = f"was stopped at {self.limits.gigabytes:g} GB of memory"
                if index in self.stopped:
                    kill_with_descendants(self.kernel)
                    return

        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()


def _gigabytes_used(kernel: psutil.Process) -> float:
    size = 0
    with suppress(psutil.Error):  # a process may end at any moment
        for process in [kernel, *kernel.children(recursive=True)]:
            size += process.memory_info().rss
    return size / 10**9


def is_test(cell: NotebookNode) -> bool:
    """Whether a cell earns its marks by running without an error."""
    return cell.cell_type == "code" and is_grade(cell) and not is_written(cell)


def incidents(notebook: NotebookNode) -> list[str]:
    """A sentence for each cell that went wrong in another way than by a wrong answer."""
    sentences = []
    name_of_added_cell = "A cell at the top"
    for cell in notebook.cells:
        name = name_of_added_cell
        if grade_id_of(cell):
            name = f"Cell {grade_id_of(cell)}"
            name_of_added_cell = f"A cell after {grade_id_of(cell)}"
        incident = _incident(cell)
        if incident:
            sentences.append(f"{name} {incident}.")
    return sentences


def _incident(cell: NotebookNode) -> str | None:
    for output in cell.get("outputs", []):
        if is_test(cell) and UNREADABLE in output.get("text", ""):
            return "cannot read the form in which the answer is written"
        if output.output_type == "error":
            return _error_in_words(cell, output)
    if is_test(cell) and has_failed(cell):
        return "printed a warning, which nbgrader counts as a failed test"
    return None


def _error_in_words(cell: NotebookNode, error: NotebookNode) -> str | None:
    """None if the error only means that an answer is wrong or blank."""
    if error.ename == STOPPED:
        return error.evalue
    if error.ename in REPORTED_ERRORS:
        return REPORTED_ERRORS[error.ename]
    if is_test(cell) or error.ename == "NotImplementedError":  # which nbgrader's blank answer raises
        return None
    return f"raised {error.ename}"
