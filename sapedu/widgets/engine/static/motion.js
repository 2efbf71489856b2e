// Turns what is on the page into a list of [tag, attributes, ...children].
// An element whose key is in both stays, and glides to its new place.

const SVG = "http://www.w3.org/2000/svg";
const GLIDING = ["x", "y", "width", "height", "points"];
const UNWRITTEN = ["beat", "origin", "checked"];
const NUMBER = /-?[\d.]+/g;
const GLIDE = 450; // milliseconds
const FADE = 0.3; // the share of its turn in which a new shape fades in
const TURN = 750; // for one beat, unless that would make all of them longer than ALL_TURNS
const ALL_TURNS = 4500;

export const reducedMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** Make the children of `parent` match `nodes`. Without `later`, all of it happens at once. */
export function patch(parent, nodes, later) {
  const old = new Map([...parent.childNodes].map((child) => [child.sapeduKey, child]));
  const wanted = nodes.map((node, place) => {
    const isText = typeof node === "string";
    const key = isText ? `text ${place}` : `${node[0]} ${node[1].key ?? place}`;
    const child = old.get(key) ?? (isText ? new Text() : create(parent, node[0]));
    const isNew = !old.delete(key);
    child.sapeduKey = key;
    if (isText) child.data = node;
    else if (later && parent.tagName === "svg") later(child, node, isNew);
    else write(child, node, later);
    return child;
  });
  for (const child of old.values()) child.remove();
  wanted.forEach((child, place) => {
    if (parent.childNodes[place] !== child) parent.insertBefore(child, parent.childNodes[place] ?? null);
  });
}

function create(parent, tag) {
  const inPicture = tag === "svg" || parent.namespaceURI === SVG;
  return inPicture ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

function write(element, [, attributes, ...children], later) {
  const before = element.sapeduAttributes ?? {};
  element.sapeduAttributes = attributes;
  for (const name of Object.keys(before)) if (!(name in attributes)) element.removeAttribute(name);
  for (const [name, value] of Object.entries(attributes)) {
    const written = name === "key" ? "data-key" : name;
    if (!UNWRITTEN.includes(name) && element.getAttribute(written) !== `${value}`) {
      element.setAttribute(written, value);
    }
  }
  patch(element, children, later);
  if ("checked" in attributes) element.checked = attributes.checked;
  const beingTyped = element.tagName === "INPUT" && element.matches(":focus");
  if ("value" in attributes && !(beingTyped && before.value === attributes.value)) {
    element.value = attributes.value;
  }
}

/**
 * A function that patches `parent` with motion, and returns how many milliseconds that will take.
 * `inTurn` is for a step forward: new shapes then come from their origin, and each shape waits for its beat.
 */
export function animator(parent) {
  let request = 0;
  return (nodes, inTurn) => {
    cancelAnimationFrame(request);
    let jobs = [];
    const moving = parent.firstChild && !reducedMotion();
    patch(parent, nodes, (element, node, isNew) => {
      element.classList.remove("on-its-way");
      element.style.visibility = element.style.opacity = "";
      if (element.style.transform) element.style.transform = "";
      const entering = isNew && inTurn;
      if (!moving || (!entering && (isNew || node[1].class === "moving"))) return write(element, node);
      if (isNew) {
        write(element, [node[0], { ...node[1], ...node[1].origin }, ...node.slice(2)]);
        element.style.visibility = "hidden";
      }
      const fades = isNew && !node[1].origin && !node[1].class;
      jobs.push({ element, node, fades, isNew, beat: inTurn ? (node[1].beat ?? 0) : 0 });
    });
    for (const job of jobs) job.away = job.isNew && job.node[1].origin && displacement(job);
    const beats = Math.max(0, ...jobs.map((job) => job.beat));
    const turn = Math.min(TURN, ALL_TURNS / (beats + 1));
    const length = beats ? turn * 0.9 : GLIDE;
    const start = performance.now();
    const tick = () => {
      const now = performance.now() - start;
      jobs = jobs.filter((job) => advance(job, (now - job.beat * turn) / length));
      parent.toggleAttribute("data-moving", jobs.length > 0);
      if (jobs.length) request = requestAnimationFrame(tick);
    };
    tick();
    return jobs.length ? beats * turn + length : 0;
  };
}

/** How a shape must be moved to start on its origin, if that is in a panel that is stacked above its own. */
function displacement({ element, node }) {
  const own = element.ownerSVGElement;
  const x = Number.parseFloat(node[1].origin.points ?? node[1].origin.x);
  const home = [...own.parentNode.children].findLast((panel) => panel.viewBox.baseVal.x <= x) ?? own;
  const { a, e, f } = own.getScreenCTM()?.inverse().multiply(home.getScreenCTM()) ?? {};
  return Math.abs(f) > 1 && { scale: a, x: e, y: f };
}

/** Take a job to `time`, which runs from 0 to 1 during its turn. Returns whether it has more to do. */
function advance(job, time) {
  if (time < 0) return true;
  const { element, node } = job;
  if (!job.glides) {
    job.glides = GLIDING.map((name) => [name, element.getAttribute(name), `${node[1][name]}`])
      .filter(([, from, to]) => from !== null && from !== to)
      .map(([name, from, to]) => ({ name, to, from: from.match(NUMBER).map(Number) }))
      .filter(({ from, to }) => from.length === to.match(NUMBER).length);
    write(element, node);
    element.style.visibility = "";
  }
  const fading = job.fades && time < FADE;
  if (job.fades) element.style.opacity = fading ? 0.3 + (0.7 * time) / FADE : "";
  const share = time >= 1 ? 1 : (1 - Math.cos(Math.PI * time)) / 2;
  for (const { name, from, to } of job.glides) {
    let k = 0;
    const between = (end) => (end * share + from[k++] * (1 - share)).toFixed(2);
    element.setAttribute(name, share === 1 ? to : to.replace(NUMBER, between));
  }
  if (job.away) {
    const [{ scale, x, y }, rest] = [job.away, 1 - share];
    element.style.transform = rest ? `translate(${x * rest}px, ${y * rest}px) scale(${scale ** rest})` : "";
  }
  const going = time < 1 && job.glides.length > 0;
  if (node[1].class === "moving") element.classList.toggle("on-its-way", going);
  return going || fading;
}
