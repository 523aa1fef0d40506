// The list of exercises, each with the best marks that it has had in this browser.

import { byId, recall, searchable } from "./forms.js";

searchable(byId("exercises"));

for (const link of document.querySelectorAll("[data-id]")) {
  const best = recall(`best:${link.dataset.id}`);
  if (!best) continue;
  const score = Object.assign(document.createElement("span"), { className: "badge score" });
  score.textContent = `best ${best.marks} of ${best.out_of}`;
  score.dataset.tone = best.marks === best.out_of ? "good" : "warning";
  link.after(score);
}
