// The book's look and its front pages. The lessons follow this file.

#let blue = rgb("#0072b2")
#let grey = luma(35%)
#let margin = (x: 2.3cm, top: 2.5cm, bottom: 2.2cm)

// What is short stays on one page. What is long may break, or it could run off the page.
#let together(body, ..look) = layout(room => {
  let is-long = measure(body, width: room.width).height > 12cm
  block(width: 100%, breakable: is-long, ..look, body)
})

// The chapter and the section to which the top of the page belongs. A chapter's first page has none.
#let running-head = context {
  let so-far = query(heading.where(level: 1).or(heading.where(level: 2))).filter(it => {
    let start = it.location().position()
    start.page < here().page() or (start.page == here().page() and start.y < margin.top + 1cm)
  })
  let chapter = so-far.rev().find(it => it.level == 1)
  if chapter != none and chapter.location().page() < here().page() {
    let section = so-far.last()
    set text(size: 9pt, fill: grey)
    block(width: 100%, inset: (bottom: 4pt), stroke: (bottom: 0.4pt + luma(70%)))[
      #chapter.body #h(1fr) #if section != chapter { emph(section.body) }
    ]
  }
}

#set document(title: "The Seminar Assignment Problem")
#set page(paper: "a4", margin: margin, numbering: "1", header: running-head)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans"), size: 11pt)
#set text(lang: "en", region: "GB", hyphenate: false)
#set par(leading: 0.6em, spacing: 1em, justify: true)
#show link: set text(fill: blue)
#show heading: set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 1): set text(size: 22pt)
#show heading.where(level: 1): it => pagebreak(weak: true) + it
#show quote.where(block: true): set block(spacing: 1em)
#show quote.where(block: true): it => together(inset: 8pt, fill: rgb("#eaf4fb"), it.body)

#set table(stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(80%) }), inset: 4pt)
#show table: set text(size: 9.5pt)
#show table: set align(left)
#show table: set par(justify: false)
#show table.cell.where(y: 0): strong
#show figure.where(kind: table): set block(breakable: true)
#show figure.where(kind: table): together

// Code has a grey ground, and what it prints has none. A line that is too long wraps, with an indent.
#show raw.where(block: true): it => {
  let is-code = it.lang != none
  let is-wide = is-code and it.lines.any(line => line.text.clusters().len() > 98)
  set text(size: if is-wide { 6.8pt } else { 7.6pt })
  set par(justify: false)
  show regex("\S{60,}"): word => word.text.clusters().join(sym.zws)
  block(
    width: 100%,
    above: if is-code { 11pt } else { 4pt },
    below: 11pt,
    inset: 6pt,
    fill: if is-code { luma(96%) },
    breakable: it.lines.len() > 14,
    for line in it.lines {
      let is-near-an-end = line.number < 5 or line.count - line.number in range(1, 4)
      let words = if line.text == "" { sym.zws } else { line }
      block(spacing: 0.6em, sticky: is-near-an-end, par(hanging-indent: 3em, words))
    },
  )
}

#let sect = sym.inter // the name that Pandoc writes
#let aside = together.with(inset: (left: 10pt, y: 3pt), stroke: (left: 2pt + luma(70%)))
#let lead = block.with(width: 100%, sticky: true)
#let exercise = lead.with(above: 1.6em)
#let shown(body) = together(align(center, text(size: 9.5pt, body)))

// pages(Hint: <label>) is "Hint on page 12."
#let pages(..targets) = text(size: 9.5pt, style: "italic", context {
  let one((word, target)) = link(target)[#word on page~#counter(page).at(target).first().]
  targets.named().pairs().map(one).join[ ]
})
#let see(..targets) = block(above: 0.7em, pages(..targets))
#let entry(..targets, title) = block(
  sticky: true,
  above: 1.4em,
  below: 0.7em,
  grid(columns: (1fr, auto), gutter: 1em, align: bottom, title, pages(..targets)),
)
#let appendices(body) = {
  set text(size: 10pt)
  set par(spacing: 0.8em)
  body
}

// A figure stands where the lesson has it. If it does not fit there, a line says where it is. If it also
// leaves a large gap, it tells book.py, and in the next round it floats, so that text fills the gap.
#show figure.caption: it => block(inset: (x: 1cm), align(left, text(size: 9.5pt)[
  #show "'": "’"
  *#it.supplement #context it.counter.display(it.numbering).* #it.body
]))
#let picture(number, alt, width, caption) = {
  let floats = number in json("floating.json")
  let name = label("figure-" + number)
  let pointer = pages(..(("Figure " + number + " is"): name))
  if floats {
    block(above: 0.7em, pointer)
  } else {
    place(context if locate(name).page() > here().page() {
      let gap = page.height - margin.bottom - here().position().y
      if gap > 4.5cm [#metadata(number) <leaves-a-gap>] else { place(dy: 0.7em, box(width: 8cm, pointer)) }
    })
  }
  show figure: set block(spacing: 1.4em)
  figure(
    [#image(number + ".svg", alt: alt, width: width) #name], // the figure itself is where it would have stood
    caption: caption,
    kind: image,
    numbering: _ => number,
    placement: if floats { top },
  )
}

#page(numbering: none, align(horizon)[
  #text(size: 28pt, weight: "bold")[The Seminar Assignment Problem]

  #text(size: 15pt)[A course on a tight approximation result]

  #v(2cm)
  These are the lessons of sapedu #sys.inputs.version. They teach Amotz Bar-Noy and George Rabanca,
  _Tight Approximation Bounds for the Seminar Assignment Problem_, 2016, arXiv:1610.04785.

  Each lesson is a Jupyter notebook, in which the pictures move and the exercises check themselves. Here a
  still stands in for each widget. Hints, solutions and the answers to predictions each have an appendix.

  The code is Python, on a grey ground, with what it prints below it. Imports and calls that only draw are
  left out. `nx`, `np`, `pd` and `plt` are networkx, numpy, pandas and pyplot. Other names come from sapedu,
  scipy or the standard library.
])

// A chapter's sections are run together, without those that other chapters have too, such as Exercises.
#{
  show link: set text(fill: black)
  show outline.entry.where(level: 1): set block(above: 0.7em, below: 0.45em)
  show outline.entry.where(level: 1): set text(weight: "bold")
  show outline.entry.where(level: 2): it => {
    if query(heading.where(level: 2, body: it.element.body)).len() == 1 {
      box(link(it.element.location(), text(size: 9pt)[#it.body(), #text(fill: blue, it.page())]))
      h(1.1em, weak: true)
    }
  }
  set par(justify: false, leading: 0.45em)
  outline(depth: 2)
}

