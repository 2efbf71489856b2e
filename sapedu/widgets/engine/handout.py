"""The player's script, and the same script on a page with no kernel behind it."""

import gzip
import json
import re
import uuid
from base64 import b64encode
from pathlib import Path

from .activity import Activity
from .offline import precomputed

PLAYER = "text/x-sapedu-player"  # the form of a published output that holds `static_player`

STATIC = Path(__file__).with_name("static")
STYLES = (STATIC / "player.css").read_text("utf-8")
MODULES = ["motion.js", "pointing.js", "controls.js", "player.js"]
IMPORT_LINE = re.compile(r"^import .*;$", re.MULTILINE)


def _joined_script() -> str:
    """anywidget takes one module, so the files are joined, and their imports of each other are dropped."""
    texts = [(STATIC / name).read_text("utf-8") for name in MODULES]
    return IMPORT_LINE.sub("", "".join(texts))


SCRIPT = _joined_script()


def static_player(state: Activity) -> str:
    """HTML with the precomputed states and a stand-in for Python. It loads nothing from elsewhere."""
    states = json.dumps(precomputed(state), separators=(",", ":"))
    compressed = gzip.compress(states.encode(), mtime=0)
    encoded = b64encode(compressed).decode()
    element_id = f"sapedu-{uuid.uuid4().hex}"
    stand_in = (STATIC / "stand-in.js").read_text("utf-8")
    # The element is found before any waiting, since slides that are laid out for print move it.
    start = f'render({{ el: document.getElementById("{element_id}"), model: await standIn("{encoded}") }});'
    script = f'<script type="module">{SCRIPT}{stand_in}\n{start}</script>'
    return f'<div id="{element_id}"></div><style>{STYLES}</style>{script}'
