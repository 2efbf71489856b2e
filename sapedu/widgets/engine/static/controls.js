// What the keys, buttons and fields of a player do. `player` is the object of that name in player.js.

const STEP_OF_KEY = { ArrowLeft: -1, ArrowUp: -1, PageUp: -1, ArrowRight: 1, ArrowDown: 1, PageDown: 1 };
const SCROLLED_SHARE = 0.85; // of the height that is in view, for one PageDown
const PART_BYTES = 4e6; // of a file, in one message
// The frames of a prediction, as predictions.py numbers them
const QUESTION = 0;
const ANSWER = 1;
const RIGHT_GUESS = 2;
const WRONG_GUESS = 3;

/** Whether a key is no shortcut such as Ctrl+S or Shift+Enter. */
function isPlainKey(event) {
  const runsCell = event.shiftKey && event.key === "Enter";
  return !(event.ctrlKey || event.metaKey || event.altKey || runsCell);
}

/** Plain keys stay in the player. Shortcuts still reach the notebook. */
export function listenToKeys(root, player, signal) {
  // Jupyter may see a key before the player does, and then goes by this attribute of the focused element.
  function markTarget(event) {
    if (!root.contains(event.target)) return;
    event.target.toggleAttribute("data-lm-suppress-shortcuts", isPlainKey(event));
  }
  window.addEventListener("keydown", markTarget, { capture: true, signal });

  root.addEventListener("keydown", (event) => {
    if (!isPlainKey(event)) return;
    event.stopPropagation();
    if (actOnKey(event, root, player)) event.preventDefault();
  });
}

/** Returns whether the key was used, so that the browser must do nothing more with it. */
function actOnKey({ key, shiftKey, target }, root, player) {
  if (key === "PageDown" || key === "PageUp") {
    turnPage(STEP_OF_KEY[key], target, root, player);
  } else if (key === " " && target === root) {
    turnPage(shiftKey ? -1 : 1, target, root, player);
  } else if (key in STEP_OF_KEY) {
    return stepByArrow(key, target, root, player);
  } else if ((key === "Enter" || key === " ") && target.matches("svg [role=button]")) {
    player.act(target);
  } else if (key === "Enter" && target.matches(".guess")) {
    submitGuess(target, player);
  } else {
    // A clicker's "start" button sends F5, which would load the page again.
    return key === "F5" && document.fullscreenElement === root;
  }
  return true;
}

/** Returns whether there was a step to take. In a menu or a text box, an arrow keeps its usual job. */
function stepByArrow(key, target, root, player) {
  if (target.matches("select, input[type=text]")) return false;
  const isUpOrDownOnSlider = target.type === "range" && (key === "ArrowUp" || key === "ArrowDown");
  const direction = isUpOrDownOnSlider ? -STEP_OF_KEY[key] : STEP_OF_KEY[key];
  return takeStep(direction, root, player);
}

/** Show the next or the previous frame, and return whether there was one. */
function takeStep(direction, root, player) {
  if (player.canStep(direction)) {
    player.step(direction);
    return true;
  }
  // A prediction is stepped only in full screen, since a reader who scrolls must not be shown its answer.
  const frame = direction > 0 ? ANSWER : QUESTION;
  const button = root.querySelector(`.compact:fullscreen [data-go="${frame}"]`);
  button?.click();
  return Boolean(button);
}

/** A clicker's key steps the widget if it can. If not, it leaves full screen or scrolls the page. */
function turnPage(direction, target, root, player) {
  if (isMostlyInView(root) && takeStep(direction, root, player)) return;
  const scroller = nearestScroller(target, direction);
  if (document.fullscreenElement === root && !root.contains(scroller)) document.exitFullscreen();
  else scroller.scrollBy(0, direction * SCROLLED_SHARE * scroller.clientHeight);
}

/** A widget keeps the focus when it is scrolled away, but must not step unseen. */
function isMostlyInView(root) {
  const { top, bottom, height } = root.getBoundingClientRect();
  const heightInView = Math.min(bottom, window.innerHeight) - Math.max(top, 0);
  return heightInView > Math.min(height, window.innerHeight) / 2;
}

/** The innermost element around `start` that can be scrolled further in this direction. */
function nearestScroller(start, direction) {
  for (let element = start; element && element !== document.body; element = element.parentElement) {
    const above = element.scrollTop;
    const below = element.scrollHeight - element.clientHeight - above;
    const hasRoom = (direction > 0 ? below : above) > 2; // which allows for rounding
    if (hasRoom && ["auto", "scroll"].includes(getComputedStyle(element).overflowY)) return element;
  }
  return document.scrollingElement;
}

export function listenToControls(root, player) {
  root.addEventListener("click", ({ target }) => {
    const { go, copy, action, drop } = target.dataset;
    if (go) player.go(Number(go));
    else if (copy) copyText(copy, player);
    else if (target.matches(".check")) submitGuess(root.querySelector(".guess"), player);
    else if (action && !drop && target.matches("button, rect")) player.act(target);
  });
  root.addEventListener("change", ({ target }) => {
    if (!target.dataset.action || target.matches(".guess")) return;
    if (target.type === "file") upload(target, player);
    else if (target.type === "checkbox") player.act(target, { value: target.checked });
    else player.act(target, { value: target.value });
  });
  // Jupyter would otherwise move the focus to the cell, and the next key would go to the notebook.
  root.addEventListener("mousedown", (event) => event.stopPropagation());

  // Jupyter takes 40 ms to make a cell the active one, so it hears of the focus only after the next paint.
  function reportFocus() {
    if (!root.matches(":focus-within")) return;
    root.parentNode.dispatchEvent(new FocusEvent("focusin", { bubbles: true }));
  }
  root.addEventListener("focusin", (event) => {
    event.stopPropagation();
    requestAnimationFrame(() => setTimeout(reportFocus));
  });
}

/** Hand in a typed prediction. Merely leaving its box must not, since that would give the answer away. */
function submitGuess(box, player) {
  if (!box.value.trim()) player.warn("Type a number first.");
  else if (box.dataset.right) judgeWithoutPython(box, player);
  else player.act(box, { value: box.value });
}

function judgeWithoutPython(box, player) {
  const guess = parseGuess(box.value);
  if (!Number.isFinite(guess)) {
    player.warn("That is not a number. Write it like 12, 0.5 or 3/4.");
    return;
  }
  const [lowest, highest, answerAsShown] = JSON.parse(box.dataset.right);
  const isRight = (lowest <= guess && guess <= highest) || guess === Number(answerAsShown);
  player.go(isRight ? RIGHT_GUESS : WRONG_GUESS);
}

/** The value of 12, -0.5 or 3/4. It is not finite for any other text. */
function parseGuess(text) {
  const parts = text.replace("−", "-").split("/");
  if (parts.length > 2 || parts.some((part) => !part.trim())) return Number.NaN;
  const [numerator, denominator = 1] = parts.map(Number);
  return numerator / denominator;
}

async function copyText(text, player) {
  try {
    await navigator.clipboard.writeText(text);
    player.say("Copied.");
  } catch {
    player.warn("The browser does not allow copying here. Select the line and copy it by hand.");
  }
}

/** Send the chosen file in parts. The last part goes with the action. */
async function upload(input, player) {
  const [file] = input.files;
  if (!file) return;
  try {
    const mostBytes = Number(input.dataset.most);
    if (file.size > mostBytes) throw new Error(`it is over ${mostBytes / 1e6} MB`);
    const content = await file.arrayBuffer();
    const bytesOf = (part) => content.slice(part * PART_BYTES, (part + 1) * PART_BYTES);
    const lastPart = Math.floor(content.byteLength / PART_BYTES);
    for (let part = 0; part < lastPart; part++) player.send({ part }, [bytesOf(part)]);
    player.act(input, { value: file.name, part: lastPart }, [bytesOf(lastPart)]);
  } catch (error) {
    player.warn(`${file.name} was not uploaded: ${error.message}.`);
  }
  input.value = ""; // so that the same file can be chosen again
}

export async function toggleFullScreen(root, player) {
  try {
    if (document.fullscreenElement === root) await document.exitFullscreen();
    else await root.requestFullscreen();
    root.focus({ preventScroll: true }); // or a clicker's Space would press the same button again
  } catch {
    player.warn("The browser does not allow full screen here.");
  }
}
