"""The package's layout: what the module map says of it, and the paths of earlier releases."""

import ast
import subprocess
import sys
from importlib import import_module

import pytest

import sapedu
from sapedu import draw, proofs, widgets
from sapedu._support.old_paths import MOVED
from tests.helpers.course import ROOT

PACKAGE = ROOT / "sapedu"


def run(code):
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_paper_uses_only_the_model():
    source = (PACKAGE / "paper.py").read_text("utf-8")
    own = [node.module for node in ast.walk(ast.parse(source)) if getattr(node, "level", 0)]
    assert own == ["model"]


@pytest.mark.slow
def test_only_pictures_and_widgets_load_their_libraries():
    run("import sys, sapedu, sapedu.exercises; assert not {'matplotlib', 'ipywidgets'} & set(sys.modules)")


@pytest.mark.parametrize("package", [sapedu, sapedu.algorithms, sapedu.optimum, proofs, draw, widgets])
def test_no_function_hides_a_module(package):
    modules = [path.stem for path in (ROOT / package.__name__.replace(".", "/")).glob("[a-z]*.py")]
    assert modules and [name for name in modules if callable(getattr(package, name, None))] == []


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_has_all_that_its_new_homes_define(old):
    assert not (PACKAGE / f"{old.replace('.', '/')}.py").exists()
    alias = import_module(f"sapedu.{old}")
    for home in (import_module(f"sapedu.{name}") for name in MOVED[old]):
        defined = {k: v for k, v in vars(home).items() if getattr(v, "__module__", "") == home.__name__}
        assert defined and all(getattr(alias, name) is thing for name, thing in defined.items())


@pytest.mark.slow
@pytest.mark.parametrize(
    "code",
    [
        "from sapedu.prices import upper_bound; import sapedu; assert sapedu.plus.greedy_plus",
        "from sapedu.proofs.grid import grid; from sapedu import proofs; assert proofs.grid is grid",
        "from sapedu.draw.stages import stages; from sapedu import draw; assert draw.stages is stages",
        "import sapedu.widgets.stepping; assert sapedu.widgets.stepping.explore_seeds",
    ],
)
def test_an_old_path_can_be_the_first_import(code):
    run(code)


@pytest.mark.parametrize("name", ["algorithms.climb", "knapsack.complete", "prices.upper_bound"])
def test_the_source_is_found_by_its_released_path(name):
    assert draw.source(name).data.startswith(f"```python\ndef {name.split('.')[1]}(")
