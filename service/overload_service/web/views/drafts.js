// @ts-check
// Keeps what is typed in a form until that form is sent, so that drawing the page again loses none of it.
import { session } from "../api.js";
import { button, h, notice, row } from "../dom.js";

/**
 * @typedef {HTMLInputElement | HTMLSelectElement} Control
 * @typedef {{ value: string, checked: boolean, shown: string }} Entry
 * @typedef {object} Subject What a form is about. Its typing returns only to a form with the same subject.
 * @property {string} bridge
 * @property {string} form Which of that bridge's forms it is.
 * @property {number} [revision] Of the bridge, where the form is sent against one.
 * @property {string} [screening] Where the form is in a review. Other typing is dropped when the engineer leaves.
 * @typedef {{ subject: Subject, author: string, entries: Map<string, Entry> }} Draft
 */

/** @type {Map<string, Draft>} */
const drafts = new Map();
/** @type {WeakMap<Element, string>} */
const keys = new WeakMap();
/** @type {WeakMap<Element, number | undefined>} */
const revisions = new WeakMap();

const author = () => /** @type {any} */ (session.caller).name;

/** @param {Element} form */
const controlsOf = (form) => /** @type {Control[]} */ ([...form.querySelectorAll("input, select")]);

/** @param {Element} control */
function labelOf(control) {
  const label = control.closest("label");
  return (label?.querySelector("span") ?? label)?.textContent ?? "";
}

/**
 * @param {Control} control
 * @returns {Entry}
 */
function entryOf(control) {
  const { value } = control;
  if (control instanceof HTMLSelectElement) {
    return { value, checked: false, shown: value && control.selectedOptions[0].text };
  }
  if (control.type === "checkbox") return { value, checked: control.checked, shown: control.checked ? "ticked" : "" };
  return { value, checked: false, shown: value };
}

/**
 * @param {HTMLFormElement} form
 * @param {Subject} subject
 */
export function keepDraft(form, subject) {
  const key = JSON.stringify([author(), subject.screening, subject.bridge, subject.form]);
  keys.set(form, key);
  revisions.set(form, subject.revision);
  form.addEventListener("input", (event) => {
    const control = /** @type {Control} */ (event.target);
    const draft = drafts.get(key) ?? { subject, author: author(), entries: new Map() };
    draft.entries.set(labelOf(control), entryOf(control));
    drafts.set(key, draft);
  });
}

/** @param {HTMLFormElement} form One that has been recorded. */
export function forgetDraft(form) {
  drafts.delete(keys.get(form) ?? "");
}

/**
 * Opens the disclosures that hide it.
 * @param {Element} element
 */
export function reveal(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }
}

/**
 * Fills the forms in, and sends none of them. What was typed for an earlier revision is only shown.
 * @param {Element} within
 */
export function restoreDrafts(within) {
  for (const form of within.querySelectorAll("form")) {
    const draft = drafts.get(keys.get(form) ?? "");
    if (!draft) continue;
    reveal(form);
    if (draft.subject.revision !== revisions.get(form)) {
      forgetDraft(form);
      form.prepend(
        notice([`The bridge has changed since you typed this, so enter it again. ${inWords(draft)}`], "caution"),
      );
      continue;
    }
    for (const control of controlsOf(form)) {
      const entry = draft.entries.get(labelOf(control));
      if (!entry) continue;
      Object.assign(control, control.type === "checkbox" ? { checked: entry.checked } : { value: entry.value });
      control.dispatchEvent(new Event("change"));
    }
  }
}

/**
 * The control of the new page that stands for one of the old.
 * @param {Element} within
 * @param {Element} control
 */
export function counterpart(within, control) {
  const oldForm = control.closest("form");
  const key = oldForm && keys.get(oldForm);
  if (!key || !drafts.has(key)) return undefined;
  const form = [...within.querySelectorAll("form")].find((each) => keys.get(each) === key);
  return form && controlsOf(form).find((each) => labelOf(each) === labelOf(control));
}

/** @param {Draft} draft */
function inWords({ entries }) {
  const filled = [...entries].filter(([, entry]) => entry.shown !== "");
  return filled.map(([label, entry]) => `${label}: ${entry.shown}`).join("; ");
}

/**
 * What was typed in a review for bridges that can no longer be decided there.
 * @param {string} screening
 * @param {string[]} waiting The bridges that still can.
 */
export function strandedDrafts(screening, waiting) {
  const stranded = [...drafts].filter(([, draft]) => {
    const isHere = draft.author === author() && draft.subject.screening === screening;
    return isHere && !waiting.includes(draft.subject.bridge) && inWords(draft) !== "";
  });
  if (stranded.length === 0) return null;
  function discard() {
    for (const [key] of stranded) drafts.delete(key);
    element.remove();
  }
  const lines = stranded.map(([, draft]) => h("li", null, `Bridge ${draft.subject.bridge}. ${inWords(draft)}`));
  const element = h(
    "div",
    { class: "notice caution screen-only", role: "status" },
    h("strong", null, "This typing was not recorded. "),
    "Its bridge no longer waits in this screening, and nothing is carried to another.",
    h("ul", null, lines),
    row(button("Discard it", discard, null)),
  );
  return element;
}

addEventListener("hashchange", () => {
  for (const [key, draft] of drafts) {
    if (!draft.subject.screening) drafts.delete(key);
  }
});
