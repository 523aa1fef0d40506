import { Editor } from "./editor.js";
import { bringIntoView, byId, draw, keep, offerExamples, onSubmit, recall, remember, searchable, valuesOf } from "./forms.js";
import { Task } from "./task.js";

const form = byId("proving");
const { theorem, proof } = form.elements;
const [result, model, reveal] = ["result", "model", "reveal"].map(byId);
const checking = new Task("prove", form);
const stating = new Task("theorem", byId("choice"));

if (!recall("prove")) keep("prove", { theorem: "plotkin-bound" });
remember(form, "prove");
offerExamples(form);
searchable(byId("reference"));
const editor = new Editor(proof);
let stated = null;

function showModel(shown) {
  model.hidden = !shown;
  reveal.ariaExpanded = shown;
}

async function state() {
  if (stated === theorem.value) return;
  stated = theorem.value;
  stating.cancel();
  draw(byId("statement"), "");
  showModel(false);
  reveal.hidden = true;
  byId("own").hidden = stated !== "";
  const reply = stated && (await stating.ask({ theorem: stated }));
  if (!reply) return;
  draw(byId("statement"), reply.html);
  draw(model, reply.proof);
  reveal.hidden = !reply.proof;
}

// Each theorem keeps its own draft. This runs before the form's listeners do.
theorem.addEventListener("input", () => (proof.value = recall(`proof:${theorem.value}`) ?? ""));

// A verdict must never stand beside a text that it was not given for.
form.addEventListener("input", (event) => {
  if (event.target !== form) keep(`proof:${theorem.value}`, proof.value); // An example does not replace a draft.
  checking.cancel();
  editor.redraw();
  result.querySelector(".verdict")?.remove();
  result.classList.add("stale");
  state();
});

onSubmit(form, async () => {
  draw(result, "");
  editor.redraw();
  const reply = await checking.ask(valuesOf(form));
  if (!reply) return;
  for (const { line, tone, verdict } of reply.lines) editor.mark(line, tone, verdict);
  draw(result, reply.html);
  bringIntoView(result);
  checking.say(reply.summary);
});

reveal.addEventListener("click", () => showModel(model.hidden));
state();
