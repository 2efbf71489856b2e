// Starts the slides, makes each fit its screen or its sheet of paper, and lets a clicker work them.
//
// A deck runs in the main window, and again in each preview of the notes window. Only the main window acts on
// a key. The notes window and its previews pass their keys to it, and show what it reports.

const { MathJax, Reveal, RevealNotes } = window;
const SMALLEST_TYPE = 15; // pixels. Below this, as with a long proof unfolded, the slide scrolls instead.
const SCROLLED_SHARE = 0.8; // of a slide's height, for one key
const REPORT_DELAY = 50; // milliseconds for which changes are collected, before the preview hears of them
const FORWARD = 1;
const BACKWARD = -1;
const DIRECTION_OF_KEY = {
  PageDown: FORWARD,
  ArrowRight: FORWARD,
  ArrowDown: FORWARD,
  " ": FORWARD,
  PageUp: BACKWARD,
  ArrowLeft: BACKWARD,
  ArrowUp: BACKWARD,
};
const BUTTON_FOR_DIRECTION = {
  [FORWARD]: '.transport:not([hidden]) .next[aria-disabled="false"], .compact [data-go="1"]',
  [BACKWARD]: '.transport:not([hidden]) .back[aria-disabled="false"], .compact [data-go="0"]',
};
const isPreview = window.parent !== window && new URLSearchParams(location.search).has("receiver");

const currentSlide = () => Reveal.getCurrentSlide().querySelector(".lesson");

// Fitting

/** The words of a slide are measured in em, so that one font size shrinks them all. */
function fit(slide) {
  slide.style.fontSize = "";
  const fullSize = Number.parseFloat(getComputedStyle(slide).fontSize);
  for (let size = fullSize; size >= SMALLEST_TYPE; size--) {
    slide.style.fontSize = `${size}px`;
    if (slide.scrollHeight <= slide.clientHeight && slide.scrollWidth <= slide.clientWidth) break;
  }
}

/** Fit a slide when it comes into view, and again when one of its cells changes its size. */
function keepSlidesFitted() {
  const fitCurrentSlide = () => fit(currentSlide());
  const observer = new ResizeObserver(() => requestAnimationFrame(fitCurrentSlide));
  for (const cell of document.querySelectorAll(".lesson .cell")) observer.observe(cell);
  Reveal.on("slidechanged", fitCurrentSlide);
}

// The clicker

/** Step through a widget, answer a prediction or scroll a long slide. If none of that is left, go on. */
function advance(direction) {
  const slide = currentSlide();
  const buttons = [...slide.querySelectorAll(BUTTON_FOR_DIRECTION[direction])].filter(cameWithTheLatestLine);
  const button = direction === FORWARD ? buttons.at(0) : buttons.at(-1);
  if (button) button.click();
  else if (widgetFillsScreen()) document.exitFullscreen();
  else if (canScroll(slide, direction)) slide.scrollBy(0, direction * SCROLLED_SHARE * slide.clientHeight);
  else if (direction === FORWARD) Reveal.next();
  else Reveal.prev();
}

/** The clicker must not answer a prediction that has yet to appear, nor step a widget that is covered. */
function cameWithTheLatestLine(element) {
  const line = element.closest(".fragment");
  if (line) return line.matches(".current-fragment");
  return !currentSlide().querySelector(".fragment.visible");
}

function canScroll(slide, direction) {
  const above = slide.scrollTop;
  const below = slide.scrollHeight - slide.clientHeight - above;
  return (direction === FORWARD ? below : above) > 2; // which allows for rounding
}

function widgetFillsScreen() {
  return Boolean(document.fullscreenElement?.matches(".sapedu"));
}

/** A clicker's "start" button sends F5, on which the browser would load the deck again. */
function startTheShow() {
  Reveal.toggleOverview(false);
  // The browser allows full screen only for a key that was pressed in this window.
  if (!document.fullscreenElement && navigator.userActivation?.isActive) {
    document.documentElement.requestFullscreen?.();
  }
}

/** Whether a key is meant for the control that has the focus. One that was merely clicked gets no keys. */
function belongsToControl({ key, target }, wasClicked) {
  if (["PageDown", "PageUp", "F5", "Escape"].includes(key)) return false;
  if (target.matches("input[type=text], .answer-box input, .jump-to-slide-input")) return true;
  if (wasClicked) return false;
  if (key === " ") return target.matches("button, summary, select, input[type=checkbox], [role=button]");
  return key.startsWith("Arrow") && target.matches("select, input[type=range]");
}

/** Press a key as if no control had the focus. */
function pressOnDeck({ key, keyCode, shiftKey }) {
  document.activeElement?.blur();
  const options = { key, keyCode, shiftKey, bubbles: true, cancelable: true };
  document.body.dispatchEvent(new KeyboardEvent("keydown", options));
}

/** Take the clicker's keys before a widget or reveal.js sees them. */
function listenToClicker() {
  let focusWasClicked = false; // and not reached with Tab
  window.addEventListener("pointerdown", () => {
    focusWasClicked = true;
  });

  function onKey(event) {
    const { key, shiftKey, target } = event;
    if (key === "Tab") focusWasClicked = false;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (!Reveal.isPaused() && belongsToControl(event, focusWasClicked)) return;

    const direction = key === " " && shiftKey ? BACKWARD : DIRECTION_OF_KEY[key];
    const isJump = shiftKey && key.startsWith("Arrow"); // to the first or the last slide
    const isChoosingSlide = Reveal.isOverview() || isJump;
    const isForReveal = direction || key.length === 1 || ["Escape", "Home", "End"].includes(key);
    if (key === "F5") startTheShow();
    else if (direction && Reveal.isPaused()) {
      // Nothing moves behind a blank screen.
    } else if (direction && !isChoosingSlide) advance(direction);
    else if (isForReveal && target.closest(".sapedu, .answer-box")) pressOnDeck(event);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
  window.addEventListener("keydown", onKey, { capture: true });

  function leaveWidget() {
    document.activeElement?.blur();
    if (widgetFillsScreen()) document.exitFullscreen();
  }
  Reveal.on("slidechanged", leaveWidget);
  Reveal.on("overviewshown", leaveWidget);
  Reveal.on("paused", () => currentSlide().querySelector(".play[data-playing]")?.click());
}

// The notes window

/** Pass this window's keys on. The notes window is given this function as text, so it uses no other. */
function passKeysTo(mainWindow) {
  function onKey(event) {
    const { key, keyCode, shiftKey } = event;
    event.stopImmediatePropagation(); // or reveal.js would turn the slides of the preview
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (!/^(Page.+|Arrow.+|Home|End|Escape|F5|[ bnopv.;/])$/i.test(key)) return;
    event.preventDefault();
    mainWindow.postMessage({ pressed: { key, keyCode, shiftKey } }, "*");
  }
  window.addEventListener("keydown", onKey, { capture: true });
}

/** A deck that is opened as a file has no origin to compare, but then no website can put it in a frame. */
function isFromThisSite(message) {
  return location.protocol === "file:" || message.origin === location.origin;
}

/** What reveal.js does not tell the preview: how the widgets look, what is unfolded, and the scrolling. */
function describeCurrentSlide() {
  const slide = currentSlide();
  const all = (selector) => [...slide.querySelectorAll(selector)];
  return {
    index: Reveal.getIndices().h,
    widgets: all(".sapedu").map((widget) => widget.innerHTML),
    values: all("input, select").map((field) => field.value),
    unfolded: all("details").map((fold) => fold.open),
    scrollTop: slide.scrollTop,
  };
}

function showDescribedSlide({ index, widgets, values, unfolded, scrollTop }) {
  const slide = Reveal.getSlide(index).querySelector(".lesson");
  for (const [k, widget] of slide.querySelectorAll(".sapedu").entries()) widget.innerHTML = widgets[k];
  for (const [k, field] of slide.querySelectorAll("input, select").entries()) field.value = values[k];
  for (const [k, fold] of slide.querySelectorAll("details").entries()) fold.open = unfolded[k];
  slide.scrollTop = scrollTop;
}

/** In the main window: take the keys of the notes window, and keep its preview up to date. */
function serveNotesWindow() {
  let notesWindow = null;
  let reportIsDue = false;

  function connect(opened) {
    notesWindow = opened;
    try {
      notesWindow.eval(`(${passKeysTo})(opener)`);
    } catch {
      // A file that was loaded again may not reach into its old notes window, which passes its keys on already.
    }
  }

  function reportSoon() {
    if (!notesWindow || reportIsDue) return;
    reportIsDue = true;
    setTimeout(() => {
      reportIsDue = false;
      if (notesWindow.closed || notesWindow.length === 0) return;
      const preview = notesWindow.frames[0]; // the second frame has the upcoming slide
      preview.postMessage({ slide: describeCurrentSlide() }, "*");
    }, REPORT_DELAY);
  }

  window.addEventListener("message", (message) => {
    const { source, data } = message;
    if (!isFromThisSite(message) || source?.top?.opener !== window) return;
    if (data?.pressed) {
      pressOnDeck(data.pressed);
    } else if (String(data).includes("reveal-notes")) {
      // The notes window sends a message every second, so a preview that loads late catches up.
      if (source !== notesWindow) connect(source);
      reportSoon();
    }
  });
  const changes = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(reportSoon).observe(Reveal.getSlidesElement(), changes);
  window.addEventListener("scroll", reportSoon, { capture: true });
}

/** In a preview: show what the main window shows, and do nothing else. */
function followMainWindow() {
  const mainWindow = window.parent.opener;
  // A preview lags behind. If it reported its own slide, reveal.js would turn the main window back to that.
  Reveal.configure({ postMessageEvents: false, controls: false, touch: false });
  Reveal.getSlidesElement().inert = true;
  passKeysTo(mainWindow);
  window.addEventListener("message", (message) => {
    const isReport = message.source === mainWindow && isFromThisSite(message) && message.data?.slide;
    if (isReport) showDescribedSlide(message.data.slide);
  });
}

// For print, reveal.js copies a slide for each of its lines, so the formulas must be set first.
window.addEventListener("load", async () => {
  await MathJax.startup.promise;
  Reveal.on("pdf-ready", () => document.querySelectorAll(".lesson").forEach(fit));
  await Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0.02,
    maxScale: 4,
    center: false,
    hash: true,
    slideNumber: "c/t",
    transition: "none",
    scrollActivationWidth: null,
    pdfMaxPagesPerSlide: 1,
    plugins: [RevealNotes],
  });
  if (Reveal.isPrintView()) return;
  keepSlidesFitted();
  if (isPreview) {
    followMainWindow();
  } else {
    listenToClicker();
    serveNotesWindow();
  }
});
