"""Measuring time and memory, and the rows in which the benchmark prints them."""

import statistics
import time
import tracemalloc
from typing import NamedTuple

import numpy as np


class Row(NamedTuple):
    what: str
    baseline: str
    sapedu: str
    result: str


def speedup_row(what, baseline_seconds, our_seconds):
    ratio = baseline_seconds / our_seconds
    return Row(what, f"{baseline_seconds:.3g} s", f"{our_seconds:.3g} s", f"{ratio:,.1f}x as fast")


def overhead_row(what, baseline_seconds, our_seconds):
    ratio = our_seconds / baseline_seconds
    return Row(what, f"{baseline_seconds:.3g} s", f"{our_seconds:.3g} s", f"{ratio:,.1f}x the time")


def timed(function, *arguments, repeats=1, clock=time.perf_counter):
    """The result of a call, and its median time in seconds."""
    times = []
    for _ in range(repeats):
        start = clock()
        result = function(*arguments)
        times.append(clock() - start)
    return result, statistics.median(times)


def seconds(function, instances):
    """The median time on each instance. They take turns, so that a slow spell of the machine falls on all."""
    rounds = []
    for _ in range(5):
        rounds.append([timed(function, instance)[1] for instance in instances])
    return np.median(rounds, axis=0)


def megabytes(function, instances):
    """The peak memory on each instance."""
    peaks = []
    for instance in instances:
        tracemalloc.start()
        function(instance)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        peaks.append(peak / 1e6)
    return peaks
