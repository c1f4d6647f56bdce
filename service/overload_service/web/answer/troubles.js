// @ts-check
// What the verdict rests on: first the structures that stop the truck, and then each restriction once.
import { h } from "../dom.js";
import { instructionUnder, needsCare } from "../views/overhead.js";
import { count, figure, instruction, SYMBOLS } from "../words.js";
import { structureList } from "./structure_list.js";

/** @import { Screening, Standing, Structure } from "./types.js" */

/** @param {Structure} structure */
export const instructionAt = (structure) =>
  structure.isOverhead ? instructionUnder(structure) : instruction(structure);

/**
 * A trial has no review, so only the screening says where an engineer could help.
 * @param {Structure} structure
 */
const isForAnEngineer = ({ decision, needs_decision, needs_review }) => !decision && (needs_decision ?? needs_review);

/**
 * @param {"fail" | "restrict"} tone
 * @param {string} title
 * @param {number} number
 * @param {unknown[]} children
 */
function part(tone, title, number, ...children) {
  const symbol = h("span", { "aria-hidden": "true" }, SYMBOLS[tone]);
  const heading = h("h2", null, symbol, ` ${title} (${figure(number)})`);
  return h("div", { class: `troubles ${tone}` }, heading, children);
}

/** @param {Structure[]} structures All bridges, or all overhead. */
const counted = (structures) => count(structures.length, structures[0].isOverhead ? "overhead structure" : "bridge");

/**
 * Structures overhead have a list of their own, so that a long list of bridges cannot bury them.
 * @param {Screening} screening
 * @param {string} title
 * @param {Structure[]} structures
 * @param {boolean} withReasons For the bridges. A structure overhead always has its reason, which is its clearance.
 */
export function stopLists(screening, title, structures, withReasons) {
  const bridges = structures.filter((structure) => !structure.isOverhead);
  const overhead = structures.filter((structure) => structure.isOverhead);
  const lists = [bridges, overhead].filter((list) => list.length > 0);
  return lists.map((list) => [
    lists.length > 1 && h("h3", null, counted(list)),
    structureList(
      screening,
      `${title}: ${counted(list)}`,
      list,
      withReasons || list === overhead ? instructionAt : undefined,
    ),
  ]);
}

/**
 * Those that are refused, and then those that an engineer has yet to decide.
 * @param {Standing} standing
 * @param {{ forDriver?: boolean }} options Why a bridge needs an engineer is of no use to a driver.
 */
export function stops({ screening, review, bridges, overhead }, { forDriver = false } = {}) {
  const failed = [...bridges, ...overhead].filter((structure) => structure.verdict === "fail");
  const undecided = review?.outcome === "pending" ? "Waiting for an engineer" : "Not without an engineer";
  /** @type {[string, Structure[], boolean][]} */
  const kinds = [
    ["Stops the truck", failed.filter((structure) => !isForAnEngineer(structure)), true],
    [undecided, failed.filter(isForAnEngineer), !forDriver],
  ];
  return kinds
    .filter(([, structures]) => structures.length > 0)
    .map(([title, structures, withReasons]) =>
      part("fail", title, structures.length, stopLists(screening, title, structures, withReasons)),
    );
}

/**
 * In the order in which the truck first meets each instruction.
 * @param {Structure[]} structures
 */
function byInstruction(structures) {
  /** @type {Map<string, Structure[]>} */
  const groups = new Map();
  for (const structure of structures) {
    const text = instructionAt(structure);
    const group = groups.get(text) ?? [];
    group.push(structure);
    groups.set(text, group);
  }
  return [...groups];
}

/**
 * @param {Standing} standing
 * @param {string} title
 */
export function restrictions({ screening, bridges, overhead }, title = "Restrictions") {
  const restricted = [
    ...bridges.filter((bridge) => bridge.verdict === "restrict"),
    ...overhead.filter((structure) => structure.verdict !== "fail" && needsCare(structure)),
  ];
  if (restricted.length === 0) return null;
  const groups = byInstruction(restricted).map(([text, structures]) => {
    const heading = h("h3", null, text, " ", h("span", { class: "soft whole" }, counted(structures)));
    return [heading, structureList(screening, text, structures)];
  });
  return part("restrict", title, restricted.length, groups);
}
