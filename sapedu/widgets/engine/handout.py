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
# anywidget takes one module, so the files are joined and their imports of each other dropped.
FILES = [STATIC / f"{name}.js" for name in ("motion", "pointing", "controls", "player")]
SCRIPT = "".join(re.sub(r"(?m)^import .*;$", "", file.read_text("utf-8")) for file in FILES)


def static_player(state: Activity) -> str:
    """HTML with the precomputed states and a stand-in for Python. It loads nothing from elsewhere."""
    states = json.dumps(precomputed(state), separators=(",", ":"))
    packed, name = b64encode(gzip.compress(states.encode(), mtime=0)).decode(), f"sapedu-{uuid.uuid4().hex}"
    script = SCRIPT + (STATIC / "stand-in.js").read_text("utf-8")
    # The element is found before any waiting, since slides that are laid out for print move it.
    start = f'render({{ el: document.getElementById("{name}"), model: await standIn("{packed}") }});'
    return f'<div id="{name}"></div><style>{STYLES}</style><script type="module">{script}\n{start}</script>'
