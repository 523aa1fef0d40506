// A text area that grows with its text, numbers its lines, and can show a verdict beside each.

const SIGNS = { good: "✓", warning: "?", bad: "✗", quiet: "·" };

export class Editor {
  constructor(area) {
    this.area = area;
    this.lines = Object.assign(document.createElement("div"), { className: "lines", ariaHidden: "true" });
    const frame = Object.assign(document.createElement("div"), { className: "editor" });
    area.replaceWith(frame);
    frame.append(this.lines, area);
    area.addEventListener("input", () => this.redraw());
    this.redraw();
  }

  /** Copy the text. Every verdict goes, since it was about another text. */
  redraw() {
    const lines = document.createDocumentFragment();
    for (const line of this.area.value.split("\n")) {
      lines.append(Object.assign(document.createElement("div"), { textContent: line }));
    }
    this.lines.replaceChildren(lines);
  }

  /** Put a verdict beside a line, counted from 1. */
  mark(number, tone, verdict) {
    const line = this.lines.children[number - 1];
    if (line) Object.assign(line.dataset, { tone, verdict, sign: SIGNS[tone] });
  }
}
