// On a phone the contents are a drawer, which the theme leaves open over the section that was chosen.
document.addEventListener("click", ({ target }) => target.closest("a[href]")?.closest("dialog")?.close());
