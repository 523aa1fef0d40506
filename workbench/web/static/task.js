// Asking the server. Only the latest question of a task is ever answered, in whatever order the replies arrive.

const UNREACHABLE = "The workbench does not answer. Is “workbench serve” still running? What you typed is kept.";
const PATIENCE = 400; // Milliseconds before "Working…" and the Stop button appear.

async function post(job, values, signal) {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(`/api/${job}`, { method: "POST", headers, body: JSON.stringify(values), signal });
    return await response.json();
  } catch {
    return { error: UNREACHABLE };
  }
}

/** One kind of request. Its progress and its errors show in `place`, which is usually a form. */
export class Task {
  #request = null;

  constructor(job, place) {
    this.job = job;
    this.place = place;
    this.status = place.querySelector(".status");
    this.stop = place.querySelector(".stop");
    this.stop?.addEventListener("click", () => {
      if (!this.#request) return;
      this.cancel();
      this.say("Stopped.");
    });
  }

  /** The reply; or null if it is an error, which is shown, or if the question is no longer wanted. */
  async ask(values) {
    this.cancel();
    const request = (this.#request = new AbortController());
    const timer = setTimeout(() => this.#request === request && this.#showWorking(true), PATIENCE);
    const reply = await post(this.job, values, request.signal);
    clearTimeout(timer);
    if (this.#request !== request) return null;
    this.#request = null;
    this.#showWorking(false);
    if (reply.error) this.#showError(reply);
    return reply.error ? null : reply;
  }

  /** Forget the question that is under way, and the errors of the last one. */
  cancel() {
    this.#request?.abort();
    this.#request = null;
    this.#showWorking(false);
    for (const message of this.place.querySelectorAll(".error")) message.textContent = "";
    for (const input of this.place.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  }

  say(sentence) {
    if (this.status) this.status.textContent = sentence;
  }

  #showWorking(working) {
    this.say(working ? "Working…" : "");
    if (!this.stop) return;
    if (!working && document.activeElement === this.stop) this.place.querySelector(".primary")?.focus();
    this.stop.hidden = !working;
  }

  #showError({ error, input }) {
    const own = input && this.place.querySelector(`#${input}-error`);
    const message = own || this.place.querySelector(".error.general") || this.place.querySelector(".error");
    message.closest("details")?.setAttribute("open", "");
    message.textContent = error;
    if (own) this.place.querySelector(`#${input}`).setAttribute("aria-invalid", "true");
  }
}

/** For what is asked at every keystroke: one request at a time, and `show` gets only a reply that is still current. */
export function whileTyping(job, values, show) {
  let edits = 0;
  let waiting = false;
  let timer;
  async function send() {
    if (waiting) return;
    waiting = true;
    const sent = edits;
    const reply = await post(job, values());
    waiting = false;
    if (sent === edits) show(reply);
    else send();
  }
  return () => {
    edits += 1;
    clearTimeout(timer);
    timer = setTimeout(send, 200);
  };
}
