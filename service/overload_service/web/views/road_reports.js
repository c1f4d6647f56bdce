// @ts-check
// What an import says of highways and road files, so that an agency can mend its data.
import { path } from "../api.js";
import { h, link, notice, soft } from "../dom.js";
import { count, figure } from "../words.js";

/**
 * @typedef {Record<string, string>} Causes
 * @typedef {{ merged: Record<string, string[]>, in_doubt: Causes, not_placed: Causes }} HighwayReport
 * @typedef {object} RoadReport
 * @property {boolean} is_changed
 * @property {number} highways
 * @property {number} miles
 * @property {number} shared_miles
 * @property {number} places
 * @property {number} counties
 * @property {string[]} notes
 * @property {Causes} gaps
 * @property {Causes} far_bridges
 * @property {string[]} without_a_line
 * @property {string[]} without_bridges
 * @typedef {(bridge: string) => boolean} IsStored A bridge that a preview would add has no page yet.
 */

const MOST_SHOWN = 200;
const MOST_OPEN = 5;
const ON_A_HIGHWAY = /\bon ([A-Z]+\d\w*)/;

const MERGED =
  "A highway's name is made from its class (NBI item 5B) and its number (item 5D), which records type in different ways. " +
  "The spellings on each line are taken as one highway, and a route may use any of them. " +
  "If two are really different roads, correct the records and import them again.";
const IN_DOUBT = "On these, two mile markers may not name one stretch of road, for the reason that is given.";
const NOT_PLACED =
  "A route finds its bridges by highway and mile marker (MRM), which these records do not settle. " +
  "A route that is given by markers can miss a bridge whose highway is not known. Correct the records and import them again.";
const GAPS = "The line of each is in pieces that do not meet, so no route follows it across the gap.";
const FAR = "Each is over a mile from the line of its highway. Check its coordinates, its highway and the line.";
const NO_LINE = "Bridges are recorded on these highways, but no road file has their lines.";
const NO_BRIDGES = "The inventory has no bridge on these lines, or on a piece of them, so they cannot be screened.";

/**
 * @param {string} title
 * @param {number} total
 * @param {unknown} contents
 */
export function folded(title, total, contents) {
  const summary = h("summary", null, `${title} (${figure(total)})`);
  return total > 0 && h("details", { open: total <= MOST_OPEN }, summary, contents);
}

/**
 * @param {string} bridge
 * @param {IsStored} isStored
 */
export const bridgeLink = (bridge, isStored) =>
  isStored(bridge) ? link(path`bridges/${bridge}`, bridge, null) : bridge;

/**
 * @param {string} title
 * @param {string} meaning
 * @param {[unknown, string][]} entries Each thing's name, and what is said of it.
 */
function explained(title, meaning, entries) {
  const items = entries
    .slice(0, MOST_SHOWN)
    .map(([name, cause]) => h("li", null, h("strong", null, name), `: ${cause}`));
  const more = entries.length - items.length;
  return folded(title, entries.length, [
    soft(meaning),
    h("ul", null, items),
    more > 0 && soft(`And ${figure(more)} more.`),
  ]);
}

/**
 * Each cause once with all its bridges, the commonest first. Causes that differ only in their highway are one.
 * @param {[string, string][]} entries Each bridge and a cause.
 * @param {IsStored} isStored
 */
export function byCause(entries, isStored) {
  /** @type {Map<string, HTMLElement[]>} */
  const groups = new Map();
  for (const [bridge, cause] of entries) {
    const highway = cause.match(ON_A_HIGHWAY)?.[1];
    const shared = cause.replace(ON_A_HIGHWAY, "on its highway");
    const items = groups.get(shared) ?? [];
    items.push(h("li", null, bridgeLink(bridge, isStored), highway && ` (${highway})`));
    groups.set(shared, items);
  }
  const lists = [...groups]
    .toSorted(([, first], [, second]) => second.length - first.length)
    .slice(0, MOST_SHOWN)
    .map(([cause, items]) => folded(cause, items.length, h("ul", { class: "numbers" }, items)));
  const hasNewBridges = entries.some(([bridge]) => !isStored(bridge));
  return [
    h("div", { class: "causes" }, lists),
    groups.size > lists.length && soft(`And ${count(groups.size - lists.length, "more cause")}.`),
    hasNewBridges && soft("A new bridge gets its link once it is stored."),
  ];
}

/**
 * @param {string} title
 * @param {string} meaning
 * @param {string[]} names
 */
const listed = (title, meaning, names) => folded(title, names.length, [soft(meaning), h("p", null, names.join(", "))]);

/**
 * @param {HighwayReport} report
 * @param {IsStored} isStored
 */
export function highwayLists(report, isStored) {
  /** @type {[string, string][]} */
  const spellings = Object.entries(report.merged).map(([name, others]) => [name, `also written ${others.join(", ")}`]);
  const notPlaced = Object.entries(report.not_placed);
  return [
    explained("Highways that are written in several ways, and were merged", MERGED, spellings),
    explained("Highways on which a segment needs a county", IN_DOUBT, Object.entries(report.in_doubt)),
    folded("Bridges with no one place on a highway", notPlaced.length, [
      soft(NOT_PLACED),
      byCause(notPlaced, isStored),
    ]),
  ];
}

/**
 * @param {HighwayReport | null} report
 * @param {IsStored} isStored
 */
export function highwayReport(report, isStored) {
  const parts = report ? highwayLists(report, isStored) : [];
  return parts.some(Boolean) && [h("h3", null, "Highways"), parts];
}

/** @param {RoadReport} report */
function totals({ highways, miles, shared_miles, places, counties }) {
  const roads = `${count(highways, "highway")} of ${figure(miles)} miles (${figure(shared_miles)} shared)`;
  return `${roads}, ${count(places, "town")} and ${count(counties, "county outline")}`;
}

/**
 * @param {RoadReport | null} report
 * @param {IsStored} isStored
 */
export function roadReport(report, isStored) {
  if (!report) return null;
  /** @type {[unknown, string][]} */
  const far = Object.entries(report.far_bridges).map(([bridge, cause]) => [bridgeLink(bridge, isStored), cause]);
  const change = report.is_changed ? "This file changes the roads." : "The roads are unchanged.";
  return [
    h("h3", null, "Roads"),
    h("p", null, h("strong", null, change), ` In all: ${totals(report)}.`),
    notice(report.notes.slice(0, MOST_SHOWN), ""),
    explained("Highways with a gap", GAPS, Object.entries(report.gaps)),
    explained("Bridges that are far from their highway's line", FAR, far),
    listed("Highways with no line", NO_LINE, report.without_a_line),
    listed("Lines with no bridge data, over which no route is found", NO_BRIDGES, report.without_bridges),
  ];
}
