"""The solver's faults do not reach the user."""

import os
import random
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from sapedu import Instance, exact
from sapedu.optimum import branch_and_bound, solver
from tests.helpers.brute import Brute

# HiGHS, as scipy 1.17.1 has it, fails to simplify this class's program, and prints a debugging line.
AWKWARD = Instance([[4, 0, 0], [7, 0, 3], [0, 8, 0], [3, 7, 7]], [[3, 4], [3, 4], [2, 3]])
SOLVED = SimpleNamespace(status=solver.OPTIMAL)


@pytest.mark.parametrize("steps", [0, 300])  # with no steps, everything is left to the solver
def test_an_awkward_class_is_proven_in_silence(steps, capfd, monkeypatch):
    monkeypatch.setattr(branch_and_bound, "STEPS", steps)
    assert repr(exact(AWKWARD, place_everyone=True)) == "Profit 15, proven optimal."
    assert capfd.readouterr() == ("", "")


@pytest.mark.slow
def test_every_tiny_class_is_proven_in_silence(capfd):
    rng = random.Random(0)
    for _ in range(1000):
        n = rng.randint(3, 6)
        profits = [rng.choices([0, 0, 0, 3, 4, 7, 8], k=3) for _ in range(n)]
        least_sizes = rng.choices([2, 3], k=3)
        sizes = [[least, least + 1] for least in least_sizes]
        optimum = Brute(profits, sizes).optimum(True, False)
        if optimum >= 0:
            solution = exact(Instance(profits, sizes), place_everyone=True)
            assert (solution.profit, solution.optimal) == (optimum, True)
    assert capfd.readouterr().out == ""


def test_a_failure_is_tried_again_without_presolve(monkeypatch):
    milp = Mock(side_effect=[SimpleNamespace(status=4), SOLVED])
    monkeypatch.setattr(solver, "milp", milp)
    assert solver.solve({}, seconds=5) is SOLVED
    second_options = milp.call_args.kwargs["options"]
    assert second_options["presolve"] is False
    assert second_options["time_limit"] <= 5


def test_other_output_is_kept_even_after_an_interrupt(capfd, monkeypatch):
    def interrupted_milp(options):
        os.write(1, b"before\nHighsMipSolverData::something tmpSolver.run();\nafter\n")
        raise KeyboardInterrupt

    monkeypatch.setattr(solver, "milp", interrupted_milp)
    with pytest.raises(KeyboardInterrupt):
        solver.solve({}, seconds=5)
    os.write(1, b"later\n")
    assert capfd.readouterr().out == "before\nafter\nlater\n"


def test_threads_that_solve_at_once_give_the_output_back(capfd, monkeypatch):
    all_inside = threading.Barrier(4)

    def waiting_milp(options):
        all_inside.wait(timeout=60)
        return SOLVED

    monkeypatch.setattr(solver, "milp", waiting_milp)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solver.solve, [{}] * 4, [5] * 4)) == [SOLVED] * 4
    os.write(1, b"later\n")
    assert capfd.readouterr().out == "later\n"


def test_it_solves_where_no_temporary_file_can_be_made(monkeypatch):
    monkeypatch.setattr(solver.tempfile, "TemporaryFile", Mock(side_effect=OSError("read-only")))
    monkeypatch.setattr(branch_and_bound, "STEPS", 0)
    assert exact(AWKWARD, place_everyone=True).optimal
