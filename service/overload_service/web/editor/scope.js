// @ts-check
// Which structures the editor can describe, and what to do about the others.
import { path } from "../api.js";
import { h, link } from "../dom.js";
import { MATERIALS, meaningOf, SPAN_TYPES } from "../record/codes.js";
import { runsAlong } from "./templates.js";

/** @typedef {import("./place.js").Part} Part */

// Items 43 and 44: slabs, girders and stringers, of concrete, steel or timber.
const TYPES_OFFERED = ["01", "02", "04", "05", "06", "21", "22"];
const MATERIALS_OFFERED = ["1", "2", "3", "4", "5", "6", "7"];

/**
 * What item 44 leaves at zero is as the main spans are.
 * @param {Part} record
 * @returns {{ material?: string | null, type?: string | null }[]}
 */
function kindsOfSpans(record) {
  const approach = {
    material: record.approach_spans && record.approach_material !== "0" ? record.approach_material : null,
    type: record.approach_type === "00" ? null : record.approach_type,
  };
  return [{ material: record.main_material, type: record.main_type }, approach, ...(record.further_spans ?? [])];
}

/**
 * Such as "frame". Null where the editor serves, as it does for the checks of a truss or frame that is stored already.
 * @param {Part} bridge
 */
export function kindNotOffered({ nbi, members }) {
  if (!nbi || !members.every(runsAlong)) return null;
  for (const { material, type } of kindsOfSpans(nbi)) {
    if (type && !TYPES_OFFERED.includes(type)) return meaningOf(SPAN_TYPES, type);
    if (material && !MATERIALS_OFFERED.includes(material)) return meaningOf(MATERIALS, material);
  }
  return null;
}

/** @param {string} kind */
export const cannotDescribe = (kind) => `The editor cannot describe this kind of structure (${kind}).`;

export const uploadAModel = () => [
  link("upload", "upload a bridge file", null),
  " with its members, as docs/members.md describes",
];

/**
 * @param {string} bridge
 * @param {string} kind
 */
export function whatWorksInstead(bridge, kind) {
  const review = link(path`reviews/at/${bridge}`, "a permit's review", null);
  const instead = [" Rate it elsewhere and let an approval stand in ", review, ", or ", uploadAModel(), "."];
  return [h("strong", null, cannotDescribe(kind)), instead];
}
