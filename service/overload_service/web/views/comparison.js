// @ts-check
// What differs between any two revisions of a bridge.
import { get, path } from "../api.js";
import { empty, field, h, link, notice, row, section, select, soft, table } from "../dom.js";
import { fieldInWords } from "../editor/field_names.js";
import { isItem, itemInWords } from "../record/items.js";
import { limitStateInWords, restrictionInWords, statusInWords, strengthTableInWords } from "../record/names.js";
import { figure, moment, words } from "../words.js";
import { FACTS } from "./remedies.js";

/** @typedef {Record<string, any>} Part */

/** @type {[RegExp, (name: string) => string][]} Fields whose values are the API's own names, and not someone's text. */
const CODED = [
  [/^(\w+_)?status$/, statusInWords],
  [/\.limit_state$/, limitStateInWords],
  [/\.restrictions\.\d+$/, restrictionInWords],
  [/\.strength_table$/, strengthTableInWords],
  [/\.fact$/, (fact) => FACTS[fact] ?? words(fact)],
  [/(^|\.)(kind|material|effect|floor|substance|shape|surface|system|condition|permit_type)$/, words],
];

/**
 * Such as nbi.roads_below, for any field within it. Null outside a record.
 * @param {string} name
 */
function recordItemOf(name) {
  const [record, item] = name.split(".");
  return ["nbi", "confirmed_against"].includes(record) && isItem(item) ? { record, item } : null;
}

/**
 * @param {string | null} json
 * @param {string} name
 * @param {Part} bridge At the revision that the value is from.
 */
function valueInWords(json, name, bridge) {
  const recorded = recordItemOf(name);
  if (recorded) return itemInWords(bridge[recorded.record], recorded.item) ?? "–";
  if (json === null) return "–";
  const value = JSON.parse(json);
  if (typeof value === "boolean") return value ? "Yes" : "No";
  const inWords = CODED.find(([pattern]) => pattern.test(name))?.[1];
  return typeof value === "string" && inWords ? inWords(value) : String(value);
}

/**
 * Within a part that was added or removed whole, a switch that is off says nothing.
 * @param {Part} change
 */
const isTelling = ({ before, after }) => (before ?? "false") !== (after ?? "false");

/**
 * An item of a record is said whole, however many of its parts changed.
 * @param {Part[]} changes
 */
function oneToAnItem(changes) {
  const keyOf = (/** @type {string} */ name) => (recordItemOf(name) ? name.split(".", 2).join(".") : name);
  return [...new Map(changes.map((change) => [keyOf(change.field), change])).values()];
}

/**
 * @param {Part} bridge
 * @param {string[]} chosen
 */
function revisionChoice(bridge, chosen) {
  const options = Array.from({ length: bridge.revision }, (_, index) => [`${index + 1}`, `${index + 1}`]);
  const onchange = () => {
    location.hash = path`#/bridges/${bridge.id}/compare/${from.value}/${to.value}`;
  };
  const [from, to] = chosen.map((revision) => select({ onchange }, options, revision));
  return row(field("From revision", from), field("To revision", to));
}

/**
 * @param {Part} bridge
 * @param {Part | null} ratings
 */
function revisionLine(bridge, ratings) {
  const rated =
    ratings &&
    ` Its model rates ${figure(ratings.model, 3)} for ${ratings.vehicle}, and the NBI ${figure(ratings.record, 3)}.`;
  const name = link(path`bridges/${bridge.id}/${bridge.revision}`, `Revision ${bridge.revision}`, null);
  return h("p", null, name, ` was stored ${moment(bridge.stored_at)} by ${bridge.stored_by}.`, rated);
}

/**
 * @param {string} number
 * @param {string} from
 * @param {string} to
 */
export async function comparisonView(number, from, to) {
  const address = path`bridges/${number}`;
  const [current, before, after, comparison] = await Promise.all([
    get(address, undefined),
    get(address, { revision: from }),
    get(address, { revision: to }),
    get(`${address}/comparison`, { from_revision: from, to_revision: to }),
  ]);
  const members = [...after.members, ...before.members.slice(after.members.length)];
  /** @type {[string, (change: Part) => unknown][]} */
  const columns = [
    ["What", (change) => fieldInWords(change.field, members)],
    [`Revision ${from}`, (change) => valueInWords(change.before, change.field, before)],
    [`Revision ${to}`, (change) => valueInWords(change.after, change.field, after)],
  ];
  const changes = oneToAnItem(comparison.changes.filter(isTelling));
  return [
    h("h1", null, `Revisions of bridge ${current.id}`),
    soft(link(address, "The bridge's page", null)),
    section(
      "Compare",
      revisionChoice(current, [from, to]),
      revisionLine(before, comparison.from_ratings),
      revisionLine(after, comparison.to_ratings),
    ),
    section(
      "What changed",
      comparison.is_cut_short && notice(["There are more changes than are listed here."]),
      changes.length > 0 ? table("Changes", columns, changes) : empty("Nothing differs."),
    ),
  ];
}
