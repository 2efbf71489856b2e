"""Record the README's animation from the real step-through. `make animation` runs it."""

import io
from base64 import b64decode
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from tests.helpers.browser import at_rest, chromium, click, scratch, serving
from tests.helpers.course import ROOT

CALL = "widgets.step_through(examples.running())"


def perform(widget):
    """Step 4, with a look at Drama first."""
    wait = widget.page.wait_for_timeout
    wait(1500)
    widget.get_by_label("Drama → 4").hover()
    wait(2200)
    for _ in range(3):
        click(widget, "Next ▶")
        at_rest(widget)
        wait(1800)


def record(widget):
    """Every frame that the browser paints during the performance, with its time."""
    device, shots = widget.page.context.new_cdp_session(widget.page), []

    def keep(shot):
        shots.append((shot["metadata"]["timestamp"], shot["data"]))
        device.send("Page.screencastFrameAck", {"sessionId": shot["sessionId"]})

    device.on("Page.screencastFrame", keep)
    device.send("Page.startScreencast", {"format": "png"})
    perform(widget)
    device.send("Page.stopScreencast")
    return sorted({round(time * 20) * 50: data for time, data in sorted(shots)}.items())  # 20 to the second


if __name__ == "__main__":
    with (
        TemporaryDirectory() as home,
        chromium() as browser,
        serving(Path(home)) as server,
        scratch(browser, server, CALL) as lesson,
    ):
        widget = lesson.widget(CALL)
        widget.get_by_role("slider").fill("6")
        widget.evaluate("widget => widget.focus()")
        at_rest(widget)
        x, y, width, height = widget.bounding_box().values()
        times, shots = zip(*record(widget))
    area = x - 4, y - 2, x + width + 4, y + height + 2
    frames = [Image.open(io.BytesIO(b64decode(shot))).convert("RGB").crop(area) for shot in shots]
    sample = Image.new("RGB", (frames[0].width, frames[0].height * len(frames)))
    for k, frame in enumerate(frames):
        sample.paste(frame, (0, k * frame.height))
    palette = sample.quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations = [*(later - now for now, later in zip(times, times[1:])), 2500]
    first.save(ROOT / "docs/step-through.gif", save_all=True, append_images=rest, duration=durations, loop=0)
