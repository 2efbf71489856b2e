"""Print the figures of docs/speed.md. `make bench` runs this.

The slow baselines take about a quarter of an hour. To run only some groups: make bench ARGS="scaling frames".
"""

import os
import platform
import sys

import pandas as pd
import scipy
from tqdm import tqdm

from tests.benchmark.comparisons import GROUPS


def main(names):
    groups = {group.__name__: group for group in GROUPS}
    unknown = [name for name in names if name not in groups]
    if unknown:
        sys.exit(f"There are no groups called {unknown}. Choose from {list(groups)}.")
    rows = []
    for name in tqdm(names or groups, desc="Benchmark"):
        rows += groups[name]()
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, scipy {scipy.__version__}")
    print(pd.DataFrame(rows).to_string(index=False))


if __name__ == "__main__":
    main(sys.argv[1:])
