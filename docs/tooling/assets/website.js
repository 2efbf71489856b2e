// On a phone the contents are a drawer, which the theme leaves open over the section that was chosen.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  link?.closest("dialog")?.close();
});

// Paper is white, so a page is printed in the light theme, whichever theme the screen has.
let screenTheme = null;
addEventListener("beforeprint", () => {
  screenTheme ??= document.documentElement.dataset.theme;
  document.documentElement.dataset.theme = "light";
});
addEventListener("afterprint", () => {
  document.documentElement.dataset.theme = screenTheme ?? document.documentElement.dataset.theme;
  screenTheme = null;
});

// In a search, a numbered result with a matching name comes before the pages that merely have the words.
const BONUS_FOR_A_RESULT = 100;
document.addEventListener("DOMContentLoaded", () => {
  if (!window.Scorer) return; // only the search page has Sphinx's scorer
  window.Scorer.score = ([_page, _title, anchor, _description, score]) =>
    anchor.startsWith("#result-") ? score + BONUS_FOR_A_RESULT : score;
});
