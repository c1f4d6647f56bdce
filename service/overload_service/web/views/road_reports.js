// @ts-check
// What an import says of highways and road files, so that an agency can mend its data.
import { h, notice, soft } from "../dom.js";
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
 */

const MOST_SHOWN = 200;
const MOST_OPEN = 5;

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
 * @param {string} title
 * @param {Record<string, string | string[]>} causes
 */
function explained(title, causes) {
  const entries = Object.entries(causes);
  const items = entries
    .slice(0, MOST_SHOWN)
    .map(([name, cause]) => h("li", null, h("strong", null, name), `: ${[cause].flat().join(", ")}`));
  const more = entries.length - items.length;
  return folded(title, entries.length, [h("ul", null, items), more > 0 && soft(`And ${figure(more)} more.`)]);
}

/**
 * @param {string} title
 * @param {string[]} names
 */
const listed = (title, names) => folded(title, names.length, h("p", null, names.join(", ")));

/** @param {HighwayReport} report */
export function highwayLists(report) {
  return [
    explained("Highways that are written in several ways, and were merged", report.merged),
    explained("Highways on which a segment needs a county", report.in_doubt),
    explained("Bridges with no one place on a highway", report.not_placed),
  ];
}

/** @param {HighwayReport | null} report */
export function highwayReport(report) {
  const parts = report ? highwayLists(report) : [];
  return parts.some(Boolean) && [h("h3", null, "Highways"), parts];
}

/** @param {RoadReport} report */
function totals({ highways, miles, shared_miles, places, counties }) {
  const roads = `${count(highways, "highway")} of ${figure(miles)} miles (${figure(shared_miles)} shared)`;
  return `${roads}, ${count(places, "town")} and ${count(counties, "county outline")}`;
}

/** @param {RoadReport | null} report */
export function roadReport(report) {
  if (!report) return null;
  const change = report.is_changed ? "This file changes the roads." : "The roads are unchanged.";
  return [
    h("h3", null, "Roads"),
    h("p", null, h("strong", null, change), ` In all: ${totals(report)}.`),
    notice(report.notes.slice(0, MOST_SHOWN), ""),
    explained("Highways with a gap", report.gaps),
    explained("Bridges that are far from their highway's line", report.far_bridges),
    listed("Highways with no line", report.without_a_line),
    listed("Lines with no bridge data, over which no route is found", report.without_bridges),
  ];
}
