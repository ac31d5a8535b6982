// Sets the document of model.py. Every text arrives as a JSON string, so none is read as markup.
#let report = json(bytes(sys.inputs.document))
#let accent = rgb("1f4e79")
#let soft = rgb("4a5462")
#let bad = rgb("a3202d")
#let tint = rgb("eef1f5")

#let running-header = context if here().page() > 1 {
  let page-number = here().page()
  let headings = query(heading)
  let starts-here = headings.find(each => each.location().page() == page-number)
  let earlier = headings.filter(each => each.location().page() < page-number)
  let is-continued = starts-here == none or starts-here.location().position().y > 1.1in
  set text(8.5pt, fill: soft)
  grid(
    columns: (auto, 1fr), column-gutter: 2em, align: (left, right),
    [#report.state #h(0.6em) #report.number],
    if is-continued and earlier.len() > 0 [#earlier.last().body, continued],
  )
  v(-0.6em)
  line(length: 100%, stroke: 0.4pt + soft)
}

#set document(title: report.number + ": " + report.title, date: none)
#set page(
  paper: "us-letter",
  margin: (x: 0.65in, top: 0.9in, bottom: 0.8in),
  header: running-header,
  footer: context {
    set text(8.5pt, fill: soft)
    if report.warnings.len() > 0 { text(fill: bad)[See the notice on page 1.] }
    h(1fr)
    [Page #counter(page).display() of #counter(page).final().first()]
  },
)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, lang: "en", ligatures: false, hyphenate: false)
#set par(spacing: 0.8em, leading: 0.5em)
#show heading.where(level: 1): set text(16pt, fill: accent)
#show heading.where(level: 2): set text(12pt)
#show heading: set block(above: 1.5em, below: 0.7em)
#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry.where(level: 1): set block(above: 0.9em)

#let warning(body) = block(width: 100%, inset: 7pt, fill: rgb("fbeff0"), stroke: (left: 2pt + bad), body)

#let styled(cell) = {
  let (body, style, note) = cell
  if style == "total" { table.cell(stroke: (top: 0.4pt), strong(body)) }
  else if style == "struck" { text(fill: soft, strike(body)) }
  else if style == "selected" { table.cell(fill: tint)[#super(note)#h(2pt)#strong(body)] }
  else if style == "failed" { text(fill: bad, strong(body)) }
  else { text(font: "DejaVu Sans Mono", size: 0.72em, body) }
}

// A first column of no width holds a cell down the side of each short band, which keeps the band on one page.
#let set-band(band, count) = {
  if band.title != "" {
    (table.header(level: 2, table.cell(colspan: count + 1, align: left, fill: tint, strong(band.title))),)
  }
  let cells = band.cells.map(cell => if type(cell) == str { cell } else { styled(cell) })
  if band.together > 0 { (table.cell(rowspan: band.together, breakable: false, none), ..cells) }
  else { cells.chunks(count).map(row => (none, ..row)).flatten() }
}

#let set-grid(it, leads: false) = {
  let follows-figure = (false, false, ..it.right.windows(2).map(((before, own)) => before and not own))
  set text(it.size * 1pt)
  set par(leading: 0.4em)
  block(width: it.room * 1pt, breakable: it.breakable, sticky: leads and not it.breakable, above: 1.4em, below: 1.2em, {
    if it.caption != "" { block(sticky: true, below: 0.5em, text(9pt, strong(it.caption))) }
    table(
      columns: (0pt, ..it.widths.map(width => width * 1pt)),
      align: (left, ..it.right.map(is-right => if is-right { right } else { left })),
      inset: follows-figure.map(follows => (left: if follows { 1.15em } else { 0.35em }, right: 0.35em, y: 0.31em)),
      stroke: none,
      table.header(
        table.hline(stroke: 0.8pt),
        ..if it.groups.len() > 0 { (none,) },
        ..it.groups.map(((group, span)) => table.cell(colspan: span, align: center + bottom, inset: (bottom: 1pt),
          if group != "" { block(width: 100%, inset: (bottom: 3pt), stroke: (bottom: 0.3pt + soft), strong(group)) })),
        none,
        ..it.labels.map(((label, is-bold)) =>
          table.cell(align: bottom, if is-bold { strong(label) } else { label })),
        ..if it.numbers.len() > 0 { (none, ..it.numbers) },
        table.hline(stroke: 0.5pt),
      ),
      ..for band in it.bands { set-band(band, it.widths.len()) },
      table.hline(stroke: 0.5pt),
    )
    if it.note != "" { block(above: 0.6em, text(8.5pt, fill: soft, it.note)) }
  })
}

#let set-tables(tables, leads) = if tables.len() == 1 { set-grid(tables.first(), leads: leads) } else {
  block(breakable: false, above: 1.2em, below: 1em, grid(
    columns: tables.len(), column-gutter: 16pt, ..tables.map(set-grid),
  ))
}

#let set-block(it, leads) = {
  if it.kind == "grid" { set-tables(it.tables, leads) }
  else if it.kind == "bullets" { list(..it.items) }
  else if it.kind == "legend" {
    set text(8.5pt)
    block(above: 1em, below: 1.2em, breakable: it.items.map(item => item.last().len()).sum(default: 0) > 1500, grid(
      columns: (1.55in, 1fr), column-gutter: 8pt, row-gutter: 4.5pt,
      ..for (term, said) in it.items { (text(fill: soft, term), said) },
    ))
  } else if it.kind == "chart" {
    grid(columns: (1fr,) * it.across, row-gutter: 4pt, ..it.pictures.map(picture =>
      image(bytes(picture.svg), format: "svg", width: 100%)))
  } else if it.style == "heading" { block(sticky: true, above: 1.2em, strong(it.text)) }
  else if it.style == "warning" { warning(it.text) }
  else { block(sticky: leads, if it.style == "small" { text(8.5pt, fill: soft, it.text) } else { it.text }) }
}

#let set-section(section, level) = {
  heading(level: level, if section.number == "" { section.title } else { section.number + ". " + section.title })
  // What introduces a table stays on its page, and so do the notes that follow it.
  let opening = section.blocks.position(each => each.kind != "paragraph")
  for (place, each) in section.blocks.enumerate() {
    let has-notes = section.blocks.at(place + 1, default: (kind: none)).kind == "legend"
    set-block(each, has-notes or (opening != none and place < opening))
  }
  for inner in section.sections { set-section(inner, level + 1) }
}

#v(1.3in)
#text(14pt, fill: soft, report.state)

#text(24pt, fill: accent, weight: "bold", report.title)
#line(length: 100%, stroke: 1pt + accent)
#for each in report.warnings { warning(each) }
#if report.about != "" { text(11pt, report.about) }
#v(1em)
#grid(columns: (1.1in, 1fr), row-gutter: 9pt, ..for (name, fact) in report.facts {
  (text(11pt, fill: soft, name), text(11pt, fact))
})
#if report.headline != none {
  v(2em)
  block(width: 100%, inset: 12pt, fill: tint)[
    #text(22pt, fill: accent, weight: "bold", report.headline.last()) #h(0.8em) #text(12pt, report.headline.first())
  ]
}
#pagebreak()
#outline(title: "Contents", indent: 1.2em)
#for section in report.sections {
  pagebreak(weak: true)
  set-section(section, 1)
}
