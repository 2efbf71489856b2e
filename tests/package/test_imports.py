"""What an import loads, and what it offers."""

import ast
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import sapedu
from tests.helpers.course import ROOT

LIBRARIES = {"scipy", "pandas", "networkx", "numpy", "matplotlib", "ipywidgets", "IPython"}
OPTIONAL_PARTS = {f"sapedu.{name}" for name in ("proofs", "classfiles", "exercises", "draw", "widgets")}
VERSION_COMMAND = """
from contextlib import suppress
from sapedu.cli import main
with suppress(SystemExit):
    main(["--version"])
"""


def loaded_by(code):
    """The names of the modules that a fresh Python has loaded after this code."""
    command = [sys.executable, "-c", f"{code}\nimport sys\nprint(*sys.modules)"]
    printed = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return set(printed.splitlines()[-1].split())


@pytest.mark.parametrize("code", ["import sapedu", VERSION_COMMAND], ids=["import", "version"])
def test_the_package_alone_loads_no_scientific_library(code):
    loaded = loaded_by(code)
    assert "sapedu" in loaded
    assert loaded & (LIBRARIES | OPTIONAL_PARTS) == set()


@pytest.mark.slow
def test_running_greedy_loads_only_the_model_and_the_algorithms():
    loaded = loaded_by("from sapedu import Instance, greedy; greedy(Instance([[1]], [[1]]))")
    assert "sapedu.algorithms" in loaded
    assert loaded & {*OPTIONAL_PARTS, "sapedu.optimum"} == set()


@pytest.mark.slow
def test_only_pictures_and_widgets_load_their_libraries():
    loaded = loaded_by("from sapedu import *; import sapedu.exercises")
    assert loaded & {"matplotlib", "ipywidgets"} == set()


@pytest.mark.slow
def test_every_part_is_an_attribute_without_an_import_of_its_own():
    names = [path.stem for path in (ROOT / "sapedu").glob("[a-z]*") if path.stem not in ("cli", "py")]
    uses = "".join(f"\nsapedu.{name}" for name in names)
    assert loaded_by(f"import sapedu{uses}") >= OPTIONAL_PARTS


def test_every_public_name_is_there_and_is_offered_for_completion():
    for name in sapedu.__all__:
        assert getattr(sapedu, name).__name__.endswith(name)
        assert name in dir(sapedu)


@pytest.mark.parametrize("package", ["sapedu", "sapedu.proofs"])
def test_a_misspelt_name_is_an_ordinary_error(package):
    with pytest.raises(AttributeError, match="gredy"):
        import_module(package).gredy  # noqa: B018
    with pytest.raises(ModuleNotFoundError, match="gredy"):
        import_module(f"{package}.gredy")


def test_the_paper_uses_only_the_model():
    source = (ROOT / "sapedu/paper.py").read_text("utf-8")
    imports = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.ImportFrom)]
    assert [node.module for node in imports if node.level > 0] == ["model"]


@pytest.mark.parametrize(
    "name", ["", ".algorithms", ".optimum", ".proofs", ".draw", ".widgets", ".exercises"]
)
def test_no_function_hides_a_module(name):
    package = import_module(f"sapedu{name}")
    files = list(Path(package.__file__).parent.glob("[a-z]*.py"))
    assert files
    for file in files:
        assert not callable(getattr(package, file.stem, None)), file
