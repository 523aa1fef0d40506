// A view that is one form and one result: Calculate and Conjecture.

import { bringIntoView, byId, draw, offerExamples, onSubmit, remember, valuesOf } from "./forms.js";
import { Task } from "./task.js";

export function askAndShow(job, form) {
  const result = byId("result");
  const task = new Task(job, form);
  remember(form, job);
  offerExamples(form);

  // The old result stays in sight, faded, but a verdict must never stand beside a text that it was not given for.
  form.addEventListener("input", () => {
    task.cancel();
    result.querySelector(".verdict")?.remove();
    result.classList.add("stale");
  });

  onSubmit(form, async () => {
    draw(result, "");
    const reply = await task.ask(valuesOf(form));
    if (!reply) return;
    draw(result, reply.html);
    bringIntoView(result);
    task.say(reply.summary);
  });
}
