// Starts the slides, and makes each fit its screen or its sheet of paper.

const { MathJax, Reveal, RevealNotes } = window;
const SMALLEST = 15; // pixels of type. Below this, as with a long proof unfolded, the slide scrolls instead.

const inView = () => Reveal.getCurrentSlide().querySelector(".lesson");

/** The words of a slide are measured in em, so that one font size shrinks them all. */
function fit(slide) {
  slide.style.fontSize = "";
  for (let size = Number.parseFloat(getComputedStyle(slide).fontSize); size >= SMALLEST; size--) {
    slide.style.fontSize = `${size}px`;
    if (slide.scrollHeight <= slide.clientHeight && slide.scrollWidth <= slide.clientWidth) break;
  }
}

/** A clicker steps through a widget, answers a prediction or scrolls a long slide, before it goes on. */
function click(event) {
  const way = { PageDown: 1, PageUp: -1 }[event.key];
  if (!way) return;
  event.preventDefault();
  event.stopPropagation();
  const slide = inView();
  const step = `.transport:not([hidden]) .${way > 0 ? "next" : "back"}[aria-disabled=false]`;
  const button = slide.querySelector(way > 0 ? `${step}, .compact [data-go="1"]` : step);
  const left = way > 0 ? slide.scrollHeight - slide.clientHeight - slide.scrollTop : slide.scrollTop;
  if (button) button.click();
  else if (document.fullscreenElement?.matches(".sapedu")) document.exitFullscreen();
  else if (left > 2) slide.scrollBy(0, way * 0.8 * slide.clientHeight);
  else if (way > 0) Reveal.next();
  else Reveal.prev();
}

function present() {
  const sizes = new ResizeObserver(() => requestAnimationFrame(() => fit(inView())));
  for (const cell of document.querySelectorAll(".lesson .cell")) sizes.observe(cell);
  Reveal.on("slidechanged", () => {
    document.activeElement?.blur(); // or a widget on the last slide would keep the keys
    fit(inView());
  });
  window.addEventListener("keydown", click, { capture: true });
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
  if (!Reveal.isPrintView()) present();
});
