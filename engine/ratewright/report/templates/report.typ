// Typesets the items of pdf/items.py. Every text arrives as a JSON string, so none is read as markup.
#let report = json(bytes(sys.inputs.document))
#let accent = rgb("1f4e79")
#let soft = rgb("4a5462")
#let bad = rgb("a3202d")
#let tint = rgb("eef1f5")
#let small = 8.5pt // of every table and note: see fitting.py
#let on-a-manual-page = 10pt

#let running-header = context if counter(page).get().first() > 1 {
  let page-number = here().page()
  let headings = query(heading)
  let starts-here = headings.find(each => each.location().page() == page-number)
  let earlier = headings.filter(each => each.location().page() < page-number)
  let is-continued = starts-here == none or starts-here.location().position().y > 1.1in
  set text(small, fill: soft)
  grid(
    columns: (auto, 1fr), column-gutter: 2em, align: (left, right),
    [#if report.state != "" [#report.state #h(0.6em)] #report.number],
    if is-continued and earlier.len() > 0 [#earlier.last().body, continued],
  )
  v(-0.6em)
  line(length: 100%, stroke: 0.4pt + soft)
}

#set document(title: report.number + ": " + report.title, date: none)
#set page(
  paper: "us-letter",
  margin: (x: 0.65in, top: 0.9in, bottom: 0.8in),
  header: { context if here().page() == 1 { counter(page).update(report.first_page) }; running-header },
  footer: context {
    set text(small, fill: soft)
    if report.warnings.len() > 0 { text(fill: bad)[See the notice on page 1.] }
    h(1fr)
    [Page #counter(page).display()#if report.is_whole [ of #counter(page).final().first()]]
  },
)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: "en", ligatures: false, hyphenate: false)
#set par(spacing: 0.9em, leading: 0.5em)
#show heading.where(level: 1): set text(16pt, fill: accent)
#show heading.where(level: 2): set text(12pt)
#show heading: set block(above: 1.5em, below: 0.7em)

// A mark where a long word may break would be copied out after its letter, wherever that letter is printed.
#show sym.zws: box()

#let warning(body) = block(width: 100%, inset: 7pt, fill: rgb("fbeff0"), stroke: (left: 2pt + bad), body)

// A heading in another volume cannot be linked to, and its page is not known at first.
#let in-this-volume = report.items.filter(item => item.kind == "heading").map(item => item.id)
#let linked(id, body) = if id in in-this-volume { link(label(id), body) } else { body }
#let page-of(id) = if id in in-this-volume { context counter(page).at(label(id)).first() } else {
  box(width: 2.4em, str(report.pages.at(id, default: "")))
}

#let styled(cell) = {
  let (body, style, note) = cell
  if style == "noted" { return [#super(note)#h(1pt)#body] }
  if style == "total" { table.cell(stroke: (top: 0.4pt))[#if note != "" [#super(note)#h(1pt)]#strong(body)] }
  else if style == "see" {
    let id = report.anchors.at(note, default: none)
    if id == none or not (id in in-this-volume or id in report.pages or report.front != none) { body }
    else { linked(id)[#body#if body != "" [, ]page~#page-of(id)] }
  }
  else if style == "struck" { text(fill: soft, strike(body)) }
  else if style == "new" { if note != "" { text(fill: soft, strike(note)); [~~] }; underline(offset: 1.5pt, body) }
  else if style == "selected" { table.cell(fill: tint)[#super(note)#h(2pt)#strong(body)] }
  else if style == "failed" { text(fill: bad, strong(body)) }
  else { body }
}
#let set-cell(cell) = if type(cell) == str { cell } else { styled(cell) }

#let set-band(band, count) = {
  if band.title != "" {
    (table.header(level: 2, table.cell(colspan: count, align: left, fill: tint, strong(band.title))),)
  }
  band.cells.map(set-cell)
}

#let set-notes(it, width: auto, sticky: false) = {
  set text(small)
  set par(leading: 0.5em)
  block(width: width, sticky: sticky, above: 1em, below: 1.2em, breakable: it.breakable, grid(
    columns: (1.55in, 1fr), column-gutter: 8pt, row-gutter: 4.5pt,
    ..for (term, said) in it.items { (text(fill: soft, term), said) }.map(grid.cell.with(breakable: true)),
  ))
}

// A footer is never broken, so a long table's notes go in one with its last rows, and cannot start a page alone.
#let set-body(it) = {
  let count = it.widths.len()
  let cells = it.bands.map(band => set-band(band, count)).flatten()
  let rule = table.hline(stroke: 0.5pt)
  if it.notes == none { return (..cells, rule) }
  let cut = cells.len() - count * calc.clamp(calc.quo(it.bands.last().cells.len(), count) - 1, 0, 3)
  let notes = table.cell(colspan: count, align: left, inset: (x: 0pt, top: 1.2em), set-notes(it.notes, width: it.room * 1pt))
  (..cells.slice(0, cut), table.footer(repeat: false, ..cells.slice(cut), rule, notes))
}

#let set-grid(it, leads: false) = {
  let follows-figure = (false, ..it.right.windows(2).map(((before, own)) => before and not own))
  set text(if it.is_wide { on-a-manual-page } else { small })
  set par(leading: 0.4em)
  let gap = if it.is_roomy { 2.4em } else { 1.4em }
  block(width: it.room * 1pt, breakable: it.breakable, sticky: leads and not it.breakable, above: gap, below: 1.2em, {
    if it.caption != "" { block(sticky: true, below: 0.6em, strong(it.caption)) }
    let y = if it.is_roomy { 0.6em } else if it.is_wide { 0.24em } else { 0.28em }
    table(
      columns: it.widths.map(width => width * 1pt),
      align: it.right.map(is-right => if is-right { right } else { left }),
      inset: follows-figure.map(follows => (left: if follows { 1.1em } else { 0.3em }, right: 0.3em, y: y)),
      stroke: none,
      table.header(
        table.hline(stroke: 0.8pt),
        ..it.groups.map(((group, span)) => table.cell(colspan: span, align: center + bottom, inset: (bottom: 1pt),
          if group != "" { block(width: 100%, inset: (bottom: 3pt), stroke: (bottom: 0.3pt + soft), strong(group)) })),
        ..it.labels.map(((label, is-bold, number)) => table.cell(align: bottom, {
          if is-bold { strong(label) } else { label }
          if number != "" { linebreak(); number }
        })),
        table.hline(stroke: 0.5pt),
      ),
      ..set-body(it),
    )
    if it.note != "" { block(above: 0.6em, text(fill: soft, it.note)) }
  })
}

#let set-tables(tables, leads) = if tables.len() == 1 { set-grid(tables.first(), leads: leads) } else {
  block(breakable: false, sticky: leads, above: 1.2em, below: 1em, grid(
    columns: tables.len(), column-gutter: 16pt, ..tables.map(set-grid),
  ))
}

#let set-item(it) = {
  if it.kind == "heading" {
    if it.new_page { pagebreak(weak: true) }
    [#heading(level: it.level, it.title)#label(it.id)]
  }
  else if it.kind == "grid" { set-tables(it.tables, it.leads) }
  else if it.kind == "prose" { block(sticky: it.leads, par(for piece in it.pieces { set-cell(piece) })) }
  else if it.kind == "bullets" { block(sticky: it.leads, list(..it.items)) }
  else if it.kind == "legend" { set-notes(it, sticky: it.leads) }
  else if it.kind == "chart" {
    grid(columns: (1fr,) * it.across, row-gutter: 4pt, ..it.pictures.map(picture =>
      image(bytes(picture.svg), format: "svg", width: 100%, alt: "Chart: " + picture.description)))
  } else if it.style == "heading" { block(sticky: true, above: 1.2em, par(strong(it.text))) }
  else if it.style == "footing" { block(above: 1.5em, width: 100%, inset: (top: 5pt), stroke: (top: 0.4pt + soft), par(text(small, it.text))) }
  else if it.style == "warning" { warning(par(it.text)) }
  else { block(sticky: it.leads, par(if it.style == "small" { text(small, fill: soft, it.text) } else { it.text })) }
}

#let set-contents(entries) = for it in entries {
  let is-outer = it.level == 1
  block(above: if is-outer { 0.9em } else { 0.5em }, below: 0.5em, breakable: false, inset: (left: (it.level - 1) * 0.8em), par(
    hanging-indent: 1em,
    linked(it.id, text(weight: if is-outer { "bold" } else { "regular" })[
      #it.listed_as~#box(width: 1fr, repeat(gap: 0.2em)[.])#sym.wj~#page-of(it.id)
    ]),
  ))
}

#let set-front(it) = {
  let is-short = it.contents.len() <= 56 // enough to share the title's page
  v(if is-short { 0.3in } else { 1.3in })
  block(text(14pt, fill: soft, report.state))
  title(text(24pt, fill: accent, weight: "bold", report.title))
  line(length: 100%, stroke: 1pt + accent)
  if it.subtitle != "" { block(text(16pt, fill: accent, it.subtitle)) }
  for each in report.warnings { warning(each) }
  if it.about != "" { par(it.about) }
  v(1em)
  grid(columns: (auto, 1fr), column-gutter: 2em, row-gutter: 9pt,
    ..for (name, fact) in it.facts { (text(fill: soft, name), fact) })
  if it.headline != none {
    v(2em)
    block(width: 100%, inset: 12pt, fill: tint)[
      #text(22pt, fill: accent, weight: "bold", it.headline.last()) #h(0.8em) #text(12pt, it.headline.first())
    ]
  }
  if not is-short { pagebreak() }
  heading(bookmarked: false)[Contents]
  set text(9pt)
  set par(leading: 0.35em)
  let count = it.contents.len()
  // What follows long contents shares their last page, which could otherwise be nearly blank.
  if count > 96 { columns(2, gutter: 20pt, set-contents(it.contents)) } else {
    let halves = it.contents.chunks(if count > 16 { calc.ceil(count / 2) } else { 16 })
    grid(columns: (1fr,) * halves.len(), column-gutter: 20pt, ..halves.map(set-contents))
    pagebreak(weak: true)
  }
}

#if report.front != none { set-front(report.front) }
#for item in report.items { set-item(item) }
