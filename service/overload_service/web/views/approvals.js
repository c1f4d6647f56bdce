// @ts-check
// A bridge's standing approvals and findings, each of which an engineer can withdraw.
import { call, path } from "../api.js";
import { button, link, output, section, showing, soft, table } from "../dom.js";
import { restrictionInWords } from "../record/names.js";
import { count, figure, moment, words } from "../words.js";
import { FACTS } from "./remedies.js";

/**
 * @typedef {object} Approval
 * @property {string} id
 * @property {string} screening_id
 * @property {string} by
 * @property {string} at
 * @property {{ axle_weights_lb: number[] }} vehicle
 * @property {number} rating_factor
 * @property {string} permit_type
 * @property {string[]} restrictions
 * @property {string | null} expires_on
 * @property {string} reason
 * @typedef {{ fact: string, reason: string, spans_ft: number[], by: string, at: string }} Finding
 */

/**
 * @param {string} address
 * @param {HTMLElement} result
 */
function withdrawButton(address, result) {
  const withdraw = showing(result, async () => {
    await call("DELETE", address, undefined);
    dispatchEvent(new Event("changed"));
  });
  return button("Withdraw", withdraw, null);
}

/** @param {Approval} approval */
function truck(approval) {
  const weights = approval.vehicle.axle_weights_lb;
  const gross = weights.reduce((sum, weight) => sum + weight, 0);
  return link(
    path`screenings/${approval.screening_id}`,
    `${figure(gross)} lb on ${count(weights.length, "axle")}`,
    null,
  );
}

/** @param {Approval | Finding} each */
const given = (each) => `${each.by}, ${moment(each.at)}: ${each.reason}`;

/**
 * @param {string} bridge
 * @param {Approval[]} approvals
 * @param {boolean} editable
 */
export function approvalsSection(bridge, approvals, editable) {
  if (approvals.length === 0) return null;
  const result = output();
  /** @type {[string, (each: Approval) => unknown, string?][]} */
  const columns = [
    ["Truck", truck],
    ["Rating factor", (each) => figure(each.rating_factor, 3), "number"],
    ["Crossing", (each) => [words(each.permit_type), ...each.restrictions.map(restrictionInWords)].join(", ")],
    ["Until", (each) => each.expires_on, "whole"],
    ["Given", given],
  ];
  if (editable) {
    columns.push(["Action", (each) => withdrawButton(path`bridges/${bridge}/approvals/${each.id}`, result)]);
  }
  const consequence = editable && soft("Withdrawing one re-checks the open permits over this bridge.");
  return section("Standing approvals", table("Standing approvals", columns, approvals), consequence, result);
}

/**
 * @param {string} bridge
 * @param {Finding[]} findings
 * @param {boolean} editable
 */
export function findingsSection(bridge, findings, editable) {
  if (findings.length === 0) return null;
  const result = output();
  /** @type {[string, (each: Finding) => unknown][]} */
  const columns = [
    ["Fact", (each) => FACTS[each.fact] + (each.spans_ft.length ? `: ${each.spans_ft.join(" + ")} ft` : "")],
    ["Given", given],
  ];
  if (editable) {
    columns.push(["Action", (each) => withdrawButton(path`bridges/${bridge}/findings/${each.fact}`, result)]);
  }
  return section("Findings", table("Findings", columns, findings), result);
}

/**
 * For a calculation sheet.
 * @param {{ id: string, screening_id: string, by: string, at: string }} approval
 */
export function approvalLink(approval) {
  const text = `${approval.id}, given by ${approval.by}, ${moment(approval.at)}`;
  return link(path`screenings/${approval.screening_id}`, text, null);
}
