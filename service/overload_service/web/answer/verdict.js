// @ts-check
// The banner that says whether the truck may go.
import { h, notice, soft } from "../dom.js";
import { needsCare } from "../views/overhead.js";
import { count, figure, SYMBOLS } from "../words.js";

/**
 * @import { Verdict } from "../roads.js"
 * @import { Screening, Standing, Structure } from "./types.js"
 * @typedef {[tone: Verdict, title: string, sentence: string]} Headline
 */

const ABBREVIATIONS = {
  MRM: "MRM is the mileage reference marker, or milepost.",
  NBI: "NBI is the National Bridge Inventory, the federal record of each bridge.",
};

/**
 * @param {Structure[]} structures
 * @param {Verdict} verdict
 */
const withVerdict = (structures, verdict) => structures.filter((structure) => structure.verdict === verdict);

/** @param {Structure[]} overhead */
const countOverhead = (overhead) => count(new Set(overhead.map(({ id }) => id)).size, "overhead structure");

/**
 * Where the review or the calendar decides, whatever the structures say.
 * @param {Standing} standing
 * @returns {Headline | null}
 */
function permitHeadline({ screening, review }) {
  if (review?.outcome === "superseded") {
    return ["fail", "No longer valid", "A bridge or the policy has changed since this screening."];
  }
  if (screening.end_date < new Date().toLocaleDateString("sv")) {
    return ["fail", "The travel dates have passed", "Screen the truck again."];
  }
  if (review?.outcome === "pending" && review.refusal) {
    return ["fail", "Do not go", "This screening is in the review queue, but no decision there can clear the route."];
  }
  if (review?.outcome === "pending") {
    return ["fail", "Wait for an engineer", "The truck may not go yet. This screening is in the review queue."];
  }
  if (review?.outcome === "returned") return ["fail", "Returned to the permit office", "The truck may not go."];
  return null;
}

/**
 * @param {Standing} standing
 * @returns {Headline}
 */
function routeHeadline({ screening, bridges, overhead }) {
  const tooLow = withVerdict(overhead, "fail");
  const failed = withVerdict(bridges, "fail").length;
  const restricted = withVerdict(bridges, "restrict").length;
  const needs = `${count(restricted, "bridge")} ${restricted === 1 ? "needs" : "need"} a restriction.`;
  const toAvoid = [failed > 0 && count(failed, "bridge"), tooLow.length > 0 && countOverhead(tooLow)].filter(Boolean);
  if (screening.avoid && toAvoid.length > 0) {
    const passed = withVerdict(bridges, "pass").length;
    return ["restrict", `Avoid ${toAvoid.join(" and ")}`, `${figure(passed)} pass. ${needs}`];
  }
  if (failed > 0) {
    return ["fail", "Do not go", `${figure(failed)} of ${count(bridges.length, "bridge")} cannot be crossed.`];
  }
  if (tooLow.length > 0) return ["fail", "Do not go", ""];
  if (restricted > 0) return ["restrict", "Go, with restrictions", needs];
  if (overhead.some(needsCare)) {
    return ["restrict", "Go, with restrictions", "Follow the engineer's word at the structures overhead."];
  }
  if (bridges.length === 0) {
    return ["restrict", "No bridges on this route", "Check the highway and markers before relying on this."];
  }
  return ["pass", "Clear to go", `No restriction at any of ${count(bridges.length, "bridge")}.`];
}

/** @param {Standing} standing */
export function headline(standing) {
  const [tone, title, sentence] = permitHeadline(standing) ?? routeHeadline(standing);
  const needsSaying = standing.screening.exploratory && tone !== "fail";
  return /** @type {Headline} */ ([tone, needsSaying ? `Trial only: ${title}` : title, sentence]);
}

/**
 * What the banner says of the load's height, whatever its headline.
 * @param {Standing} standing
 */
function heightSentence({ screening, overhead }) {
  const tooLow = withVerdict(overhead, "fail");
  if (tooLow.length > 0) return ` The load may be too tall for ${countOverhead(tooLow)}.`;
  if (overhead.length === 0 || screening.vehicle.height_ft != null) return null;
  return ` No height was given, so the load was not checked against ${countOverhead(overhead)}.`;
}

/** @param {string | null | undefined} warning That the policy was not written for these bridges' state. */
export const policyWarning = (warning) => warning && h("p", { class: "notice caution" }, h("strong", null, warning));

/**
 * Without the policy's, which the banner has.
 * @param {Pick<Screening, "warnings" | "policy_warning">} screening
 */
export function otherWarnings({ warnings, policy_warning }) {
  const others = warnings.filter((warning) => warning !== policy_warning);
  return notice(others, "");
}

/**
 * Adds to an element what the abbreviations in it stand for, unless it says so already.
 * @param {HTMLElement} element
 */
export function explainingAbbreviations(element) {
  const text = element.textContent ?? "";
  const used = Object.entries(ABBREVIATIONS).filter(
    ([letters, meaning]) => text.includes(letters) && !text.includes(meaning),
  );
  if (used.length > 0) element.append(soft(used.map(([, meaning]) => meaning).join(" ")));
  return element;
}

/**
 * @param {Standing} standing
 * @param {unknown[]} more
 */
export function verdictBanner(standing, ...more) {
  const { exploratory, policy_warning } = standing.screening;
  const [tone, title, sentence] = headline(standing);
  const banner = h(
    "section",
    { class: `verdict ${tone}` },
    h("h1", null, h("span", { "aria-hidden": "true" }, SYMBOLS[tone]), " ", title),
    h("p", null, sentence, heightSentence(standing), exploratory && " This is a trial, and not for a permit."),
    policyWarning(policy_warning),
    more,
  );
  return explainingAbbreviations(banner);
}
