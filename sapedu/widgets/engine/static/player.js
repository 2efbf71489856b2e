// The player: it shows the frames that Python describes, and reports what was clicked.
// See player.py for the messages, and stand-in.js for a model with no kernel behind it.

import { listenToControls, listenToKeys, toggleFullScreen } from "./controls.js";
import { animator, patch } from "./motion.js";
import { dragging, lighting } from "./pointing.js";

const PAUSE = 1800; // milliseconds for which Play rests on a frame
const WATCH = 1000; // milliseconds between checks on whether Python is still there
const GONE =
  "Python is gone, so only the frames that are here can be shown. For the rest, choose Run → Run All Cells.";
const SKELETON = [
  ["div", { class: "notice", role: "note" }],
  [
    "div",
    { class: "bar" },
    ["div", { class: "tools" }],
    [
      "div",
      { class: "transport" },
      ["button", { class: "back" }, "◀ Back"],
      ["button", { class: "next" }, "Next ▶"],
      ["button", { class: "play" }, "Play"],
      ["input", { class: "slider", type: "range", min: 0, "aria-label": "Frame" }],
      ["span", { class: "counter" }],
    ],
    ["button", { class: "full" }, "Full screen"],
  ],
  ["div", { class: "screen" }],
  [
    "div",
    { class: "words" },
    ["div", { class: "problem", role: "alert" }],
    ["div", { class: "told" }],
    ["div", { class: "caption", role: "status" }],
  ],
  [
    "div",
    { class: "foot" },
    ["span", { class: "hint" }],
    ["span", { class: "waiting" }, "Waiting for Python…"],
  ],
];

function render({ model, el }) {
  const root = document.createElement("div");
  el.append(root);
  root.className = "sapedu tex2jax_ignore mathjax_ignore";
  root.tabIndex = -1;
  patch(root, SKELETON);
  const part = (name) => root.querySelector(`.${name}`);
  const screen = part("screen");
  const slider = part("slider");
  const animate = animator(screen);

  let view = {}; // what Python last said
  let frames = {}; // those of this view that have arrived
  let index = 0; // the frame that should be in view
  let shown = {}; // the frame that is in view, with its index and version
  let ticket = null; // a random number that stands for the last click, until Python answers it
  let asking = false; // whether a frame is on its way
  let gone = false; // whether Python is gone: after a restart, or in a notebook saved with its widgets' state
  let playing = false;
  let playTimer = 0;

  const player = {
    canStep: (direction) => view.stepped && index !== (direction > 0 ? lastIndex() : firstIndex()),
    step: (direction) => player.go(index + direction),
    go(wanted) {
      setPlaying(false);
      moveTo(wanted);
    },
    send(message, buffers) {
      try {
        model.send(message, undefined, buffers);
      } catch {
        losePython(); // sending throws once the kernel is gone
      }
      if (disconnected()) losePython();
    },
    act(control, details = {}, buffers = []) {
      if (gone) {
        showControls(); // which puts a changed menu back
        return;
      }
      setPlaying(false);
      ticket = Math.random();
      player.send({ action: control.dataset.action, index, ticket, ...details }, buffers);
      update();
    },
    say: (text) => patch(part("hint"), [text]),
    warn(text) {
      if (text) patch(part("problem"), [text]);
      else patch(part("problem"), gone ? [GONE] : []);
    },
  };
  const unlight = lighting(screen, (words) => patch(part("told"), words));
  const settle = dragging(screen, (target, value) => player.act(target, { value }));

  function moveTo(wanted) {
    if (gone) index = nearestAtHand(wanted);
    else index = Math.max(0, Math.min(wanted, view.count - 1));
    update();
  }

  /** The first frame that has arrived, from `wanted` on and away from the one in view, or else the furthest. */
  function nearestAtHand(wanted) {
    const atHand = Object.keys(frames).map(Number);
    if (wanted < shown.index) return atHand.findLast((k) => k <= wanted) ?? atHand.at(0);
    return atHand.find((k) => k >= wanted) ?? atHand.at(-1);
  }

  const disconnected = () => el.closest(".jupyter-widgets-disconnected"); // a class that ipywidgets sets

  function losePython() {
    if (gone) return;
    gone = true;
    ticket = null;
    root.classList.add("gone");
    setPlaying(false);
    settle();
    showControls();
    moveTo(shown.index ?? index);
    player.warn();
  }

  /** A crash would leave the last message unanswered for ever. An empty one finds that out. */
  function checkOnPython() {
    if (disconnected()) losePython();
    else if (ticket || asking) player.send({});
  }

  const firstIndex = () => (gone ? nearestAtHand(-1) : 0);
  const lastIndex = () => (gone ? nearestAtHand(view.count) : view.count - 1);

  function setPlaying(on) {
    playing = on;
    clearTimeout(playTimer);
    part("play").textContent = on ? "Pause" : "Play";
    part("play").toggleAttribute("data-playing", on);
  }

  /** Bring the page up to date. While a click is unanswered, every frame at hand may be stale. */
  function update() {
    const frame = ticket ? undefined : frames[index];
    root.setAttribute("aria-busy", !frame);
    slider.max = view.count - 1;
    slider.value = index;
    part("counter").textContent = `${index + 1} / ${view.count}`;
    part("back").setAttribute("aria-disabled", index === firstIndex());
    part("next").setAttribute("aria-disabled", index === lastIndex());
    if (frame && frame !== shown.frame) keepingFocus(() => show(frame));
    for (const tab of part("bar").querySelectorAll("[data-go]")) {
      tab.setAttribute("aria-pressed", Number(tab.dataset.go) === index);
    }
    fetchNearest();
  }

  function show(frame) {
    const inTurn = view.version !== shown.version || index === shown.index + 1;
    shown = { frame, index, version: view.version };
    unlight();
    const motionTime = animate(frame.body, inTurn);
    patch(part("caption"), frame.caption);
    player.warn(frame.problem ?? view.problem);
    if (playing && index === lastIndex()) setPlaying(false);
    if (playing) playTimer = setTimeout(() => moveTo(index + 1), motionTime + PAUSE);
  }

  /** If the focused element is moved or removed, the next key would go to the notebook. */
  function keepingFocus(change) {
    const focused = document.activeElement;
    const hadFocus = root.contains(focused);
    change();
    if (!hadFocus || document.activeElement === focused) return;
    const canRefocus = root.contains(focused) && focused.matches("[tabindex], button, input, select");
    const nextFocused = canRefocus ? focused : root;
    nextFocused.focus({ preventScroll: true });
    unlight();
  }

  /** Ask for the nearest frame that is missing. Frames come one at a time, so that a click never waits behind many. */
  function fetchNearest() {
    if (asking || ticket || gone) return;
    const isMissing = (k) => k >= 0 && k < view.count && !frames[k];
    for (let distance = 0; distance <= view.reach; distance++) {
      const want = [index + distance, index - distance].find(isMissing);
      if (want !== undefined) {
        asking = true;
        player.send({ want });
        return;
      }
    }
  }

  function showControls() {
    keepingFocus(() => {
      part("transport").hidden = !view.stepped;
      patch(part("tools"), view.controls);
    });
  }

  function receiveFrame(message) {
    asking = false;
    if (message.version === view.version) frames[message.index] ??= message.frame;
    update();
  }

  function receiveView() {
    const next = model.get("view");
    if (ticket && next.ticket !== ticket) return; // a later click is on its way, and will outdate this
    const stillValid = next.version === view.version ? frames : {};
    frames = { ...next.frames, ...stillValid };
    view = next;
    ticket = null;
    asking = false;
    root.classList.toggle("compact", view.shape === "auto");
    root.classList.toggle("frozen", Boolean(view.frozen));
    part("notice").textContent = view.notice ?? "";
    screen.style.setProperty("--shape", view.shape);
    showControls();
    player.say(view.hint);
    player.warn(view.problem);
    settle();
    moveTo(view.land ?? index);
    if (view.refusal) player.warn(view.refusal);
  }

  const listening = new AbortController();
  listenToKeys(root, player, listening.signal);
  listenToControls(root, player);
  part("back").onclick = () => player.step(-1);
  part("next").onclick = () => player.step(1);
  part("full").onclick = () => toggleFullScreen(root, player);
  part("play").onclick = () => {
    setPlaying(!playing);
    if (playing) moveTo(index === lastIndex() ? firstIndex() : index + 1);
  };
  slider.oninput = () => player.go(slider.valueAsNumber);
  root.onfullscreenchange = () => {
    part("full").textContent = document.fullscreenElement === root ? "Leave full screen" : "Full screen";
  };
  model.on("change:view", receiveView);
  model.on("msg:custom", receiveFrame);
  receiveView();
  const watching = setInterval(checkOnPython, WATCH);
  // anywidget calls this when the widget leaves the page.
  return () => {
    clearInterval(watching);
    setPlaying(false);
    listening.abort();
    model.off("change:view", receiveView);
    model.off("msg:custom", receiveFrame);
  };
}

export default { render };
