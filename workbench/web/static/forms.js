// What the views' forms share: their values, keeping those over a reload, examples, and searching a list.

export const byId = (id) => document.getElementById(id);

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

export function keep(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage is full or turned off. The page still works, and forgets on a reload.
  }
}

const named = (form) => [...form.querySelectorAll("[name]")];

export function valuesOf(form) {
  return Object.fromEntries(named(form).map((input) => [input.name, input.type === "checkbox" ? input.checked : input.value]));
}

/** Set a form's inputs. Those that `values` does not name go back to their defaults. */
export function fill(form, values) {
  for (const input of named(form)) {
    if (input.type === "checkbox") input.checked = values[input.name] ?? input.defaultChecked;
    else input.value = values[input.name] ?? input.defaultValue ?? "";
  }
}

/** Fill a form with what was last typed in it, and keep what is typed from now on. */
export function remember(form, key) {
  fill(form, recall(key) ?? {});
  form.addEventListener("input", () => keep(key, valuesOf(form)));
}

/** Call `act` when the form is sent, which Ctrl+Enter does from any of its inputs. */
export function onSubmit(form, act) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    form.requestSubmit();
  });
}

/** Let each example's button fill the form and send it. */
export function offerExamples(form) {
  for (const button of document.querySelectorAll("[data-example]")) {
    button.addEventListener("click", () => {
      fill(form, JSON.parse(button.dataset.example));
      form.dispatchEvent(new Event("input"));
      form.requestSubmit();
    });
  }
}

/** Show what the server has drawn, in which it has escaped everything that a user wrote. */
export function draw(element, html) {
  element.innerHTML = html;
  element.classList.remove("stale");
}

/** Scroll a little if a new result starts below the screen, as it does on a phone. */
export function bringIntoView(element) {
  const { top } = element.getBoundingClientRect();
  if (top > 0.85 * innerHeight) scrollBy(0, top - 0.5 * innerHeight);
}

/** Narrow the items of a list to those that hold every word in its search box. */
export function searchable(list) {
  const search = list.querySelector("#search");
  search.addEventListener("input", () => {
    const words = search.value.toLowerCase().split(/\s+/);
    for (const item of list.querySelectorAll("[data-item]")) {
      const text = `${item.dataset.item} ${item.textContent}`.toLowerCase();
      item.hidden = !words.every((word) => text.includes(word));
    }
    const showing = (within) => within.querySelectorAll("[data-item]:not([hidden])").length;
    for (const group of list.querySelectorAll("[data-group]")) group.hidden = !showing(group);
    byId("found").textContent = search.value.trim() && `${showing(list) || "Nothing"} found.`;
  });
}
