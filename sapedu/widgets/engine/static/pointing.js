// Pointing at and dragging the shapes of a picture. Shapes with the same data-group belong together.

import { reducedMotion } from "./motion.js";

const members = (screen, group) =>
  [...screen.querySelectorAll("[data-group]")].filter((shape) => shape.dataset.group === group);

/** Light the group that is pointed at or focused, and hand its words to `tell`. Returns a way to unlight. */
export function lighting(screen, tell) {
  let current;
  function light(group) {
    if (group === current) return;
    current = group;
    for (const shape of screen.querySelectorAll("[data-lit]")) shape.removeAttribute("data-lit");
    const shapes = group ? members(screen, group) : [];
    for (const shape of shapes) shape.setAttribute("data-lit", "");
    const words = shapes.find((shape) => shape.dataset.tell)?.dataset.tell;
    screen.toggleAttribute("data-pointing", Boolean(words));
    tell(JSON.parse(words ?? "[]"));
  }
  const follow = (event) => light(event.target.closest("[data-group]")?.dataset.group);
  screen.addEventListener("pointermove", follow);
  screen.addEventListener("pointerdown", follow);
  screen.addEventListener("focusin", follow);
  screen.addEventListener("focusout", () => light());
  screen.addEventListener("pointerleave", (event) => event.pointerType === "touch" || light());
  return () => light();
}

/** Let [data-drag] shapes be dragged onto [data-drop] ones. Returns a way to let go of what was dropped. */
export function dragging(screen, dropped) {
  let held = [];
  function settle() {
    for (const shape of held) {
      const translate = [shape.style.translate || "0px", "0px"];
      if (!reducedMotion()) shape.animate({ translate }, { duration: 450, easing: "ease-in-out" });
      shape.style.translate = "";
    }
    held = [];
  }
  const landing = (event) =>
    document
      .elementsFromPoint(event.clientX, event.clientY)
      .find((shape) => screen.contains(shape) && shape.matches("[data-drop]"));

  screen.addEventListener("pointerdown", (down) => {
    const handle = down.target.closest("[data-drag]");
    if (!handle || down.button !== 0) return;
    settle();
    const shapes = members(screen, handle.dataset.group);
    const scale = handle.ownerSVGElement.getScreenCTM().a;
    const listening = new AbortController();
    const on = (type, listener) => window.addEventListener(type, listener, { signal: listening.signal });
    const mark = (target) => {
      for (const drop of screen.querySelectorAll("[data-drop]"))
        drop.toggleAttribute("data-over", drop === target);
    };
    on("pointermove", (move) => {
      const [x, y] = [move.clientX - down.clientX, move.clientY - down.clientY];
      for (const shape of shapes) shape.style.translate = `${x / scale}px ${y / scale}px`;
      mark(landing(move));
    });
    function end(target) {
      listening.abort();
      mark();
      held = shapes;
      if (target) dropped(target, Number(handle.dataset.drag));
      else settle();
    }
    on("pointerup", (up) => end(landing(up)));
    on("pointercancel", () => end());
  });
  const keepFromScrolling = (event) => event.target.closest("[data-drag]") && event.preventDefault();
  screen.addEventListener("touchstart", keepFromScrolling, { passive: false });
  return settle;
}
