"""Record the README's animation from the real step-through. `make animation` runs it."""

import io
from base64 import b64decode
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from tests.helpers.browser import NEXT, at_rest, chromium, click, scratch, serving
from tests.helpers.course import ROOT

CELLS = {"steps": "widgets.step_through(examples.running())"}
FRAME_BEFORE_STEP_4 = 6
FRAMES_A_SECOND = 20
LAST_PAUSE = 2500  # milliseconds
COLOURS = 128


def perform(widget):
    """Step 4, with a look at Drama first."""
    wait = widget.page.wait_for_timeout
    wait(1500)
    widget.get_by_label("Drama → 4").hover()
    wait(2200)
    for _ in range(3):
        click(widget, NEXT)
        at_rest(widget)
        wait(1800)


def record(widget):
    """What the browser paints during the performance: PNGs in base64, by their time in milliseconds."""
    device = widget.page.context.new_cdp_session(widget.page)
    shots = []

    def keep(shot):
        shots.append((shot["metadata"]["timestamp"], shot["data"]))
        device.send("Page.screencastFrameAck", {"sessionId": shot["sessionId"]})

    device.on("Page.screencastFrame", keep)
    device.send("Page.startScreencast", {"format": "png"})
    perform(widget)
    device.send("Page.stopScreencast")

    by_time = {}
    for seconds, png in sorted(shots):
        frame_number = round(seconds * FRAMES_A_SECOND)
        by_time[frame_number * 1000 // FRAMES_A_SECOND] = png  # the last shot of a frame is kept
    return by_time


def cropped(png, box):
    """The part of a shot that shows this box of the page, with a small margin."""
    image = Image.open(io.BytesIO(b64decode(png))).convert("RGB")
    right = box["x"] + box["width"]
    bottom = box["y"] + box["height"]
    return image.crop((box["x"] - 4, box["y"] - 2, right + 4, bottom + 2))


def shared_palette(frames):
    """One palette for all the frames, so that no colour flickers."""
    width, height = frames[0].size
    stack = Image.new("RGB", (width, height * len(frames)))
    for k, frame in enumerate(frames):
        stack.paste(frame, (0, k * height))
    return stack.quantize(colors=COLOURS, method=Image.Quantize.FASTOCTREE)


def save_gif(frames, times, path):
    palette = shared_palette(frames)
    frames = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    durations = [later - earlier for earlier, later in pairwise(times)] + [LAST_PAUSE]
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=durations, loop=0)


def main():
    with (
        TemporaryDirectory() as home,
        chromium() as browser,
        serving(Path(home)) as server,
        scratch(browser, server, CELLS) as lesson,
    ):
        widget = lesson.widget("steps")
        widget.get_by_role("slider").fill(str(FRAME_BEFORE_STEP_4))
        widget.evaluate("widget => widget.focus()")
        at_rest(widget)
        box = widget.bounding_box()
        shots = record(widget)
    frames = [cropped(png, box) for png in shots.values()]
    save_gif(frames, times=list(shots), path=ROOT / "docs/step-through.gif")


if __name__ == "__main__":
    main()
