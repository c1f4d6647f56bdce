// @ts-check
// How many permits need an engineer, and the bridges that send them.
import { get, isEngineer, path } from "../api.js";
import { empty, failure, fill, h, link, section, soft, table } from "../dom.js";
import { cannotDescribe, kindNotOffered, uploadAModel } from "../editor/scope.js";
import { reasonInWords } from "../record/names.js";
import { figure, where } from "../words.js";
import { FACTS } from "./remedies.js";

/**
 * @typedef {{ starts_on: string, issued: number, referred: number, refused: number, share_issued: number | null }} Week
 * @typedef {{ kind: string, text: string }} Remedy
 * @typedef {object} Bottleneck
 * @property {string} id
 * @property {string} name
 * @property {string | null} highway
 * @property {number | null} mrm
 * @property {number} held_up
 * @property {number} waiting
 * @property {number} ordinary_trucks_stopped
 * @property {string} reason
 * @property {Remedy[]} remedies
 */

/** @param {Week} week */
function share(week) {
  if (week.share_issued === null) return "–";
  const label = `Share issued in the week of ${week.starts_on}`;
  return [h("meter", { value: week.share_issued, "aria-label": label }), ` ${figure(100 * week.share_issued)}%`];
}

/** @type {[string, (week: Week) => unknown, string?][]} */
const WEEKS = [
  ["Week of", (week) => week.starts_on, "whole"],
  ["Without an engineer", share, "whole"],
  ["Issued", (week) => figure(week.issued), "number"],
  ["Referred", (week) => figure(week.referred), "number"],
  ["Refused outright", (week) => figure(week.refused), "number"],
];

/** @param {Bottleneck} bridge */
function identity(bridge) {
  const name = h("div", { class: "soft" }, bridge.name);
  return [link(path`bridges/${bridge.id}`, bridge.id, null), h("div", null, where(bridge)), name];
}

/**
 * Where an engineer carries it out. Null for a kind that this page does not know.
 * @param {string} bridge
 * @param {string} kind
 */
function addressOf(bridge, kind) {
  if (kind in FACTS) return path`bridges/${bridge}/findings/${kind}`;
  if (kind === "standing_approval") return path`reviews/at/${bridge}`;
  if (kind === "confirm_model") return path`bridges/${bridge}`;
  return kind === "correct_record" ? "upload" : null;
}

/**
 * Only the bridge's record says whether the editor can describe it.
 * @param {string} id
 */
async function modelling(id) {
  const bridge = await get(path`bridges/${id}`, undefined);
  const kind = kindNotOffered(bridge);
  if (kind) return [`${cannotDescribe(kind)} To model it, `, uploadAModel(), "."];
  const text = bridge.members.length > 0 ? "Edit its model" : "Model it";
  return [link(path`bridges/${id}/model`, text, { "aria-label": `${text}: bridge ${id}` }), "."];
}

/** @param {Bottleneck} bridge */
function remedyLinks({ id, remedies }) {
  const items = remedies
    .filter((remedy) => remedy.kind !== "model")
    .map(({ kind, text }) => {
      const address = addressOf(id, kind);
      return h("li", null, address ? link(address, text, null) : text);
    });
  const model = h("li", null, "…");
  modelling(id)
    .catch(failure)
    .then((contents) => fill(model, contents));
  return [items, model];
}

/** @param {Bottleneck} bridge */
function reasonAndRemedies(bridge) {
  const remedies = isEngineer() ? remedyLinks(bridge) : bridge.remedies.map((remedy) => h("li", null, remedy.text));
  return [h("strong", null, reasonInWords(bridge.reason)), h("ul", null, remedies)];
}

/** @param {Bottleneck} bridge */
function waitingPermits({ id, waiting }) {
  if (waiting === 0) return "0";
  return link(path`reviews/at/${id}`, figure(waiting), { "aria-label": `${figure(waiting)} waiting at bridge ${id}` });
}

/** @type {[string, (bridge: Bottleneck) => unknown, string?][]} */
const BRIDGES = [
  ["Bridge", identity, "identity"],
  ["Held up", (bridge) => figure(bridge.held_up), "tally"],
  ["Waiting", waitingPermits, "tally"],
  ["Ordinary trucks", (bridge) => `${bridge.ordinary_trucks_stopped} of 4`, "tally"],
  ["Why, and what would settle it", reasonAndRemedies, "remedies"],
];

/** @param {Week[]} weeks */
function weeklyShares(weeks) {
  const first = weeks.findIndex((week) => week.issued + week.referred + week.refused > 0);
  if (first < 0) return empty("No permit has been screened lately.");
  return table("Week by week", WEEKS, weeks.slice(first).reverse());
}

/** @param {Bottleneck[]} bridges */
export function bottleneckTable(bridges) {
  if (bridges.length === 0) return empty("No bridge holds permits up.");
  return [
    soft("Each shows how many of four made-up ordinary trucks it stops: three haulers and a crane."),
    table("Bridges", BRIDGES, bridges),
  ];
}

export async function workListView() {
  const [{ weeks }, { bridges }] = await Promise.all([get("weekly-shares", undefined), get("bottlenecks", undefined)]);
  return [
    h("h1", null, "Work list"),
    section("Issued without an engineer", weeklyShares(weeks)),
    section("Bridges that hold permits up", bottleneckTable(bridges)),
  ];
}
