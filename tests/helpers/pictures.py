"""Checks on how a picture looks."""

from itertools import combinations

from matplotlib.backends.backend_agg import FigureCanvasAgg


def label_faults(picture):
    """Labels that overlap another, leave the figure, or are too small to read."""
    figure, drawn = picture.figure, []
    renderer = FigureCanvasAgg(figure).get_renderer()
    renderer.draw_text = lambda *_, mtext=None, **__: drawn.append(mtext)
    figure.draw(renderer)
    boxes = [
        (text, text.get_window_extent(renderer).padded(-1.5))
        for text in set(drawn) - {None}
        if text.get_text().strip()
    ]
    assert boxes
    faults = [
        f"{a.get_text()!r} overlaps {b.get_text()!r}"
        for (a, p), (b, q) in combinations(boxes, 2)
        if p.overlaps(q)
    ]
    for text, box in boxes:
        if not (figure.bbox.contains(box.x0, box.y0) and figure.bbox.contains(box.x1, box.y1)):
            faults.append(f"{text.get_text()!r} is cut off")
        if text.get_fontsize() < 10:
            faults.append(f"{text.get_text()!r} is tiny")
    return faults
