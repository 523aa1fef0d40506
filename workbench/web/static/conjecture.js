import { askAndShow } from "./asking.js";
import { byId, keep, recall, valuesOf } from "./forms.js";

const form = byId("conjecture");
askAndShow("conjecture", form);

byId("prove").addEventListener("click", () => {
  keep("prove", { ...valuesOf(form), theorem: "", proof: recall("proof:") ?? "" });
  location.assign("/prove");
});
