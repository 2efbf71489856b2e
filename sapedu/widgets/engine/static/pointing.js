// Pointing at and dragging the shapes of a picture. Shapes with the same data-group belong together.

import { reducedMotion } from "./motion.js";

const SETTLING = { duration: 450, easing: "ease-in-out" }; // how a dropped shape glides to its place

function shapesOfGroup(screen, group) {
  const grouped = [...screen.querySelectorAll("[data-group]")];
  return grouped.filter((shape) => shape.dataset.group === group);
}

/** Light the group that is pointed at or focused, and show its words. Returns a function that unlights it. */
export function lighting(screen, showWords) {
  let litGroup;
  function light(group) {
    if (group === litGroup) return;
    litGroup = group;
    for (const shape of screen.querySelectorAll("[data-lit]")) shape.removeAttribute("data-lit");
    const shapes = group ? shapesOfGroup(screen, group) : [];
    for (const shape of shapes) shape.setAttribute("data-lit", "");
    const words = shapes.find((shape) => shape.dataset.tell)?.dataset.tell;
    screen.toggleAttribute("data-pointing", Boolean(words));
    showWords(words ? JSON.parse(words) : []);
  }
  const unlight = () => light(undefined);
  const lightTarget = (event) => light(event.target.closest("[data-group]")?.dataset.group);

  screen.addEventListener("pointermove", lightTarget);
  screen.addEventListener("pointerdown", lightTarget);
  screen.addEventListener("focusin", lightTarget);
  screen.addEventListener("focusout", unlight);
  screen.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") unlight(); // a finger leaves after every tap
  });
  return unlight;
}

/**
 * Let [data-drag] shapes be dragged onto [data-drop] ones. A dropped shape stays where it was let go.
 * Returns a function that makes it settle in its place, which is for when Python has answered.
 */
export function dragging(screen, onDrop) {
  let droppedShapes = [];

  function settle() {
    for (const shape of droppedShapes) {
      const offset = shape.style.translate || "0px";
      if (!reducedMotion()) shape.animate({ translate: [offset, "0px"] }, SETTLING);
      shape.style.translate = "";
    }
    droppedShapes = [];
  }

  function placeUnder(pointer) {
    const elements = document.elementsFromPoint(pointer.clientX, pointer.clientY);
    return elements.find((element) => screen.contains(element) && element.matches("[data-drop]"));
  }

  function highlight(place) {
    for (const candidate of screen.querySelectorAll("[data-drop]")) {
      candidate.toggleAttribute("data-over", candidate === place);
    }
  }

  function startDrag(handle, start) {
    const shapes = shapesOfGroup(screen, handle.dataset.group);
    const pixelsPerUnit = handle.ownerSVGElement.getScreenCTM().a;
    const listening = new AbortController();

    function follow(pointer) {
      const x = (pointer.clientX - start.clientX) / pixelsPerUnit;
      const y = (pointer.clientY - start.clientY) / pixelsPerUnit;
      for (const shape of shapes) shape.style.translate = `${x}px ${y}px`;
      highlight(placeUnder(pointer));
    }

    function dropOn(place) {
      listening.abort();
      highlight(null);
      droppedShapes = shapes;
      if (place) onDrop(place, Number(handle.dataset.drag));
      else settle();
    }

    const untilDropped = { signal: listening.signal };
    window.addEventListener("pointermove", follow, untilDropped);
    window.addEventListener("pointerup", (pointer) => dropOn(placeUnder(pointer)), untilDropped);
    window.addEventListener("pointercancel", () => dropOn(null), untilDropped);
  }

  screen.addEventListener("pointerdown", (event) => {
    const handle = event.target.closest("[data-drag]");
    if (!handle || event.button !== 0) return;
    settle();
    startDrag(handle, event);
  });
  function keepFromScrolling(event) {
    if (event.target.closest("[data-drag]")) event.preventDefault();
  }
  screen.addEventListener("touchstart", keepFromScrolling, { passive: false });
  return settle;
}
