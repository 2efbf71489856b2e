import math
import subprocess
import sys

import pytest

from sapedu._support.progress import progress

# In a process of its own, because a bar that fails keeps tqdm's lock and would hang every later test.
WAIT = """
import sys, time
from sapedu._support.progress import clock
with clock("Optimum", float(sys.argv[1])):
    time.sleep(4)
"""


@pytest.mark.parametrize(
    ("seconds", "told"), [(59.9, " s of at most 60 s"), (math.inf, " s"), (0, "most 0 s")]
)
@pytest.mark.slow
def test_a_long_search_shows_its_clock(seconds, told):
    shown = subprocess.run(
        [sys.executable, "-c", WAIT, str(seconds)], capture_output=True, text=True, timeout=120
    )
    assert "Traceback" not in shown.stderr
    assert any(line.startswith("Optimum: ") and line.endswith(told) for line in shown.stderr.splitlines())


def test_short_work_shows_no_bar(capsys):
    assert list(progress(range(3), "Seeds", 3)) == [0, 1, 2]
    assert capsys.readouterr().err == ""
