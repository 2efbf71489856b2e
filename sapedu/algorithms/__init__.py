"""Fast versions of the algorithms in `sapedu.paper`, which take the same steps, and `greedy_plus`."""

from .._support.old_paths import keep_old_paths
from ..seating import Seating
from . import greedy_plus
from .fast_greedy import climb, greedy
from .increment import Increment, increments
from .run import Run, Step
from .seeds import best_seed, count_seeds, seeded_greedy

keep_old_paths(__name__)
