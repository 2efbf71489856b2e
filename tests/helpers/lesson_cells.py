"""Running the cells that a lesson shows, on instances other than the lesson's own."""

import ast
import re
import warnings
from types import SimpleNamespace

import matplotlib.pyplot as plt

from sapedu import Instance
from tests.helpers.course import LESSONS, cells
from tests.helpers.pictures import label_faults


def source(lesson, cell_id):
    """The text of the cell with this id, in the lesson with this number."""
    (cell,) = [cell for cell in cells(LESSONS[lesson]) if cell.id == cell_id]
    return cell.source


def prose(lesson):
    """All the Markdown of the lesson with this number."""
    return "\n\n".join(cell.source for cell in cells(LESSONS[lesson]) if cell.cell_type == "markdown")


def run(lesson, *cell_ids, **given):
    """Run a lesson's imports and then the cells with these ids, and return the variables that they leave.

    The id of a solution stands for the code in it. The `given` variables take the place of the statements
    that would set them.
    """
    plt.close("all")
    plt.switch_backend("agg")
    namespace = {}
    exec(SETUP[lesson], namespace)
    namespace |= given
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "FigureCanvasAgg is non-interactive")
        for cell_id in cell_ids:
            module = ast.parse(CODE[lesson][cell_id])
            module.body = [statement for statement in module.body if assigned(statement) not in given]
            exec(compile(module, f"<cell {cell_id}>", "exec"), namespace)
    return SimpleNamespace(**namespace)


def assigned(statement):
    """The name that a statement such as `x = 1` sets, or None."""
    match statement:
        case ast.Assign(targets=[ast.Name(id=name)]):
            return name
    return None


def code_by_id(lesson):
    code = {cell.id: cell.source for cell in cells(lesson) if cell.cell_type == "code"}
    for cell in cells(lesson, "solution"):
        (code[cell.id],) = re.findall(r"(?s)```python\n(.*?)```", cell.source)
    return code


SETUP = [cells(lesson, "setup")[0].source for lesson in LESSONS]
CODE = [code_by_id(lesson) for lesson in LESSONS]


def build(brute):
    """The library's instance for one that brute force solves."""
    return Instance(brute.profits, brute.sizes)


def overlaps():
    """The labels that overlap in the last figure. Jupyter widens a figure to hold any that are cut off."""
    faults = label_faults(SimpleNamespace(figure=plt.gcf()))
    return [fault for fault in faults if "cut off" not in fault]
