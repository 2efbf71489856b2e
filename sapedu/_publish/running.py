"""Running a notebook: to store its outputs, or for readers who have no kernel."""

import os
import re
from contextlib import ExitStack
from pathlib import Path

import nbformat
import zmq
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from .._support.kernels import kernel_of_this_python
from ..widgets.engine.saved import IN_JUPYTER
from . import PublishingError
from .media import check_marks, tagged
from .outline import describe_cell
from .pictures import is_picture

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
SECONDS_PER_CELL = 600
PUBLISHING_OPTIONS = [
    "--IPKernelApp.extra_extensions=sapedu._publish.formatters",
    "--IPKernelApp.reraise_ipython_extension_failures=True",
    "--InlineBackend.figure_formats=png",  # pyplot's figures come in both forms too
    "--InlineBackend.figure_formats=svg",
]
MISSING_NAME = "If a cell that you deleted set this name, put that cell back, with the slide type Skip."
COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")


def run_cells(notebook: NotebookNode, path: Path, *, publishing: bool, strict: bool) -> None:
    """Run a notebook from top to bottom in the folder of `path`, and put the outputs into its cells.

    With `publishing`, pictures and widgets come in the forms of formatters.py. Unless the run is `strict`,
    it goes on after an error in a cell with the tag `raises-exception`, such as an exercise.
    """
    client = NotebookClient(
        notebook,
        km=_encrypted_kernel(),
        timeout=SECONDS_PER_CELL,
        startup_timeout=SECONDS_PER_CELL,
        iopub_timeout=SECONDS_PER_CELL,  # after this, nbclient would go on without a cell's late outputs
        allow_errors=True,  # `_run_cell` decides which errors stop the run
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=list(PUBLISHING_OPTIONS) if publishing else [],
    )
    environment = dict(os.environ)
    environment.pop(IN_JUPYTER, None)  # nobody reopens this run, so a widget needs no saved copy
    environment.pop("MPLBACKEND", None)  # any backend but the kernel's own would lose pyplot's figures

    with ExitStack() as until_the_end:
        kernel = client.setup_kernel(cwd=str(path.parent), env=environment, cleanup_kc=True)
        try:
            until_the_end.enter_context(kernel)
        except RuntimeError as error:
            raise PublishingError(f"Python did not start in the folder of {path.name}: {error}") from error
        for index, cell in enumerate(notebook.cells):
            may_raise = not strict and tagged(cell, "raises-exception")
            failure = _run_cell(client, index, may_raise)
            if failure:
                if failure.startswith("NameError:") and not strict:
                    failure += f"\n{MISSING_NAME}"
                place = describe_cell(notebook.cells, index)
                raise PublishingError(f"{path.name} stopped at {place}:\n{failure}")
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}


def _encrypted_kernel() -> AsyncKernelManager:
    """The kernel of this Python. Its messages are encrypted if the installed Jupyter can do that."""
    manager = kernel_of_this_python()
    if manager.has_trait("transport_encryption") and zmq.has("curve"):
        manager.transport_encryption = "auto"  # a newer kernel warns if its messages are not encrypted
    return manager


def _run_cell(client: NotebookClient, index: int, may_raise: bool) -> str | None:
    """Run one cell, and say what went wrong, if anything did."""
    cell = client.nb.cells[index]
    try:
        client.execute_cell(cell, index, execution_count=client.code_cells_executed + 1)
    except CellTimeoutError:
        return f"The cell was still running after {SECONDS_PER_CELL} seconds."
    except DeadKernelError:
        return "Python itself ended while it ran this cell."
    except KeyboardInterrupt:
        client.shutdown_kernel = "immediate"  # a busy kernel that is asked to end prints a traceback
        raise
    if may_raise:
        return None
    return error_of(cell)


def error_of(cell: NotebookNode) -> str | None:
    """The name and the message of the error among a cell's outputs, if it has one."""
    for output in cell.get("outputs", []):
        if output.output_type == "error":
            return COLOUR_CODE.sub("", f"{output.ename}: {output.evalue}")
    return None


def describe_pictures(cell: NotebookNode, fallback: str = "") -> bool:
    """Give each of a cell's pictures its `alt`, and return whether all had a description.

    The library's pictures describe themselves. One that a cell draws is described in the cell's metadata.
    """
    all_described = True
    for output in cell.get("outputs", []):
        if is_picture(output):
            output.metadata.setdefault("image/png", {})
            about = output.metadata["image/png"]
            alt = about.get("alt") or cell.metadata.get("alt")
            about["alt"] = str(alt or fallback)
            if not alt:
                all_described = False
    return all_described


def take_stderr(cell: NotebookNode) -> str:
    """Remove a cell's warnings and progress bars from its outputs, and return their text."""
    if cell.cell_type != "code":
        return ""
    texts = [output.text for output in cell.outputs if output.get("name") == "stderr"]
    cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
    return "".join(texts)


def executed(lesson: Path, publishing: bool = False) -> NotebookNode:
    """One of the course's notebooks after a clean run, with nothing in it that needs a kernel."""
    print(lesson.name, flush=True)
    notebook = nbformat.read(lesson, as_version=4)
    run_cells(notebook, lesson, publishing=publishing, strict=True)
    for index, cell in enumerate(notebook.cells):
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
        if not describe_pictures(cell):
            place = describe_cell(notebook.cells, index)
            raise PublishingError(f"{lesson.name}: describe the picture as `alt` in the metadata of {place}.")
    return notebook


def for_readers(lesson: Path) -> NotebookNode:
    """One of the course's notebooks after a run for publishing. A warning or a mistyped mark is an error."""
    notebook = executed(lesson, publishing=True)
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            check_marks(cell.source)
        stderr = take_stderr(cell)
        if "Warning" in stderr:
            place = describe_cell(notebook.cells, index)
            raise PublishingError(f"{lesson.name} gave a warning in {place}:\n{stderr}")
    return notebook
