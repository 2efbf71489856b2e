"""Checks on how a picture looks."""

from itertools import combinations

from matplotlib.backends.backend_agg import FigureCanvasAgg

SMALLEST_FONT = 10  # in points
TOLERANCE = 1.5  # the pixels that are trimmed from each side of a label before it is compared


def label_faults(picture):
    """Labels that overlap another, leave the figure, or are too small to read."""
    figure = picture.figure
    boxes = label_boxes(figure)
    assert boxes, "The picture has no labels."

    faults = []
    for first, second in combinations(boxes, 2):
        if boxes[first].overlaps(boxes[second]):
            faults.append(f"{first.get_text()!r} overlaps {second.get_text()!r}")
    for label, box in boxes.items():
        is_inside = figure.bbox.contains(box.x0, box.y0) and figure.bbox.contains(box.x1, box.y1)
        if not is_inside:
            faults.append(f"{label.get_text()!r} is cut off")
        if label.get_fontsize() < SMALLEST_FONT:
            faults.append(f"{label.get_text()!r} is tiny")
    return faults


def label_boxes(figure):
    """The box of each label that is really drawn. A figure also holds texts that are hidden or clipped."""
    labels = set()

    def record_label(*arguments, mtext=None, **options):
        if mtext is not None and mtext.get_text().strip():
            labels.add(mtext)

    renderer = FigureCanvasAgg(figure).get_renderer()
    renderer.draw_text = record_label
    figure.draw(renderer)
    return {label: label.get_window_extent(renderer).padded(-TOLERANCE) for label in labels}
