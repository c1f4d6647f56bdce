// @ts-check
// A model beside its NBI record, and the one action that confirms it.
import { call, get, isEngineer, path } from "../api.js";
import { button, notice, output, row, section, showing, soft, table } from "../dom.js";
import { figure } from "../words.js";
import { acknowledgement } from "./acknowledgement.js";

/**
 * @typedef {{ kind: string, cause: string }} Doubt
 * @typedef {{ vehicle: string, model: number, record: number }} DesignRatings
 * @typedef {object} Bridge
 * @property {string} id
 * @property {number} revision
 * @property {boolean} culvert
 * @property {object[]} members
 * @property {string | null} stale_model
 * @property {object | null} confirmed_against
 * @property {Doubt[]} doubts
 * @property {DesignRatings | null} design_ratings
 */

/** @param {DesignRatings} ratings */
export function sideBySide(ratings) {
  const columns = [
    ["Operating rating", () => ratings.vehicle],
    ["By the model", () => figure(ratings.model, 3), "number"],
    ["In the NBI", () => figure(ratings.record, 3), "number"],
  ];
  return table("Design ratings", columns, [ratings]);
}

/** @param {Bridge} bridge */
function needsConfirming(bridge) {
  const doubts = bridge.doubts.filter((doubt) => doubt.kind !== "unchecked_moments");
  if (bridge.stale_model) return true;
  if (bridge.members.length > 0) return doubts.length > 0;
  return doubts.some((doubt) => doubt.kind === "model_structure");
}

/** @param {Bridge} bridge */
function confirmation(bridge) {
  const result = output();
  const confirm = showing(result, async () => {
    await call("PUT", path`bridges/${bridge.id}`, { revision: bridge.revision, confirm_model: true });
    dispatchEvent(new Event("changed"));
  });
  const control = button("Confirm the model", confirm, { class: "primary" });
  return [
    acknowledgement(bridge.doubts, control),
    row(control),
    soft("This says that the model holds for the bridge as its record now describes it, for every truck."),
    result,
  ];
}

/**
 * For the bridge's own page.
 * @param {Bridge} bridge
 * @param {boolean} editable
 */
export function modelCheck(bridge, editable) {
  if (!bridge.design_ratings && bridge.doubts.length === 0 && !bridge.stale_model) return null;
  return section(
    "Held against its record",
    bridge.design_ratings && sideBySide(bridge.design_ratings),
    notice(bridge.doubts.map((doubt) => `Every truck is referred, because ${doubt.cause}.`)),
    bridge.confirmed_against && !needsConfirming(bridge) && soft("An engineer has confirmed this model."),
    editable && needsConfirming(bridge) && confirmation(bridge),
  );
}

/**
 * For a review. It is empty unless confirming the model would answer a doubt.
 * @param {{ id: string, reason: string, doubts?: Doubt[] }} result
 */
export function modelCheckInReview(result) {
  if (!isEngineer() || !(result.doubts?.length || result.reason === "stale_model")) return null;
  const place = output();
  const load = showing(place, async () => {
    /** @type {Bridge} */
    const bridge = await get(path`bridges/${result.id}`, undefined);
    if (!needsConfirming(bridge)) return null;
    return [bridge.design_ratings && sideBySide(bridge.design_ratings), confirmation(bridge)];
  });
  load(undefined);
  return place;
}
