// One exercise: reading answers as they are typed, marking them, hints and solutions.

import { Editor } from "./editor.js";
import { byId, draw, keep, onSubmit, recall, remember } from "./forms.js";
import { Task, whileTyping } from "./task.js";

const { exercise, variant } = byId("exercise").dataset;
const which = { exercise, variant };
const whole = byId("whole");

/** Let a form's button show and hide a solution. Gives a function that hides it. */
function offerSolution(form, values) {
  const button = form.querySelector(".reveal");
  const solution = form.querySelector(".solution");
  const task = new Task("solution", form);
  const show = (shown) => {
    solution.hidden = !shown;
    button.ariaExpanded = shown;
  };
  button.addEventListener("click", async () => {
    if (!solution.hidden) return show(false);
    const reply = await task.ask(values());
    if (!reply) return;
    draw(solution, reply.html);
    show(true);
  });
  return () => {
    task.cancel();
    show(false);
  };
}

class Part {
  constructor(form) {
    this.name = form.dataset.part;
    this.uses = JSON.parse(form.dataset.uses);
    this.form = form;
    remember(form, `answer:${exercise}:${variant}:${this.name}`);
    this.editor = new Editor(form.elements.answer);
    this.reading = form.querySelector(".reading");
    this.marking = new Task("mark", form);
    this.hinting = new Task("hint", form);
    this.hideSolution = offerSolution(form, () => ({ ...which, part: this.name, answers: answers([this]) }));
    form.querySelector(".hint").addEventListener("click", () => this.hint());
    form.addEventListener("input", () => edited(this));
    onSubmit(form, () => mark(this.marking, [this]));
  }

  get answer() {
    return this.editor.area.value;
  }

  async hint() {
    const hints = this.form.querySelector(".hints");
    const button = this.form.querySelector(".hint");
    if (button.ariaDisabled) return;
    const reply = await this.hinting.ask({ ...which, part: this.name, seen: hints.children.length });
    if (!reply) return;
    if (reply.html) draw(hints.appendChild(document.createElement("li")), reply.html);
    button.textContent = reply.more ? "Another hint" : hints.children.length ? "No more hints" : "No hint here";
    button.ariaDisabled = reply.more ? null : "true";
  }

  show(result) {
    this.editor.redraw();
    draw(this.form.querySelector(".marking"), result?.html ?? "");
    for (const { line, tone, verdict } of result?.lines ?? []) this.editor.mark(line, tone, verdict);
  }
}

const parts = [...document.querySelectorAll(".part")].map((form) => new Part(form));
const markingAll = new Task("mark", whole);

/** The answers to these parts, and to those that they build on. */
function answers(wanted) {
  const needed = parts.filter((part) => wanted.some(({ name, uses }) => name === part.name || uses.includes(part.name)));
  return Object.fromEntries(needed.map((part) => [part.name, part.answer]));
}

const unread = new Set(parts.filter((part) => part.answer));
const read = whileTyping(
  "read",
  () => ({ ...which, answers: answers([...unread]) }),
  (reply) => {
    for (const part of unread) {
      draw(part.reading, reply.error ? "" : reply.readings[part.name]);
      if (reply.error) part.reading.textContent = reply.error;
    }
    unread.clear();
  },
);

/** Marks must never stand beside an answer that they were not given for, nor beside one that follows from it. */
function edited(changed) {
  for (const part of parts.filter((part) => part === changed || part.uses.includes(changed.name))) {
    part.marking.cancel();
    part.show(null);
    if (part !== changed) part.hideSolution();
    part.reading.classList.add("stale");
    unread.add(part);
  }
  markingAll.cancel();
  byId("total").textContent = "";
  read();
}

const earned = new Map();

async function mark(task, wanted) {
  const reply = await task.ask({ ...which, answers: answers(wanted) });
  if (!reply) return;
  for (const part of wanted) {
    part.show(reply.parts[part.name]);
    earned.set(part.name, reply.parts[part.name].marks);
  }
  if (task === markingAll) byId("total").textContent = reply.total;
  const marks = Math.round(100 * [...earned.values()].reduce((sum, each) => sum + each)) / 100;
  if (marks >= (recall(`best:${exercise}`)?.marks ?? 0)) keep(`best:${exercise}`, { marks, out_of: reply.out_of });
}

onSubmit(whole, () => mark(markingAll, parts));
offerSolution(whole, () => which);
byId("fresh")?.addEventListener("click", () => location.assign(`?variant=${1 + Math.floor(Math.random() * 999999)}`));
if (unread.size) read();
