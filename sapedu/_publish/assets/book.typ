// The book's look and its front pages. The lessons follow this file.

#set document(title: "The Seminar Assignment Problem")
#set page(paper: "a4", margin: 2.2cm, numbering: "1")
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans"), size: 11pt, lang: "en")
#set par(leading: 0.6em)
#set table(stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(80%) }), inset: 4pt)
#show table: set text(size: 9.5pt)
#show table: set align(left)
#show table.cell.where(y: 0): strong
#show figure: set block(breakable: true)
#show link: set text(fill: rgb("#0072b2"))
#show heading: set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 1): it => pagebreak(weak: true) + text(size: 22pt, it)
#show raw.where(block: true): it => block(
  width: 100%,
  inset: 6pt,
  fill: if it.lang == none { none } else { luma(96%) },
  breakable: it.lines.len() > 14,
  sticky: it.lang != none and it.lines.len() < 6,
  text(size: 7.5pt, it),
)
#show quote.where(block: true): it => block(width: 100%, inset: 8pt, fill: rgb("#eaf4fb"), it.body)

#let sect = sym.inter // the name that Pandoc writes
#let aside(body) = block(inset: (left: 10pt, y: 3pt), stroke: (left: 2pt + luma(70%)), sticky: true, body)
#let lead(body) = block(sticky: true, emph(body))
#let together = block.with(breakable: false)
#let picture(file, alt, width) = block(sticky: true, image(file, alt: alt, width: width))
#let see(what, target, sticky: false) = block(sticky: sticky, context link(
  target,
  text(size: 9.5pt, style: "italic")[#what on page #counter(page).at(target).first().],
))

#page(numbering: none, align(horizon)[
  #text(size: 30pt, weight: "bold")[The Seminar Assignment Problem]

  #text(size: 15pt)[A course on a tight approximation result]

  #v(2cm)
  These are the lessons of sapedu #sys.inputs.version. They teach Amotz Bar-Noy and George Rabanca,
  _Tight Approximation Bounds for the Seminar Assignment Problem_, 2016, arXiv:1610.04785.

  Each lesson is a Jupyter notebook, in which the pictures move and the exercises check themselves. Here a
  still stands in for each widget. Hints, solutions and the answers to predictions are at the back.
])

#outline(depth: 2)

