// MathJax's settings, for formulas between dollar signs. Its menu would load more files.
window.MathJax = {
  tex: { inlineMath: [["$", "$"]], processEscapes: true },
  options: { enableMenu: false },
};
