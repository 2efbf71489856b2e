"""The module paths of earlier releases, which imports, pickles and `draw.source` may still use."""

import sys
from importlib import import_module
from types import ModuleType

MOVED = {  # within sapedu: an old module, and those that now hold its public names and its pickled classes
    "plus": ["algorithms.greedy_plus"],
    "prices": ["optimum.lagrangian"],
    "seating": ["algorithms.seating"],
    "sizes": ["model.sizes"],
    "proofs.exchange": ["proofs.submodularity"],
    "proofs.filling": ["proofs.matchings", "proofs.augmenting_paths"],
    "proofs.grid": ["proofs.equal_costs"],
    "proofs.half": ["proofs.greedy_plus"],
    "proofs.packing": ["proofs.knapsack"],
    "proofs.pieces": ["proofs.single_gains"],
    "proofs.reduction": ["proofs.hardness"],
    "proofs.splitting": ["proofs.single_gains"],
    "draw.canvas": ["draw.engine.canvas"],
    "draw.classes": ["draw.own_class"],
    "draw.course": ["draw.overview"],
    "draw.landmarks": ["draw.known_bounds"],
    "draw.runs": ["draw.greedy"],
    "draw.stages": ["draw.any_proof"],
    "widgets.choosing": ["widgets.assignments", "widgets.matchings"],
    "widgets.classes": ["widgets.own_class"],
    "widgets.covering": ["widgets.hardness"],
    "widgets.editing": ["widgets.editor"],
    "widgets.lemmas": ["widgets.submodularity", "widgets.single_gains"],
    "widgets.predicting": ["widgets.predictions"],
    "widgets.stepping": ["widgets.greedy", "widgets.seeds"],
    "widgets.valuing": ["widgets.certificates"],
    "widgets.walking": ["widgets.any_proof", "widgets.knapsack"],
}


def keep_old_paths(package: str) -> None:
    """Make the old modules of a package importable. Its `__init__` calls this last."""
    for old, homes in MOVED.items():
        parent, _, name = f"sapedu.{old}".rpartition(".")
        if parent == package:
            alias = sys.modules[f"sapedu.{old}"] = ModuleType(name)
            for home in homes:
                vars(alias).update(vars(import_module(f"sapedu.{home}")))
            vars(sys.modules[package]).setdefault(name, alias)  # but `proofs.grid` stays the function
