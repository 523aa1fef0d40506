#set page(paper: "a4", margin: 22mm, numbering: "1")
#set text(font: "Libertinus Serif", size: 11pt, lang: "en")
#set par(leading: 0.62em, spacing: 0.95em)
#set math.mat(column-gap: 0.7em)
#set table(stroke: none, inset: (x: 5pt, y: 4pt))
#show heading: set block(above: 1.5em, below: 0.85em)
#show heading.where(level: 1): set text(size: 18pt)
#show heading.where(level: 2): set text(size: 13pt)
#show raw: set text(size: 8.5pt)

// Shrinks what is wider than the line.
#let fit(body) = context {
  let (width, room) = (measure(body).width, 140mm)
  if width <= room { body } else { text(size: room / width * 1em, body) }
}
// A line is as tall as the matrices and fractions in it.
#let tall(body) = text(top-edge: "bounds", bottom-edge: "bounds", body)
#let shown(body) = pad(left: 1.5em, y: 0.15em, body)
#let step(indent, label, body) = pad(left: indent, {
  h(-indent)
  box(width: indent, align(right, text(fill: luma(40%), label) + h(0.55em)))
  body
})
#let ruled(columns, align, header, ..cells) = {
  set text(size: 10pt)
  table(
    columns: columns,
    align: align.map(side => side + horizon),
    fill: (_, y) => if calc.even(y) and y > 0 { luma(96%) },
    table.hline(stroke: 0.8pt),
    ..if header.len() > 0 { (table.header(..header.map(strong), table.hline(stroke: 0.4pt)),) },
    ..cells,
    table.hline(stroke: 0.8pt),
  )
}
#let picture(svg, width, caption) = block(width: 100%, breakable: false, above: 1.4em, below: 1.4em, align(center, {
  image(bytes(svg), format: "svg", width: width)
  text(size: 10pt, fill: luma(40%), caption)
}))
