"""A still picture on a page, in a wide window and on a phone."""

from base64 import b64decode
from io import BytesIO

import numpy as np
import pytest
from matplotlib.image import imread
from nbformat.v4 import new_output

from sapedu import draw, examples, greedy
from sapedu._publish import ASSETS
from sapedu._publish.formatters import picture_output
from sapedu._publish.pictures import for_page

pytestmark = pytest.mark.slow


def show(page, picture, width):
    """Put a picture on a page of this width, and return the output that it came from."""
    data, metadata = picture_output(picture)
    output = new_output("display_data", data, metadata=metadata)
    page.set_viewport_size({"width": width, "height": 1200})
    page.set_content(f'<body style="margin: 0"><main>{for_page(output)}</main></body>')
    page.add_style_tag(path=ASSETS / "cells.css")
    return output


def pixels(png):
    return imread(BytesIO(png))[..., :3]


def test_the_panels_make_up_the_whole_picture_and_a_phone_stacks_them(browser):
    verdict = draw.verdict(greedy(examples.running()))
    with browser.new_page() as page:
        output = show(page, verdict, width=1000)
        shown = pixels(page.get_by_role("img", name="A1 earns 53").screenshot())
        original = pixels(b64decode(output.data["image/png"]))
        assert np.abs(shown[: len(original)] - original).mean() < 0.01

        show(page, verdict, width=360)
        boxes = [panel.bounding_box() for panel in page.locator(".picture svg").all()]
    assert len(boxes) == 3
    for upper, lower in zip(boxes, boxes[1:]):
        assert lower["y"] == pytest.approx(upper["y"] + upper["height"], abs=1)
    assert all(box["x"] >= 0 and box["x"] + box["width"] <= 360 for box in boxes)


def test_a_broad_picture_scrolls_on_a_phone_and_its_edge_glows_through_it(browser):
    with browser.new_page() as page:
        show(page, draw.bars({"Greedy": 53, "the optimum": 58}, "Profit", ax=draw.narrow(10)), width=390)
        red, _, blue = np.moveaxis(pixels(page.locator(".picture.broad").screenshot()), 2, 0)
    is_blue = blue - red > 0.3
    assert is_blue[:, -4:].any(axis=1).mean() > 0.4
    assert not is_blue[:, :4].any()
