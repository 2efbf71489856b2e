"""The running example of the course, solved by brute force, with a name for each index."""

from sapedu import examples
from tests.helpers.brute import brute_of

EXAMPLE = examples.running()
RUNNING = brute_of(EXAMPLE)
POETRY, ROBOTICS, DRAMA, BOTANY = range(4)
ANA, BEN, CLEO, DEV, ELI, FAY, GUS, HANA = range(8)
PROFITS = RUNNING.profits

OPT = max(RUNNING.selections, key=RUNNING.p)
OPTIMUM = RUNNING.p(OPT)
STEPS = RUNNING.steps(RUNNING.empty)  # Greedy's selections
GREEDY_PROFIT = RUNNING.greedy(RUNNING.empty)
FAVOURITES_PROFIT = sum(max(row) for row in PROFITS)
MOST_WITH_ROBOTICS = max(RUNNING.p(s) for s in RUNNING.selections if s[ROBOTICS] > 0)
