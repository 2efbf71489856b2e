"""How the publisher's kernel shows pictures and widgets: in more forms than a notebook needs.

That kernel loads this file as an IPython extension. A formatter that is registered for a class takes the
place of the class's own `_ipython_display_`.
"""

from typing import Any

from IPython.display import display

from ..draw.engine.canvas import Picture, as_output, caption_output, saved
from ..widgets.engine.handout import PLAYER, static_player
from ..widgets.engine.player import Player

Output = tuple[dict[str, Any], dict[str, Any]]  # the data and the metadata


def load_ipython_extension(shell: Any) -> None:
    """Register the formatters. IPython calls this when it loads the extension."""
    formatter = shell.display_formatter.ipython_display_formatter
    formatter.for_type(Picture, _show_picture)
    formatter.for_type(Player, _show_widget)


def picture_output(picture: Picture) -> Output:
    """A picture as a PNG and as an SVG, with the places where its panels meet."""
    data, metadata = as_output(picture)
    data["image/svg+xml"] = saved(picture, "svg").decode()
    metadata["image/png"]["cuts"] = list(picture.cuts)
    return data, metadata


def widget_output(widget: Player) -> Output:
    """A widget as a still, and as HTML that plays it with no Python."""
    state = widget._state
    still = state.still()
    data, metadata = picture_output(still)
    data["text/plain"] = repr(still)
    data[PLAYER] = static_player(state)
    folded = state.published().folded()
    if folded:
        data["text/html"] = folded
    return data, metadata


def _show_picture(picture: Picture) -> None:
    data, metadata = picture_output(picture)
    display(data, metadata=metadata, raw=True)
    display(caption_output(picture), metadata={"is_caption": True}, raw=True)


def _show_widget(widget: Player) -> None:
    data, metadata = widget_output(widget)
    display(data, metadata=metadata, raw=True)
