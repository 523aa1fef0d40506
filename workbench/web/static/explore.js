// The address holds what is shown (?n=7&field=2&g=x-1), so that reloading and going back both work.

import { byId, draw, fill, keep, offerExamples, onSubmit, recall, remember, valuesOf } from "./forms.js";
import { Task } from "./task.js";

const [form, channel, decoding] = ["census", "channel", "decoding"].map(byId);
const listing = new Task("census", form);
const opening = new Task("code", byId("opening"));
const sending = new Task("received-word", channel);
const decoder = new Task("decoding", decoding);
let census = null; // The inputs whose codes are shown, whatever has been typed since.
let code = null;
let followed = null;

function entry({ number, link, parameters, generator, names }) {
  const item = byId("entry").content.cloneNode(true);
  item.querySelector("a").href = link;
  item.querySelector(".number").textContent = number;
  item.querySelector("b").textContent = parameters;
  item.querySelector(".names").textContent = names;
  draw(item.querySelector(".workbench"), generator);
  return item;
}

function closeCode() {
  for (const task of [opening, sending, decoder]) task.cancel();
  byId("code").hidden = byId("decoder").hidden = true;
}

async function showCensus(inputs) {
  census = null;
  closeCode();
  byId("codes").hidden = true;
  const reply = await listing.ask(inputs);
  if (!reply) return false;
  census = inputs;
  draw(byId("factors"), reply.factors);
  draw(byId("working").lastElementChild, reply.working);
  byId("working").hidden = !reply.working;
  byId("summary").textContent = reply.summary;
  draw(byId("lattice"), reply.lattice);
  // A wide picture scrolls sideways before its labels get too small to read.
  const width = byId("lattice").querySelector("svg")?.getAttribute("width") ?? 0;
  byId("lattice").style.setProperty("--legible", `${0.7 * width}px`);
  for (const link of byId("lattice").querySelectorAll("a")) {
    const tip = document.createElementNS(link.namespaceURI, "title");
    tip.textContent = `${link.lastElementChild.textContent} code with g(x) = ${generatorOf(link)}`;
    link.prepend(tip);
  }
  byId("list").replaceChildren(...reply.codes.map(entry));
  byId("codes").hidden = false;
  listing.say(reply.count);
  return true;
}

const generatorOf = (link) => new URLSearchParams(link.getAttribute("href")).get("g");

async function showCode(g) {
  closeCode();
  for (const link of byId("codes").querySelectorAll("a")) link.ariaCurrent = generatorOf(link) === g ? "true" : null;
  if (g === null) return;
  code = { n: census.n, field: census.field, g };
  byId("code-title").textContent = "The code";
  draw(byId("facts"), "");
  byId("code").hidden = false;
  const reply = await opening.ask(code);
  if (!reply) return;
  draw(byId("code-title"), reply.title);
  draw(byId("facts"), reply.html);
  fill(channel, { errors: reply.errors });
  fill(decoding, { method: reply.method });
  byId("sent").textContent = "";
  draw(byId("decoded"), "");
  byId("decoder").hidden = false;
  byId("code-title").focus({ preventScroll: true });
  byId("code").scrollIntoView();
  const typed = recall("decoding");
  if (typed?.code !== JSON.stringify(code)) return send();
  fill(decoding, typed);
  decode();
}

async function send() {
  const seed = Math.floor(Math.random() * 2 ** 32);
  const reply = await sending.ask({ ...code, ...valuesOf(channel), seed });
  if (!reply) return;
  decoding.elements.word.value = reply.word;
  byId("sent").textContent = `${reply.sent} was sent, and arrived with ${reply.errors} of its symbols changed.`;
  decode();
}

async function decode() {
  draw(byId("decoded"), "");
  const reply = await decoder.ask({ ...code, ...valuesOf(decoding) });
  if (!reply) return;
  draw(byId("decoded"), reply.html);
  decoder.say(reply.summary);
}

async function followAddress() {
  followed = location.search;
  const { n, field = "2", k = "", g = null } = Object.fromEntries(new URLSearchParams(location.search));
  const inputs = { n, field, k };
  if (JSON.stringify(inputs) === JSON.stringify(census) || (await showCensus(inputs))) showCode(g);
}

function go(values) {
  const address = `?${new URLSearchParams(values)}`;
  if (address !== location.search) history.pushState(null, "", address);
  followAddress();
}

function fillFromAddress() {
  const values = new URLSearchParams(location.search);
  if (values.has("n")) fill(form, Object.fromEntries(values));
  return values.has("n");
}

remember(form, "explore");
offerExamples(form);
onSubmit(form, () => {
  census = null;
  go(valuesOf(form));
});
onSubmit(channel, send);
onSubmit(decoding, decode);
decoding.addEventListener("input", (event) => {
  keep("decoding", { ...valuesOf(decoding), code: JSON.stringify(code) });
  sending.cancel();
  decoder.cancel();
  byId("decoded").classList.add("stale");
  if (event.target.name === "word") byId("sent").textContent = "";
  else decode();
});
byId("codes").addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go({ ...census, g: generatorOf(link) });
});
addEventListener("popstate", () => location.search !== followed && fillFromAddress() && followAddress());

if (!fillFromAddress()) history.replaceState(null, "", `?${new URLSearchParams(valuesOf(form))}`);
followAddress();
