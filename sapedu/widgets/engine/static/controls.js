// What the keys, buttons and fields of a player do. `player` has go(index), step(by), act(...) and warn(text).

const STEPS = { ArrowLeft: -1, ArrowUp: -1, PageUp: -1, ArrowRight: 1, ArrowDown: 1, PageDown: 1 };
const PART = 4e6; // bytes of a file in one message

/** Plain keys stay in the player. Shortcuts such as Ctrl+S and Shift+Enter still reach the notebook. */
export function listenToKeys(root, player, signal) {
  const isPlain = (event) =>
    !(event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && event.key === "Enter"));
  // Jupyter may see a key before the player does, and then goes by this attribute of the focused element.
  const guard = (event) =>
    root.contains(event.target) && event.target.toggleAttribute("data-lm-suppress-shortcuts", isPlain(event));
  window.addEventListener("keydown", guard, { capture: true, signal });
  root.addEventListener("keydown", (event) => {
    if (!isPlain(event)) return;
    event.stopPropagation();
    const { key, target } = event;
    const inField = target.matches("select, input[type=text]");
    if (key in STEPS && player.stepped() && !(key.startsWith("Arrow") && inField)) {
      event.preventDefault();
      player.step(target.type === "range" && /^Arrow(Up|Down)/.test(key) ? -STEPS[key] : STEPS[key]);
    } else if ((key === "Enter" || key === " ") && target.matches("svg [role=button]")) {
      event.preventDefault();
      player.act(target);
    } else if (key === "Enter" && target.matches(".guess")) submit(target, player);
  });
}

export function listenToControls(root, player) {
  root.addEventListener("click", ({ target }) => {
    const { go, copy, action, drop } = target.dataset;
    if (go) player.go(Number(go));
    else if (copy) copyText(copy, player);
    else if (target.matches(".check")) submit(root.querySelector(".guess"), player);
    else if (action && !drop && target.matches("button, rect")) player.act(target);
  });
  root.addEventListener("change", ({ target }) => {
    if (!target.dataset.action || target.matches(".guess")) return;
    if (target.type === "file") upload(target, player);
    else player.act(target, { value: target.type === "checkbox" ? target.checked : target.value });
  });
  // Jupyter would otherwise move the focus to the cell, and the next key would go to the notebook.
  root.addEventListener("mousedown", (event) => event.stopPropagation());
  // Jupyter takes 40 ms to make a cell the active one, so it hears of the focus only after the next paint.
  root.addEventListener("focusin", (event) => {
    event.stopPropagation();
    const tell = () =>
      root.matches(":focus-within") &&
      root.parentNode.dispatchEvent(new FocusEvent("focusin", { bubbles: true }));
    requestAnimationFrame(() => setTimeout(tell));
  });
}

/** Hand in a typed prediction. Merely leaving its box must not, since that would give the answer away. */
function submit(box, player) {
  if (!box.value.trim()) player.warn("Type a number first.");
  else if (box.dataset.right) judge(box, player);
  else player.act(box, { value: box.value });
}

/** With no Python, judge a prediction here. Frame 2 is for a right one, and 3 for a wrong. */
function judge(box, player) {
  const text = box.value.trim().replace("−", "-");
  const [top, bottom = 1, ...rest] = text.split("/").map((part) => (part.trim() ? Number(part) : Number.NaN));
  const guess = top / bottom;
  const [low, high, shown] = JSON.parse(box.dataset.right);
  if (rest.length || !Number.isFinite(guess))
    player.warn("That is not a number. Write it like 12, 0.5 or 3/4.");
  else player.go((low <= guess && guess <= high) || guess === Number(shown) ? 2 : 3);
}

async function copyText(text, player) {
  try {
    await navigator.clipboard.writeText(text);
    player.say("Copied.");
  } catch {
    player.warn("The browser does not allow copying here. Select the line and copy it by hand.");
  }
}

async function upload(input, player) {
  const [file] = input.files;
  if (!file) return;
  try {
    if (file.size > Number(input.dataset.most)) throw new Error(`it is over ${input.dataset.most / 1e6} MB`);
    const content = await file.arrayBuffer();
    const last = Math.floor(content.byteLength / PART);
    const slice = (part) => [content.slice(part * PART, (part + 1) * PART)];
    for (let part = 0; part < last; part++) player.send({ part }, slice(part));
    player.act(input, { value: file.name, part: last }, slice(last));
  } catch (error) {
    player.warn(`${file.name} was not uploaded: ${error.message}.`);
  }
  input.value = ""; // so that the same file can be chosen again
}

export async function toggleFullScreen(root, player) {
  try {
    await (document.fullscreenElement === root ? document.exitFullscreen() : root.requestFullscreen());
  } catch {
    player.warn("The browser does not allow full screen here.");
  }
}
