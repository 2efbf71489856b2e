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

/** A clicker steps through the slide's widget, or scrolls a long slide, before it turns to the next. */
function click(event) {
  const way = { PageDown: 1, PageUp: -1 }[event.key];
  if (!way) return;
  event.preventDefault();
  event.stopPropagation();
  const slide = Reveal.getCurrentSlide();
  const usable = `.transport:not([hidden]) .${way > 0 ? "next" : "back"}[aria-disabled=false]`;
  const left = way > 0 ? slide.scrollHeight - slide.clientHeight - slide.scrollTop : slide.scrollTop;
  if (slide.querySelector(usable)) slide.querySelector(usable).click();
  else if (document.fullscreenElement?.matches(".sapedu")) document.exitFullscreen();
  else if (left > 2) slide.scrollBy(0, way * 0.8 * slide.clientHeight);
  else if (way > 0) Reveal.next();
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
  Reveal.on("slidechanged", () => {
    document.activeElement?.blur(); // or a widget on the last slide would keep the keys
    fit();
  });
  window.addEventListener("keydown", click, { capture: true });
});
