"""The time from click to paint, in the lessons' own widgets in JupyterLab."""

from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.helpers.browser import BACK, NEXT, SCREEN, Lesson, chromium, control, serving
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
MOST_STEPS = 13

# For each lesson, the id of the cell whose widget is stepped through.
WIDGET_TO_STEP = {
    3: "747cefd5",  # step_through, on the running example
    4: "013806cf",  # explore_lemma2
    5: "825330db",  # explore_starts
    6: "b4d59976",  # walk_through
    10: "c276e4ff",  # step_through, on a class of 150
    11: "afac300e",  # step_through, on the trap
}
# For each lesson, the buttons that are clicked, by the id of their widget's cell.
BUTTONS_TO_CLICK = {
    1: {"3dde891d": ["Ana in Drama", "Ben in Drama", "Cleo in Drama", "Dev in Drama", "Eli in Drama"]},
    2: {"6354d24e": ["Botany seat 1", "Robotics seat 1", "Drama seat 1", "Poetry seat 1", "Botany seat 3"]},
    3: {
        "747cefd5": ["You choose", "Drama → 4", "Profits", "Botany → 3", "Undo", "Greedy"],
        "fd54b16c": ["Add a student", "Add a seminar", "Remove student 1", "Remove seminar 4"],
    },
    4: {"013806cf": ["Drama seat 3 in X", "Drama seat 3 in Y", "You deal", "Give #1 to X"]},
    6: {"e05c5d4f": ["Poetry seat 2 in S", "Botany seat 3 in T", "You deal", "Give #2 to Poetry"]},
    7: {"2cf9d38d": ["Drama seat 1", "Botany seat 1", "Drama seat 1", "Poetry seat 2"]},
    8: {"1dfbbcd2": ["A in the cover", "B in the cover", "6 in B", "Add an element", "7 in C"]},
}


def timed_click(widget, target, share=0.5, event="click"):
    """Click `share` of the way along a control. A click that changes nothing stops the benchmark."""
    page = widget.page
    target.hover()
    page.wait_for_timeout(250)  # as fast as a lecturer might go
    box = target.bounding_box()
    html_before = widget.inner_html()
    widget.evaluate(TIMER, event)
    page.mouse.click(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
    milliseconds = page.evaluate("window.painted")
    assert widget.inner_html() != html_before, target
    return milliseconds


def time_stepping(widget, times):
    """Jump about with the slider, and then go through some frames both ways."""
    slider = widget.get_by_role("slider")
    for share in (0.9, 0.3, 0.99, 0.6, 0.01):
        times["slider"].append(timed_click(widget, slider, share=share, event="pointerdown"))
    steps = min(MOST_STEPS, int(slider.get_attribute("max")))
    for kind, button in [("Next", NEXT), ("Back", BACK)]:
        for _ in range(steps):
            times[kind].append(timed_click(widget, control(widget, button)))


def time_buttons(widget, names):
    return [timed_click(widget, widget.get_by_role("button", name=name).first) for name in names]


def response_times():
    """For each kind of click, its times in milliseconds."""
    times = defaultdict(list)
    with TemporaryDirectory() as home, chromium() as browser, serving(Path(home)) as server:
        for number in sorted(WIDGET_TO_STEP.keys() | BUTTONS_TO_CLICK.keys()):
            lesson = Lesson(browser.new_page(viewport=SCREEN), server, LESSONS[number].stem)
            lesson.run_all()
            lesson.page.wait_for_timeout(3000)  # JupyterLab is still typesetting the lesson
            if number in WIDGET_TO_STEP:
                time_stepping(lesson.widget(WIDGET_TO_STEP[number]), times)
            for cell_id, names in BUTTONS_TO_CLICK.get(number, {}).items():
                times["a click that needs Python"] += time_buttons(lesson.widget(cell_id), names)
            lesson.close()
    return times
