// @ts-check
// The decisions that a review has had, and how it names a structure.
import { get, path } from "../api.js";
import { fill, h, table } from "../dom.js";
import { actionInWords, restrictionInWords } from "../record/names.js";
import { moment, where } from "../words.js";
import { whereUnder } from "./overhead.js";

/**
 * @import { Structure } from "../answer/types.js"
 * @typedef {object} Decision
 * @property {string} bridge
 * @property {string} action
 * @property {string} reason
 * @property {string[]} restrictions
 * @property {number | null} rating_factor
 * @property {boolean} standing
 * @property {string | null} approval_id
 * @property {string | null} expires_on
 * @property {string | null} note
 * @property {boolean} automatic
 * @property {string} by
 * @property {string} at
 */

/** @param {Structure} structure */
export function placeAndName(structure) {
  const place = structure.isOverhead ? whereUnder(structure) : where(structure);
  return [place, structure.name].filter(Boolean).join(" · ");
}

/**
 * The approval may have ended since, which only its bridge can say.
 * @param {Decision} decision
 */
function standingNow({ bridge, approval_id, expires_on }) {
  const sentence = h("span", null, `It was given to stand for later trucks, until ${expires_on}.`);
  /** @param {{ approvals: { id: string }[] }} inForce */
  function say({ approvals }) {
    if (approvals.some((approval) => approval.id === approval_id)) {
      fill(sentence, `It stands for later trucks, until ${expires_on}.`);
    } else {
      fill(sentence, "It was given to stand for later trucks, but is no longer in force for them.");
    }
  }
  get(path`bridges/${bridge}/approvals`, undefined).then(say, () => sentence.append(" It may have ended since."));
  return sentence;
}

/** @param {Decision} decision */
function reach(decision) {
  if (decision.automatic || ["reject", "return"].includes(decision.action)) return null;
  return decision.standing ? standingNow(decision) : (decision.note ?? "It holds for this permit alone.");
}

/**
 * The factor is given as it was typed, so that none is rounded up.
 * @param {Decision} decision
 */
function ratingFactor({ rating_factor, standing }) {
  if (rating_factor != null) return `Engineer's rating factor: ${rating_factor}`;
  return standing && "No rating factor was given, so 1 is taken";
}

/** @param {Decision} decision */
function terms(decision) {
  const restrictions = decision.restrictions.map(restrictionInWords).join(", ");
  return [
    h("strong", null, actionInWords(decision.action)),
    h("div", { class: "soft" }, restrictions),
    h("div", null, ratingFactor(decision)),
  ];
}

/** @param {Decision} decision */
const grounds = (decision) => [decision.reason, h("div", { class: "soft" }, reach(decision))];

/**
 * What takes the place of a form once it is recorded.
 * @param {Decision} decision
 */
export const recorded = (decision) => h("div", { class: "notice" }, terms(decision), grounds(decision));

/**
 * @param {Decision[]} history
 * @param {Map<string, Structure>} structures
 */
export function decisionTable(history, structures) {
  /** @param {Decision} decision */
  function identity({ bridge }) {
    const structure = structures.get(bridge);
    return [bridge, structure && h("div", { class: "soft" }, placeAndName(structure))];
  }
  /** @type {[string, (decision: Decision) => unknown][]} */
  const columns = [
    ["Bridge", identity],
    ["Decision", terms],
    ["Reason", grounds],
    ["By", (decision) => `${decision.automatic ? "A re-check" : decision.by}, ${moment(decision.at)}`],
  ];
  return [h("h3", null, "Decisions on this permit"), table("Decisions", columns, history)];
}
