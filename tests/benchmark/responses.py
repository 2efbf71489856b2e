"""From click to paint, in the lessons' own widgets in JupyterLab. `benchmark.py` prints the result."""

from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.helpers.browser import SCREEN, Lesson, chromium, control, serving
from tests.helpers.course import LESSONS

# The clock starts at the browser's time stamp for the input, and stops after the first frame is painted in
# which the widget has its answer.
TIMER = """(widget, type) => { window.painted = new Promise(done => {
    addEventListener(type, event => {
        const afterPaint = new MessageChannel();
        afterPaint.port1.onmessage = () => done(performance.now() - event.timeStamp);
        const check = () =>
            widget.ariaBusy === 'false' ? afterPaint.port2.postMessage(0) : requestAnimationFrame(check);
        requestAnimationFrame(check);
    }, {capture: true, once: true});
})}"""
STEPPED = {
    3: "step_through(example)",
    4: "explore_lemma2",
    5: "explore_starts",
    6: "walk_through",
    11: "step_through(trap)",
    10: "step_through(faculty)",
}
CLICKED = {
    1: ("assign_yourself", [f"{name} in Drama" for name in ("Ana", "Ben", "Cleo", "Dev", "Eli")]),
    2: ("pick_sizes", ["Botany seat 1", "Robotics seat 1", "Drama seat 1", "Poetry seat 1", "Botany seat 3"]),
    3: ("step_through(example)", ["You choose", "Drama → 4", "Profits", "Botany → 3", "Undo", "Greedy"]),
    4: ("explore_lemma2", ["Drama seat 3 in X", "Drama seat 3 in Y", "You deal", "Give #1 to X"]),
    6: ("explore_lemma3", ["Poetry seat 2 in S", "Botany seat 3 in T", "You deal", "Give #2 to Poetry"]),
    7: ("explore_seeds", ["Drama seat 1", "Botany seat 1", "Drama seat 1", "Poetry seat 2"]),
    8: ("explore_reduction", ["A in the cover", "B in the cover", "6 in B", "Add an element", "7 in C"]),
}
EDITED = {3: ("challenge()", ["Add a student", "Add a seminar", "Remove student 1", "Remove seminar 4"])}


def timed_click(widget, target, share=0.5, event="click"):
    """Click `share` of the way along a control. A click that changes nothing stops the benchmark."""
    page = widget.page
    target.hover()
    page.wait_for_timeout(250)  # as fast as a lecturer might go
    box, before = target.bounding_box(), widget.inner_html()
    widget.evaluate(TIMER, event)
    page.mouse.click(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
    taken = page.evaluate("window.painted")
    assert widget.inner_html() != before, target
    return taken


def stepping(widget, times):
    """Jump about with the slider, and then go through some frames both ways."""
    slider = widget.get_by_role("slider")
    for share in (0.9, 0.3, 0.99, 0.6, 0.01):
        times["slider", 50].append(timed_click(widget, slider, share, "pointerdown"))
    steps = min(13, int(slider.get_attribute("max")))
    for name in ("Next ▶", "◀ Back"):
        times[name.strip("◀▶ "), 50] += [timed_click(widget, control(widget, name)) for _ in range(steps)]


def response_times():
    """Yields a kind of click, its times in milliseconds, and its target."""
    times = defaultdict(list)
    with TemporaryDirectory() as home, chromium() as browser, serving(Path(home)) as server:
        for k in sorted({*STEPPED, *CLICKED}):
            lesson = Lesson(browser.new_page(viewport=SCREEN), server, LESSONS[k].stem)
            lesson.run_all()
            lesson.page.wait_for_timeout(3000)  # JupyterLab is still typesetting the lesson
            if k in STEPPED:
                stepping(lesson.widget(f"widgets.{STEPPED[k]}"), times)
            for call, names in (clicks[k] for clicks in (CLICKED, EDITED) if k in clicks):
                widget = lesson.widget(f"widgets.{call}")
                for name in names:
                    target = widget.get_by_role("button", name=name).first
                    times["a click that needs Python", 150].append(timed_click(widget, target))
            lesson.close()
    for (name, target), taken in times.items():
        yield name, taken, target
