// @ts-check
// Copies a model to a twin, or to bridges built from the same standard plan.
import { get, isEngineer, path, post } from "../api.js";
import { choice, empty, field, h, link, output, row, section, showing, soft, submit, table } from "../dom.js";
import { count, words } from "../words.js";

/**
 * @typedef {object} Alike
 * @property {string} id
 * @property {string} name
 * @property {number | null} year_built
 * @property {boolean} is_twin
 * @property {boolean} has_model
 * @property {string[]} differences
 * @typedef {{ id: string, revision: number, doubts: string[] }} Copy
 */

/** @param {{ id: string }} bridge */
const bridgeLink = (bridge) => link(path`bridges/${bridge.id}`, bridge.id, null);

/** @param {string[]} clauses */
function sentences(clauses) {
  return clauses.map((clause) => h("div", null, `${words(clause[0])}${clause.slice(1)}.`));
}

/** @type {[string, (bridge: Alike) => unknown, string?][]} */
const ALIKE = [
  [
    "Copy",
    (bridge) => choice("", { type: "checkbox", name: "to", value: bridge.id, "aria-label": `Copy to ${bridge.id}` }),
  ],
  ["Bridge", (bridge) => [bridgeLink(bridge), h("div", { class: "soft" }, bridge.name)]],
  ["Likeness", (bridge) => (bridge.is_twin ? "Twin" : "Same kind and span")],
  ["Built", (bridge) => bridge.year_built],
  ["Has a model", (bridge) => (bridge.has_model ? "Yes" : "No")],
  [
    "How its record differs",
    (bridge) => (bridge.differences.length > 0 ? sentences(bridge.differences) : "It agrees."),
    "wordy",
  ],
];

/** @param {Copy} copy */
function standing(copy) {
  if (copy.doubts.length === 0) return "The model is in use.";
  return [h("strong", null, "Referred until an engineer confirms it."), sentences(copy.doubts)];
}

/** @param {Copy[]} copies */
function outcome(copies) {
  const columns = [
    ["Bridge", bridgeLink],
    ["Standing", standing],
  ];
  return [h("h3", null, `Copied to ${count(copies.length, "bridge")}`), table("Copies", columns, copies)];
}

/** @param {string} number */
export async function copiesView(number) {
  if (!isEngineer()) throw new Error("Only an engineer can copy a model.");
  const address = path`bridges/${number}`;
  const [bridge, { bridges }] = await Promise.all([get(address, undefined), get(`${address}/alike`, undefined)]);
  const result = output();
  const onsubmit = showing(result, async () => {
    const entered = new FormData(form);
    const others = String(entered.get("others")).split(",");
    const to = [...entered.getAll("to").map(String), ...others].map((each) => each.trim()).filter(Boolean);
    if (to.length === 0) throw new Error("Choose at least one bridge.");
    const request = { to, revision: bridge.revision, replace_models: entered.has("replace") };
    const { copies } = await post(`${address}/copies`, request).catch((error) => {
      for (const fault of error.faults ?? []) fault.field = to[Number(fault.field.split(".")[1])] ?? "";
      throw error;
    });
    form.reset();
    return outcome(copies);
  });
  const form = h(
    "form",
    { onsubmit },
    bridges.length > 0 ? table("Alike bridges", ALIKE, bridges) : empty("No other record has its kind and span."),
    row(field("Other structure numbers, between commas", h("input", { name: "others" }))),
    choice("Replace the models that they have", { type: "checkbox", name: "replace" }),
    row(submit("Copy the model")),
    result,
  );
  const caution = "Records that agree do not prove that two bridges share a plan, so look at the plans. ";
  return [
    h("h1", null, `Copy the model of bridge ${bridge.id}`),
    soft(link(address, "The bridge's page", null)),
    section(
      "Twins and bridges like it",
      soft(caution, "A copy whose record differs is referred until it is confirmed."),
      form,
    ),
  ];
}
