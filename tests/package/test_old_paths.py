"""The module paths of earlier releases. tests/release/test_released.py tries the releases themselves."""

import subprocess
import sys
from importlib import import_module

import pytest

from sapedu import draw
from sapedu._support.old_paths import MOVED
from tests.helpers.course import ROOT


def run(code):
    subprocess.run([sys.executable, "-c", code], check=True)


def defined_in(module):
    """The functions and classes that a module defines, by name."""
    names = vars(module).items()
    return {name: thing for name, thing in names if getattr(thing, "__module__", "") == module.__name__}


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_has_all_that_its_new_homes_define(old):
    assert not (ROOT / "sapedu" / f"{old.replace('.', '/')}.py").exists()
    old_module = import_module(f"sapedu.{old}")
    assert old_module.__name__ == f"sapedu.{old}"
    for home in MOVED[old]:
        defined = defined_in(import_module(f"sapedu.{home}"))
        assert defined
        for name, thing in defined.items():
            assert getattr(old_module, name) is thing


@pytest.mark.slow
@pytest.mark.parametrize(
    "code",
    [
        "from sapedu.prices import upper_bound; import sapedu; assert sapedu.upper_bound is upper_bound",
        "import sapedu; assert sapedu.plus.greedy_plus is sapedu.greedy_plus",
        "import sapedu; assert sapedu.optimum.lagrangian.upper_bound is sapedu.upper_bound",
        "from sapedu.proofs import guarantees, theorem5; assert guarantees.theorem5 is theorem5",
        "from sapedu.proofs.grid import grid; from sapedu import proofs; assert proofs.grid is grid",
        "from sapedu.draw.stages import stages; from sapedu import draw; assert draw.stages is stages",
        "import sapedu.widgets.stepping; assert sapedu.widgets.stepping.explore_seeds",
    ],
)
def test_an_old_path_can_be_the_first_import(code):
    run(code)


@pytest.mark.slow
def test_an_old_module_is_made_only_when_it_is_asked_for():
    run("import sys, sapedu.proofs; assert not {'sapedu.plus', 'sapedu.proofs.half'} & set(sys.modules)")


@pytest.mark.parametrize("name", ["algorithms.climb", "knapsack.complete", "prices.upper_bound"])
def test_the_source_is_found_by_its_released_path(name):
    function = name.split(".")[-1]
    assert draw.source(name).data.startswith(f"```python\ndef {function}(")
