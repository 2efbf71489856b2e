"""The numbers in lesson 0, compared with brute force."""

from tests.helpers.brute import Brute
from tests.helpers.lesson_cells import run, source


def test_the_first_look_has_the_stated_profits_and_ratio():
    example = run(0, "a5540bde").example
    brute = Brute(example.profits, example.sizes)
    earned, optimum = brute.greedy((0,) * brute.m), brute.optimum()
    assert f"the optimum is {optimum:g}, and the greedy rule earned {earned:g}." in source(0, "cd3772cc")
    assert rf"${earned:g}/{optimum:g} \approx {earned / optimum:.2f}$" in source(0, "b3b74305")
