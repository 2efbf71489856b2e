"""A box in which a page with no Python checks the answer to an exercise."""

import json
import uuid

from ..exercises import Verdict
from ..exercises.predictions import AROUND_A_NAME, ARROW, FORMS, SAID, Prediction
from . import ASSETS


def answer_box(checker: Prediction) -> str:
    """HTML with the checker's rules and a script that applies them. It loads nothing from elsewhere."""
    exercise = json.dumps(_for_script(checker))
    exercise = exercise.replace("<", r"\u003c")  # so that no text in it can end the script
    form_id = f"answer-{uuid.uuid4().hex}"
    styles = (ASSETS / "answer-box.css").read_text("utf-8")
    script = (ASSETS / "answer-box.js").read_text("utf-8")
    return f"""<form id="{form_id}" class="answer-box tex2jax_ignore mathjax_ignore">
<label for="{form_id}-text">Your answer ({FORMS[checker.form()]})</label>
<div><input id="{form_id}-text" type="text" autocomplete="off" spellcheck="false"><button>Check</button></div>
<p role="status"></p></form><style>{styles}</style>
<script type="module">{script}\nlisten(document.getElementById("{form_id}"), {exercise});</script>"""


def _for_script(checker: Prediction) -> dict[str, object]:
    """The checker's rules and all its wording, as answer-box.js takes them."""
    rules = [rule._asdict() | {"verdict": _as_data(rule.verdict)} for rule in checker.rules()]
    misshapen = checker.misshapen()
    return {
        "form": checker.form(),
        "rules": rules,
        "misshapen": _as_data(misshapen),
        "blank": _as_data(Verdict(None, misshapen.detail)),
        "arrow": ARROW,
        "around": AROUND_A_NAME,
        "said": SAID,
    }


def _as_data(verdict: Verdict) -> dict[str, object]:
    return {"passed": verdict.passed, "text": repr(verdict)}
