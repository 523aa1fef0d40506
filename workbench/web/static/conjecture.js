import { byId, draw, keep, offerExamples, onSubmit, recall, remember, valuesOf } from "./forms.js";
import { Task } from "./task.js";

const form = byId("conjecture");
const result = byId("result");
const task = new Task("conjecture", form);

remember(form, "conjecture");
offerExamples(form);

form.addEventListener("input", () => {
  task.cancel();
  result.classList.add("stale");
});

onSubmit(form, async () => {
  draw(result, "");
  const reply = await task.ask(valuesOf(form));
  if (!reply) return;
  draw(result, reply.html);
  task.say(reply.summary);
});

byId("prove").addEventListener("click", () => {
  keep("prove", { ...valuesOf(form), theorem: "", proof: recall("proof:") ?? "" });
  location.assign("/prove");
});
