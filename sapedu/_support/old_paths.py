"""The module paths of earlier releases, which imports, pickles and `draw.source` may still use.

An old module is made when someone asks for it, from the modules that took its place.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {  # within sapedu: an old module, and those that hold its public names and its pickled classes today
    "plus": ["algorithms.greedy_plus"],
    "prices": ["optimum.upper_bound"],
    "sizes": ["model.sizes"],
    "algorithms.densities": ["algorithms.increment"],
    "algorithms.seating": ["seating"],
    "algorithms.lazy_greedy": ["algorithms.fast_greedy"],
    "optimum.lagrangian": ["optimum.upper_bound"],
    "optimum.solve": ["optimum.exact_solution"],
    "proofs.exchange": ["proofs.lemma_2"],
    "proofs.filling": ["proofs.lemma_1", "proofs.augmenting_paths"],
    "proofs.grid": ["proofs.equal_costs"],
    "proofs.guarantees": ["proofs.lemma_4", "proofs.lemma_5", "proofs.theorems_4_and_5"],
    "proofs.half": ["proofs.greedy_plus"],
    "proofs.hardness": ["proofs.theorem_1"],
    "proofs.knapsack": ["proofs.theorems_2_and_3"],
    "proofs.matchings": ["proofs.lemma_1"],
    "proofs.packing": ["proofs.theorems_2_and_3"],
    "proofs.pieces": ["proofs.lemma_3"],
    "proofs.reduction": ["proofs.theorem_1"],
    "proofs.single_gains": ["proofs.lemma_3"],
    "proofs.splitting": ["proofs.lemma_3"],
    "proofs.submodularity": ["proofs.lemma_2"],
    "draw.canvas": ["draw.engine.canvas"],
    "draw.classes": ["draw.own_class"],
    "draw.course": ["draw.overview"],
    "draw.greedy": ["draw.greedy_run"],
    "draw.landmarks": ["draw.known_bounds"],
    "draw.runs": ["draw.greedy_run"],
    "draw.stages": ["draw.any_proof"],
    "widgets.choosing": ["widgets.assignments", "widgets.matchings"],
    "widgets.classes": ["widgets.own_class"],
    "widgets.covering": ["widgets.theorem_1"],
    "widgets.editing": ["widgets.editor"],
    "widgets.greedy": ["widgets.greedy_run"],
    "widgets.hardness": ["widgets.theorem_1"],
    "widgets.knapsack": ["widgets.theorems_2_and_3"],
    "widgets.lemmas": ["widgets.lemma_2", "widgets.lemma_3"],
    "widgets.predicting": ["widgets.predictions"],
    "widgets.single_gains": ["widgets.lemma_3"],
    "widgets.stepping": ["widgets.greedy_run", "widgets.seeds"],
    "widgets.submodularity": ["widgets.lemma_2"],
    "widgets.valuing": ["widgets.certificates"],
    "widgets.walking": ["widgets.any_proof", "widgets.theorems_2_and_3"],
}


def new_homes(path: str) -> list[str]:
    """The modules that took the place of an old one such as 'sapedu.prices'. Any other path has none."""
    package, _, within = path.partition(".")
    if package != "sapedu":
        return []
    return [f"sapedu.{home}" for home in MOVED.get(within, [])]


class OldPathImporter(Loader):
    """Python asks this for a module that has no file, as in `import sapedu.prices` or in a pickle."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not new_homes(name):
            return None
        return ModuleSpec(name, loader=self)

    def exec_module(self, module: ModuleType) -> None:
        """Fill an old module with the names of its new homes."""
        for home in new_homes(module.__name__):
            for name, thing in vars(import_module(home)).items():
                if not name.startswith("__"):
                    setattr(module, name, thing)


IMPORTER = OldPathImporter()


def keep_old_paths(package_name: str) -> None:
    """Let a package answer for the modules that it once had. Its `__init__` calls this last."""
    if IMPORTER not in sys.meta_path:
        sys.meta_path.append(IMPORTER)
    package = sys.modules[package_name]
    _protect_functions(package)
    _offer_as_attributes(package)


def _protect_functions(package: ModuleType) -> None:
    """Keep `proofs.grid` a function, although an old module has the same name.

    The first import of a module makes it an attribute of its package. So that first import happens here,
    where the function can be put back.
    """
    for name, function in list(vars(package).items()):
        path = f"{package.__name__}.{name}"
        if new_homes(path):
            import_module(path)
            setattr(package, name, function)


def _offer_as_attributes(package: ModuleType) -> None:
    """Make `sapedu.prices` work without an import of its own, by a module's `__getattr__` (PEP 562)."""
    lazy_attribute = vars(package).get("__getattr__")  # `sapedu` itself has one already

    def attribute(name: str) -> object:
        path = f"{package.__name__}.{name}"
        if new_homes(path):
            return import_module(path)
        if lazy_attribute:
            return lazy_attribute(name)
        raise AttributeError(f"module {package.__name__!r} has no attribute {name!r}")

    vars(package)["__getattr__"] = attribute
