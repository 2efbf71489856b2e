"""In a clone, `python -m sapedu._publish` is another name for `python docs/publish.py`."""

import sys
from pathlib import Path

from ..cli import hand_over_to

if __name__ == "__main__":
    script = Path(__file__).resolve().parents[2] / "docs" / "publish.py"
    if not script.with_name("tooling").is_dir():
        sys.exit("This command needs a clone of sapedu's repository, which has the script docs/publish.py.")
    sys.exit(hand_over_to([sys.executable, str(script), *sys.argv[1:]]))
