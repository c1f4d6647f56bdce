// @ts-check
// The editor's page: it opens the stored model, the record's draft, or work that was left unsaved.
import { get, isEngineer, path } from "../api.js";
import { button, h, link, notice, row, soft } from "../dom.js";
import { feet } from "../record/measures.js";
import { structureInWords } from "../record/phrases.js";
import { Editor } from "./editor.js";
import { kindNotOffered, whatWorksInstead } from "./scope.js";
import { VEHICLE_LIST } from "./tables.js";
import { newFinding, newMember, openedMember } from "./templates.js";
import { forget, keep, kept } from "./unsaved.js";

/** @typedef {import("./place.js").Part} Part */

const showAgain = () => dispatchEvent(new Event("reopened"));

/**
 * Real spans serve only an estimate from the record's rating. The service has the last word, at the preview.
 * @param {Part} bridge
 */
function areSpansOpen({ nbi, members, culvert }) {
  if (!nbi?.operating_rating_tonnes || members.length > 0 || culvert) return false;
  const isLengthUnexplained = !nbi.approach_spans && nbi.structure_length_m > 1.5 * nbi.longest_span_m;
  return nbi.main_spans !== 1 || isLengthUnexplained || nbi.structure_length_m < nbi.longest_span_m;
}

/**
 * @param {Part} bridge
 * @param {Part} draft
 */
function freshWork(bridge, draft) {
  const finding = newFinding(bridge, draft);
  const members = bridge.members.length > 0 ? bridge.members.map(openedMember) : [newMember(draft)];
  return { revision: bridge.revision, members, current: 0, finding, isFinding: false };
}

/**
 * @param {Part} bridge
 * @param {Part} work
 */
function resumption(bridge, work) {
  const discard = () => {
    forget(bridge.id);
    showAgain();
  };
  const carryOver = () => {
    keep(bridge.id, { ...(kept(bridge.id) ?? work), revision: bridge.revision });
    showAgain();
  };
  const isBehind = work.revision !== bridge.revision;
  const behind = ` You began it from revision ${work.revision}, and the bridge is now at revision ${bridge.revision}.`;
  return h(
    "div",
    { class: "notice caution" },
    "This is the work that you left unsaved.",
    isBehind && behind,
    row(
      isBehind &&
        link(path`bridges/${bridge.id}/compare/${work.revision}/${bridge.revision}`, "See what changed", {
          class: "button",
        }),
      isBehind && button(`Let my work replace the model of revision ${bridge.revision}`, carryOver, null),
      button("Discard it and start again", discard, null),
    ),
  );
}

/** @param {Part} record */
function recordLine(record) {
  const sentences = [
    `In its record: ${structureInWords(record)}.`,
    record.longest_span_m && `Longest span ${feet(record.longest_span_m)}.`,
    record.structure_length_m && `Length ${feet(record.structure_length_m)}.`,
  ];
  return soft(sentences.filter(Boolean).join(" "));
}

/** @param {Part} bridge */
function scopeNotice(bridge) {
  const kind = kindNotOffered(bridge);
  const warning =
    "The form below offers only slabs, girders and stringers, and a model of one of those can rate this bridge too high.";
  return kind && h("div", { class: "notice error" }, whatWorksInstead(bridge.id, kind), h("p", null, warning));
}

/** @param {string} number */
export async function editorView(number) {
  if (!isEngineer()) throw new Error("Only an engineer can model a bridge.");
  const [bridge, draft, vehicles] = await Promise.all([
    get(path`bridges/${number}`, undefined),
    get(path`bridges/${number}/draft`, undefined),
    get("rating-vehicles", undefined),
  ]);
  const unsaved = kept(bridge.id);
  const editor = new Editor(
    bridge,
    draft,
    unsaved ?? freshWork(bridge, draft),
    draft.kind !== null && areSpansOpen(bridge),
  );
  const suggestions = vehicles.map((/** @type {Part} */ vehicle) => h("option", { value: vehicle.name }));
  return [
    h("h1", null, `Model bridge ${bridge.id}`),
    soft(bridge.name && `${bridge.name} · `, link(path`bridges/${bridge.id}`, "The bridge's page", null)),
    bridge.nbi && recordLine(bridge.nbi),
    scopeNotice(bridge),
    unsaved && resumption(bridge, unsaved),
    bridge.members.length === 0 && notice(draft.notes),
    editor.element,
    h("datalist", { id: VEHICLE_LIST }, suggestions),
  ];
}
