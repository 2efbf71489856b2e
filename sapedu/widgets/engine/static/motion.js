// Makes the page match a list of nodes. A node is a text, or a list [tag, attributes, ...children].
// An element whose key is both on the page and in the list stays, and glides to its new place.

const SVG = "http://www.w3.org/2000/svg";
const GLIDING_ATTRIBUTES = ["x", "y", "width", "height", "points"];
const UNWRITTEN_ATTRIBUTES = ["beat", "origin", "checked"]; // which are for this script, not for the page
const NUMBER = /-?[\d.]+/g;
const GLIDE = 450; // milliseconds, if all shapes move at once
const TURN = 750; // milliseconds for one beat, if they move in turns
const ALL_TURNS = 4500; // the most milliseconds for all beats together
const MOVING_SHARE = 0.9; // of a turn. The rest is a pause.
const FADING_SHARE = 0.3; // of a new shape's motion, in which it fades in
const FIRST_OPACITY = 0.3; // of a shape that fades in

export const reducedMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** Make the children of `parent` match `nodes`. If `onShape` is given, it updates the shapes of pictures. */
export function patch(parent, nodes, onShape) {
  const unused = new Map([...parent.childNodes].map((child) => [child.sapeduKey, child]));
  const children = nodes.map((node, place) => {
    const key = keyOf(node, place);
    const isNew = !unused.has(key);
    const child = isNew ? create(parent, node) : unused.get(key);
    unused.delete(key);
    child.sapeduKey = key;
    if (typeof node === "string") child.data = node;
    else if (onShape && parent.tagName === "svg") onShape(child, node, isNew);
    else write(child, node, onShape);
    return child;
  });
  for (const child of unused.values()) child.remove();
  for (const [place, child] of children.entries()) {
    const occupant = parent.childNodes[place] ?? null;
    if (occupant !== child) parent.insertBefore(child, occupant);
  }
}

/** What tells a node from its siblings. One with no key of its own goes by its place among them. */
function keyOf(node, place) {
  if (typeof node === "string") return `text ${place}`;
  const [tag, attributes] = node;
  return `${tag} ${attributes.key ?? place}`;
}

function create(parent, node) {
  if (typeof node === "string") return new Text();
  const [tag] = node;
  const inPicture = tag === "svg" || parent.namespaceURI === SVG;
  return inPicture ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

/** Give an element the attributes and the children of a node. */
function write(element, [, attributes, ...children], onShape) {
  const oldAttributes = element.sapeduAttributes ?? {};
  element.sapeduAttributes = attributes;
  for (const name of Object.keys(oldAttributes)) {
    if (!(name in attributes)) element.removeAttribute(name);
  }
  for (const [name, value] of Object.entries(attributes)) {
    if (UNWRITTEN_ATTRIBUTES.includes(name)) continue;
    const nameOnPage = name === "key" ? "data-key" : name;
    if (element.getAttribute(nameOnPage) !== String(value)) element.setAttribute(nameOnPage, value);
  }
  patch(element, children, onShape);

  // What a field shows is a property, not an attribute. Typing is kept, unless Python has a new value.
  if ("checked" in attributes) element.checked = attributes.checked;
  const isBeingTyped = element.tagName === "INPUT" && element.matches(":focus");
  const keepsTyping = isBeingTyped && oldAttributes.value === attributes.value;
  if ("value" in attributes && !keepsTyping) element.value = attributes.value;
}

/**
 * A function that patches `parent` with motion, and returns how many milliseconds that will take.
 * `inTurn` is for a step forward: new shapes then come from their origin, and each shape waits for its beat.
 */
export function animator(parent) {
  let request = 0;
  return (nodes, inTurn) => {
    cancelAnimationFrame(request);
    let motions = planMotions(parent, nodes, inTurn);
    const lastBeat = Math.max(0, ...motions.map((motion) => motion.beat));
    const turn = Math.min(TURN, ALL_TURNS / (lastBeat + 1));
    const duration = lastBeat > 0 ? turn * MOVING_SHARE : GLIDE;
    const start = performance.now();
    function tick() {
      const elapsed = performance.now() - start;
      motions = motions.filter((motion) => advance(motion, (elapsed - motion.beat * turn) / duration));
      parent.toggleAttribute("data-moving", motions.length > 0);
      if (motions.length > 0) request = requestAnimationFrame(tick);
    }
    tick();
    return motions.length > 0 ? lastBeat * turn + duration : 0;
  };
}

/** Patch all that changes at once, and return a motion for each of the other shapes. */
function planMotions(parent, nodes, inTurn) {
  const mayMove = parent.firstChild && !reducedMotion();
  const motions = [];
  patch(parent, nodes, (element, node, isNew) => {
    const [tag, attributes, ...children] = node;
    clearMotion(element);
    // The class "moving" marks a traveller, which is seen only on its first way.
    const moves = isNew ? inTurn : attributes.class !== "moving";
    if (!mayMove || !moves) {
      write(element, node);
      return;
    }
    if (isNew) {
      write(element, [tag, { ...attributes, ...attributes.origin }, ...children]);
      element.style.visibility = "hidden";
    }
    motions.push({
      element,
      node,
      attributes,
      isNew,
      fades: isNew && !attributes.origin && !attributes.class,
      beat: inTurn ? (attributes.beat ?? 0) : 0,
    });
  });
  // This needs the layout, so it waits until every panel is on the page.
  for (const motion of motions) {
    if (motion.isNew && motion.attributes.origin) motion.displacement = displacement(motion);
  }
  return motions;
}

/** Remove what an interrupted motion has left on a shape. */
function clearMotion(element) {
  element.classList.remove("on-its-way");
  element.style.visibility = "";
  element.style.opacity = "";
  if (element.style.transform) element.style.transform = "";
}

/** How a shape must be moved to start on its origin, if that is in a panel that is stacked above its own. */
function displacement({ element, attributes }) {
  const ownPanel = element.ownerSVGElement;
  const panels = [...ownPanel.parentNode.children];
  const originX = Number.parseFloat(attributes.origin.points ?? attributes.origin.x);
  const originPanel = panels.findLast((panel) => panel.viewBox.baseVal.x <= originX) ?? ownPanel;
  const fromScreen = ownPanel.getScreenCTM()?.inverse();
  if (!fromScreen) return null; // the picture is hidden
  const { a: scale, e: x, f: y } = fromScreen.multiply(originPanel.getScreenCTM());
  return Math.abs(y) > 1 ? { scale, x, y } : null;
}

/** The attributes that will glide, each with its numbers now and its text at the end. */
function glidesOf({ element, attributes }) {
  const glides = [];
  for (const name of GLIDING_ATTRIBUTES) {
    const startText = element.getAttribute(name);
    const endText = String(attributes[name]);
    if (startText === null || startText === endText) continue;
    const startNumbers = startText.match(NUMBER).map(Number);
    if (startNumbers.length === endText.match(NUMBER).length) glides.push({ name, startNumbers, endText });
  }
  return glides;
}

/** An attribute's text, when it has gone this share of its way. */
function partWay({ startNumbers, endText }, share) {
  if (share === 1) return endText;
  const starts = [...startNumbers];
  return endText.replace(NUMBER, (end) => (end * share + starts.shift() * (1 - share)).toFixed(2));
}

/** Take a motion to `time`, which runs from 0 to 1 during its turn. Returns whether it has more to do. */
function advance(motion, time) {
  if (time < 0) return true;
  const { element, node, attributes } = motion;
  if (!motion.glides) {
    // Its turn begins.
    motion.glides = glidesOf(motion);
    write(element, node);
    element.style.visibility = "";
  }

  const isFading = motion.fades && time < FADING_SHARE;
  if (isFading) element.style.opacity = FIRST_OPACITY + ((1 - FIRST_OPACITY) * time) / FADING_SHARE;
  else if (motion.fades) element.style.opacity = "";

  const share = time >= 1 ? 1 : (1 - Math.cos(Math.PI * time)) / 2; // which starts and ends gently
  for (const glide of motion.glides) element.setAttribute(glide.name, partWay(glide, share));
  if (motion.displacement) {
    const { scale, x, y } = motion.displacement;
    const rest = 1 - share;
    element.style.transform = rest ? `translate(${x * rest}px, ${y * rest}px) scale(${scale ** rest})` : "";
  }

  const isGliding = time < 1 && motion.glides.length > 0;
  if (attributes.class === "moving") element.classList.toggle("on-its-way", isGliding);
  return isGliding || isFading;
}
