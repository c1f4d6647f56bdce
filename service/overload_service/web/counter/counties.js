// @ts-check
// Counties by name, and the kind of route that is whole counties.
import { choice, h, soft } from "../dom.js";

/**
 * @import { Route } from "../roads.js"
 * @typedef {{ code: string, name: string }} County
 */

export const ONLY_CODES =
  "The counties' numbers are FIPS codes. An engineer can upload county outlines to get their names.";

/** @param {County[]} counties */
export const lackNames = (counties) => counties.some(({ code, name }) => code === name);

/** @param {string} name */
const plain = (name) => name.toLowerCase().replace(/ county$/, "");

/**
 * A request may give a county by its code. One that is not listed stays as it was written.
 * @param {string | number} written
 * @param {County[]} counties
 */
export function countyName(written, counties) {
  const text = String(written);
  const wanted = /^\d{1,5}$/.test(text) ? text.slice(-3).padStart(3, "0") : null; // it may start with its state's
  const county = counties.find(({ code, name }) => code === wanted || plain(name) === plain(text));
  return county?.name ?? text;
}

/**
 * The names may be the default policy's, which another policy does not know. Every policy reads codes.
 * @param {Route} route
 * @param {County[]} counties
 * @returns {Route}
 */
export function withCountyCodes(route, counties) {
  const codeOf = (/** @type {string | number} */ name) => counties.find((county) => county.name === name)?.code ?? name;
  return {
    ...route,
    counties: route.counties?.map(codeOf),
    segments: route.segments?.map((segment) => ({ ...segment, county: segment.county && codeOf(segment.county) })),
  };
}

/**
 * The names to choose from, with any kept one that the list lacks, so that it is not dropped unseen.
 * @param {County[]} counties
 * @param {string[]} kept
 */
export function countyChoices(counties, kept) {
  return [...new Set([...counties.map(({ name }) => name), ...kept])];
}

/**
 * @param {County[]} counties
 * @param {(string | number)[]} kept
 */
export function countiesEditor(counties, kept) {
  const ticked = kept.map((written) => countyName(written, counties));
  const boxes = countyChoices(counties, ticked).map((name) =>
    choice(name, { type: "checkbox", value: name, checked: ticked.includes(name) }),
  );
  const chosen = () => boxes.filter((box) => box.control.checked).map((box) => box.control.value);
  const summary = h("p", { class: "soft", role: "status" });
  function onchange() {
    summary.textContent = `Chosen: ${chosen().join(", ") || "none"}.`;
  }
  onchange();
  const group = h(
    "fieldset",
    { "data-field": "route.counties", tabindex: -1, onchange },
    h("legend", null, "Counties, for state routes off the Interstate"),
    lackNames(counties) && soft(ONLY_CODES),
    h("div", { class: "counties" }, boxes),
    summary,
  );
  return { element: h("div", null, group), route: () => ({ counties: chosen() }) };
}
