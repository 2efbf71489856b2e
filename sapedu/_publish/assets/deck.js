// Starts the slides, and makes each fit its screen.

const { Reveal } = window;
const LARGEST = 27; // pixels of type, on a slide of 1280 by 720
const SMALLEST = 15; // below this, as with a long proof unfolded, the slide scrolls instead

/** Everything on a slide is measured in em, so that one font size shrinks it all. */
function fit() {
  const slide = Reveal.getCurrentSlide();
  for (let size = LARGEST; size >= SMALLEST; size--) {
    slide.style.fontSize = `${size}px`;
    if (slide.scrollHeight <= slide.clientHeight && slide.scrollWidth <= slide.clientWidth) break;
  }
}

/** A clicker steps through the slide's widget first, and then goes on through the slides. */
function click(event) {
  const button = { PageDown: "next", PageUp: "back" }[event.key];
  if (!button) return;
  const usable = `.transport:not([hidden]) .${button}[aria-disabled=false]`;
  const step = Reveal.getCurrentSlide().querySelector(usable);
  event.preventDefault();
  event.stopPropagation();
  if (step) step.click();
  else if (button === "next") Reveal.next();
  else Reveal.prev();
}

Reveal.initialize({
  width: 1280,
  height: 720,
  margin: 0.02,
  maxScale: 4,
  center: false,
  hash: true,
  slideNumber: "c/t",
  transition: "none",
  scrollActivationWidth: null,
}).then(() => {
  const sizes = new ResizeObserver(() => requestAnimationFrame(fit));
  for (const content of document.querySelectorAll(".lesson")) sizes.observe(content);
  Reveal.on("slidechanged", fit);
  window.addEventListener("keydown", click, { capture: true });
});
