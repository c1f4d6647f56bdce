// @ts-check
// The service's faults, beside their inputs and in the form's own words.
import { h } from "../dom.js";
import { COLUMNS } from "./axle_table.js";

/**
 * @typedef {{ field: string, message: string }} Fault
 * @typedef {Error & { faults?: Fault[] }} Refusal
 */

/** @type {Record<string, string>} */
const LABELS = {
  ...COLUMNS,
  vehicle: "Truck",
  height_ft: "Height",
  overall_width_ft: "Overall width",
  route: "Route",
  from_mrm: "From MRM",
  to_mrm: "To MRM",
  policy: "Policy",
  permit_type: "Type",
  start_date: "First day",
  end_date: "Last day",
  reference: "Reference",
};
const BLANK = /^Expected a number, not ""\.$|^'' is not a .*/;

/**
 * A sentence of the service's, with the form's label for any field that it names.
 * @param {string} sentence
 */
export function withLabels(sentence) {
  return sentence.replace(/\b[a-z]+(_[a-z]+)+\b/g, (name) =>
    Object.hasOwn(LABELS, name) ? `“${LABELS[name]}”` : name,
  );
}

/** @param {Fault} fault */
function messageOf({ field, message }) {
  if (message === "The list is empty.") return field === "route.counties" ? "Choose a county." : "This is blank.";
  return withLabels(message.replace(BLANK, "This is blank."));
}

/**
 * `vehicle.axle_weights_lb.1` is "Axle 2: Weight (lb)". A place in a pasted table is in words already.
 * @param {string} field
 */
function labelOf(field) {
  const steps = field.split(".");
  const named = steps.findLastIndex((step) => Object.hasOwn(LABELS, step));
  if (named < 0) return field;
  const [name, index] = steps.slice(named);
  return name in COLUMNS && index ? `Axle ${Number(index) + 1}: ${LABELS[name]}` : LABELS[name];
}

/**
 * The same refusal, for showing away from the inputs.
 * @param {Refusal} error
 */
export function inWords(error) {
  const faults = error.faults?.map((fault) => ({ field: labelOf(fault.field), message: messageOf(fault) }));
  return Object.assign(new Error(error.message), { faults });
}

/**
 * The field's input, or else the nearest thing that holds it.
 * @param {HTMLElement} form
 * @param {string} field
 */
function placeOf(form, field) {
  for (const steps = field.split("."); steps.length > 0; steps.pop()) {
    const place = form.querySelector(`[data-field="${CSS.escape(steps.join("."))}"]`);
    if (place) return place;
  }
  return null;
}

/**
 * @param {Element} place
 * @param {Fault} fault
 * @param {string} id
 */
function mark(place, fault, id) {
  const note = h("span", { class: "fault", id }, messageOf(fault));
  place.after(note);
  if (place.tagName !== "TABLE") place.setAttribute("aria-invalid", "true");
  place.setAttribute("aria-describedby", `${place.getAttribute("aria-describedby") ?? ""} ${id}`.trim());
}

/** @param {HTMLElement} form */
function clearMarks(form) {
  for (const note of form.querySelectorAll(".fault")) note.remove();
  for (const place of form.querySelectorAll("[aria-describedby]")) {
    place.removeAttribute("aria-invalid");
    place.removeAttribute("aria-describedby");
  }
}

/**
 * Does the work, and marks on the form whatever the service refuses. Faults with no place there are thrown on.
 * @template Result
 * @param {HTMLElement} form
 * @param {string} outcome What a refusal means, as a sentence.
 * @param {() => Promise<Result>} work
 */
export async function markingFaults(form, outcome, work) {
  clearMarks(form);
  try {
    return await work();
  } catch (error) {
    const { faults } = /** @type {Refusal} */ (error);
    if (!faults?.length) throw error;
    const unplaced = [];
    for (const [index, fault] of faults.entries()) {
      const place = placeOf(form, fault.field);
      if (place) mark(place, fault, `fault-${index}`);
      else unplaced.push(fault);
    }
    /** @type {HTMLElement | null} */ (form.querySelector("[aria-invalid]"))?.focus();
    form.querySelector(".fault")?.scrollIntoView({ block: "nearest" });
    throw inWords(Object.assign(new Error(`${outcome} Mend what is marked.`), { faults: unplaced }));
  }
}
