// Lays out the blocks that outputs/pdf.py passes as JSON.
#let data = json(bytes(sys.inputs.data))
#let ink = rgb("#17456b")

#set document(title: data.title, date: none)
#set page(
  paper: "a4",
  flipped: data.landscape,
  margin: (x: 16mm, y: 18mm),
  footer: context text(8pt, gray.darken(30%))[#data.title #h(1fr) #counter(page).display("1 / 1", both: true)],
  background: if data.watermark != "" { rotate(-35deg, text(100pt, luma(230), weight: "bold", data.watermark)) },
)
#set text(lang: data.language, size: 9.5pt, number-width: "tabular", ligatures: false)
#show heading: set text(ink)
#show heading: set block(above: 1.5em, below: 0.8em)

#text(20pt, ink, weight: "bold", data.title)

#for (index, part) in data.blocks.enumerate() {
  if part.starts_page { pagebreak() }
  if part.heading != "" { heading(level: part.level, outlined: part.level == 1, part.heading) }
  if part.text != "" { block(sticky: part.rows.len() > 0, part.text) }
  if part.facts.len() > 0 {
    block(breakable: false, grid(
      columns: (28mm, 1fr),
      row-gutter: 0.65em,
      ..part.facts.map(((label, value)) => (text(gray.darken(45%), label), value)).flatten(),
    ))
  }
  if part.rows.len() > 0 {
    let last = part.rows.len()
    set text(8.5pt)
    // A word too long for its column may break anywhere. Boxes allow that, and add nothing to the text.
    show regex("\\S{25,}"): word => {
      if word.text.match(regex("^[0-9a-f]{64}$")) == none { word.text.clusters().map(box).join() } else { word }
    }
    show table.cell: it => if it.y == 0 or (part.has_total and it.y == last) { strong(it) } else { it }
    table(
      columns: part.is_wide.map(wide => if wide { 1fr } else { auto }),
      align: part.is_number.map(number => if number { right } else { left }),
      inset: (x: 4.5pt, y: 3.5pt),
      stroke: (_, y) => (bottom: if y == 0 { 0.7pt + ink } else { 0.3pt + luma(205) }),
      table.header(..part.headers),
      ..part.rows.flatten(),
    )
  }
  if index == 0 and data.contents { outline(title: "Contents"); pagebreak() }
}
