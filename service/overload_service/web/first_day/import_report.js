// @ts-check
// What an import would change, or did.
import { h, notice, soft, table } from "../dom.js";
import { fieldInWords } from "../editor/field_names.js";
import { bridgeLink, byCause, folded, highwayReport, roadReport } from "../views/road_reports.js";
import { count, figure } from "../words.js";

/**
 * @import { IsStored } from "../views/road_reports.js"
 * @typedef {object} Summary
 * @property {boolean} stored
 * @property {number} added
 * @property {number} changed
 * @property {number} unchanged
 * @property {Record<string, string[]>} changes
 * @property {{ place: string, reason: string }[]} refused
 * @property {Record<string, string>} newly_stale
 * @property {Record<string, string>} approvals_lapsed
 * @property {Record<string, string[]>} warnings
 * @property {string[]} permits_worsened
 * @property {number} not_in_nbi_file
 * @property {import("../views/road_reports.js").HighwayReport | null} highways
 * @property {import("../views/road_reports.js").RoadReport | null} roads
 */

const MOST_SHOWN = 200;

/** @param {unknown[]} all */
const remainder = (all) => all.length > MOST_SHOWN && soft(`And ${figure(all.length - MOST_SHOWN)} more.`);

/**
 * @param {string[]} lines
 * @param {string} kind
 */
const longNotice = (lines, kind) => [notice(lines.slice(0, MOST_SHOWN), kind), remainder(lines)];

/** @param {Summary} summary */
function counts({ stored, added, changed, unchanged, refused, roads }) {
  if (roads && added + changed + unchanged + refused.length === 0) return null;
  const verb = stored ? "" : "to be ";
  const changes = `${count(added, "bridge")} ${verb}added, ${figure(changed)} ${verb}changed`;
  return h(
    "p",
    null,
    h("strong", null, `${changes}, ${figure(unchanged)} unchanged, ${figure(refused.length)} refused.`),
  );
}

/** @param {Summary} summary */
function consequences({ permits_worsened, not_in_nbi_file, newly_stale, approvals_lapsed }) {
  const lines = [];
  if (permits_worsened.length > 0) {
    lines.push(`${count(permits_worsened.length, "open permit")} got worse: see the review queue.`);
  }
  if (not_in_nbi_file > 0) lines.push(`The file lacks ${count(not_in_nbi_file, "stored bridge")}. None is removed.`);
  for (const [id, cause] of Object.entries(newly_stale)) lines.push(`Bridge ${id} fails for review: ${cause}.`);
  for (const [id, cause] of Object.entries(approvals_lapsed)) {
    lines.push(`The standing approvals of bridge ${id} lapse: ${cause}.`);
  }
  return longNotice(lines, "");
}

/**
 * @param {Summary["warnings"]} warnings
 * @param {IsStored} isStored
 */
function warnedBridges(warnings, isStored) {
  const warned = Object.entries(warnings);
  const entries = warned.flatMap(([id, sentences]) =>
    sentences.map((sentence) => /** @type {[string, string]} */ ([id, sentence])),
  );
  const meaning = soft("A warning does not stop the import. Each is given once, with the bridges that have it.");
  return folded("Bridges with a warning", warned.length, [meaning, byCause(entries, isStored)]);
}

/**
 * @param {Summary["changes"]} changes
 * @param {IsStored} isStored
 */
function changedBridges(changes, isStored) {
  const entries = Object.entries(changes);
  const added = entries.filter(([, fields]) => fields[0] === "new").map(([id]) => id);
  const changed = entries.filter(([, fields]) => fields[0] !== "new");
  /** @type {[string, (change: [string, string[]]) => unknown][]} */
  const columns = [
    ["Bridge", ([id]) => bridgeLink(id, isStored)],
    ["What changes", ([, fields]) => fields.map((name) => fieldInWords(name, [])).join("; ")],
  ];
  return [
    folded("New bridges", added.length, [h("p", null, added.slice(0, MOST_SHOWN).join(", ")), remainder(added)]),
    folded("Changed bridges", changed.length, [
      table("Changes", columns, changed.slice(0, MOST_SHOWN)),
      remainder(changed),
    ]),
  ];
}

/**
 * @param {Summary} summary
 * @param {unknown} nextStep Shown under the counts, so that no long list hides it.
 */
export function importReport(summary, nextStep) {
  const refusals = summary.refused.map(({ place, reason }) => [place, reason].filter(Boolean).join(": "));
  /** @type {IsStored} */
  const isStored = (bridge) => summary.stored || summary.changes[bridge]?.[0] !== "new";
  return [
    counts(summary),
    nextStep,
    longNotice(refusals, "error"),
    consequences(summary),
    warnedBridges(summary.warnings, isStored),
    changedBridges(summary.changes, isStored),
    !summary.stored && highwayReport(summary.highways, isStored), // once it is stored, the overview has them
    roadReport(summary.roads, isStored),
  ];
}
