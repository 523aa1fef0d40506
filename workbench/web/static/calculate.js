import { byId, draw, offerExamples, onSubmit, remember, searchable, valuesOf } from "./forms.js";
import { Task } from "./task.js";

const form = byId("calculation");
const result = byId("result");
const task = new Task("calculate", form);

remember(form, "calculate");
offerExamples(form);
searchable(byId("reference"));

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
