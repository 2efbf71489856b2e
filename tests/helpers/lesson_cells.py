"""Reading and running the cells of a lesson, which is given by its number. A cell is given by its id."""

import ast
import re
import warnings
from functools import cache
from types import SimpleNamespace

import matplotlib.pyplot as plt

from sapedu import Instance
from tests.helpers.course import LESSONS, cell_with_id, cells, code_block, tags
from tests.helpers.phrases import assert_contains, set_off_statement
from tests.helpers.pictures import label_faults


def source(lesson, cell_id):
    return cell_with_id(LESSONS[lesson], cell_id).source


def assert_says(lesson, cell_id, *phrases):
    """Assert that the cell has each phrase."""
    # The cell of a prediction holds its words in strings, which may go on over several lines.
    text = re.sub(r'"\n +f?"', "", source(lesson, cell_id))
    assert_contains(text, phrases, place=f"Cell {cell_id} of lesson {lesson}")


def assert_states(lesson, cell_id, name, *phrases):
    """Assert that the cell sets off a statement with this name, and that the statement has each phrase."""
    statement = set_off_statement(source(lesson, cell_id), name)
    assert_contains(statement, phrases, place=f"Cell {cell_id} of lesson {lesson}")


def run(lesson, *cell_ids, **given):
    """Run a lesson's imports and then the cells with these ids, and return the variables that they leave.

    The id of a solution stands for the code in it. The `given` variables take the place of the statements
    that would set them, so that the cells can run on other instances than the lesson's own.
    """
    plt.close("all")
    plt.switch_backend("agg")
    namespace = {}
    exec(imports_of(lesson), namespace)
    namespace |= given
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "FigureCanvasAgg is non-interactive")
        for cell_id in cell_ids:
            module = ast.parse(code_of(lesson, cell_id))
            module.body = [statement for statement in module.body if assigned_name(statement) not in given]
            exec(compile(module, f"<cell {cell_id}>", "exec"), namespace)
    return SimpleNamespace(**namespace)


@cache
def imports_of(lesson):
    (setup,) = cells(LESSONS[lesson], "setup")
    return setup.source


def code_of(lesson, cell_id):
    cell = cell_with_id(LESSONS[lesson], cell_id)
    if "solution" in tags(cell):
        return code_block(cell.source)
    return cell.source


def assigned_name(statement):
    """The name that a statement such as `x = 1` sets, or None."""
    match statement:
        case ast.Assign(targets=[ast.Name(id=name)]):
            return name
    return None


def build(brute):
    """The library's instance for one that brute force solves."""
    return Instance(brute.profits, brute.sizes)


def overlaps():
    """The labels that overlap in the last figure. Jupyter widens a figure to hold any that are cut off."""
    faults = label_faults(SimpleNamespace(figure=plt.gcf()))
    return [fault for fault in faults if "cut off" not in fault]
