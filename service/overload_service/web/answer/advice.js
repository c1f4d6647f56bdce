// @ts-check
// Two questions about a screened truck, neither of which stores anything.
import { get, path, post } from "../api.js";
import { withLabels } from "../counter/faults.js";
import { screenAgain } from "../counter/requests.js";
import { button, facts, failure, h, notice, section, soft } from "../dom.js";
import { asAsked } from "../roads.js";
import { count, figure } from "../words.js";
import { structureList } from "./structure_list.js";
import { stopLists } from "./troubles.js";

/**
 * @import { Screening, Standing, Structure } from "./types.js"
 * @typedef {{ gross_weight_lb: number, axle_weights_lb: number[] }} AllowedWeights
 * @typedef {{ to_pass: AllowedWeights | null, under_restriction: AllowedWeights | null }} Limits
 * @typedef {Limits & { id: string, verdict: string }} BridgeAdvice
 * @typedef {Limits & { blocked_by: string[], bridges: BridgeAdvice[] }} Advice
 */

const LEGALITIES = {
  legal: "Within the legal weights",
  over: "Over the legal weights",
  incomplete: "No legal weight is exceeded, as far as checked",
};

/**
 * Which of the two the policy in force can answer. Where that cannot be learned, both are offered.
 * @param {Screening} screening
 */
export async function questionsAnswered({ policy }) {
  const version = await get(path`policies/${policy}`, undefined).catch(() => null);
  if (!version) return { legalWeights: true, whatWouldPass: true };
  return { legalWeights: version.policy.legal.length > 0, whatWouldPass: Boolean(version.policy.advice) };
}

/** @param {Screening} screening */
export async function legalWeights({ request, policy }) {
  /** @type {{ verdict: keyof typeof LEGALITIES, source: string, excesses: { message: string }[], warnings: string[] }} */
  const check = await post("legal-loads", { vehicle: request.vehicle, policy }).catch((error) => {
    /** @type {import("../counter/faults.js").Fault[]} */
    const faults = error.faults ?? [];
    const aboutThePolicy = faults.find((fault) => fault.field === "policy");
    throw aboutThePolicy ? new Error(aboutThePolicy.message) : error;
  });
  const lines = [...check.excesses.map((excess) => excess.message), ...check.warnings.map(withLabels)];
  return section(LEGALITIES[check.verdict], soft(check.source), notice(lines, ""));
}

/**
 * @param {Screening} screening
 * @param {AllowedWeights | null} allowed
 */
function offer(screening, allowed) {
  if (!allowed) return "At no weight";
  const { gross_weight_lb, axle_weights_lb } = allowed;
  if (gross_weight_lb >= screening.vehicle.gross_weight_lb) return "The truck as it is";
  const axles = axle_weights_lb.map((weight) => figure(weight)).join(" · ");
  return [
    h("strong", null, `${figure(gross_weight_lb)} lb`),
    `, with axles of ${axles} `,
    button("Screen this truck", () => screenAgain(screening, { axle_weights_lb }), null),
  ];
}

/** @param {Limits} limits */
function limitsInWords({ to_pass, under_restriction }) {
  const unrestricted = to_pass && `${figure(to_pass.gross_weight_lb)} lb with no restriction`;
  const isHigher = under_restriction && under_restriction.gross_weight_lb !== to_pass?.gross_weight_lb;
  const restricted = isHigher && `${figure(under_restriction.gross_weight_lb)} lb under restriction`;
  return `Up to ${[unrestricted, restricted].filter(Boolean).join(", or ")}.`;
}

/**
 * The bridges that a lighter load would clear, each with the most that it takes.
 * @param {Standing} standing
 * @param {Advice} advice
 */
function tooHeavyFor({ screening, bridges }, advice) {
  const failed = advice.bridges.filter((bridge) => bridge.verdict === "fail" && bridge.under_restriction);
  const limits = new Map(failed.map((bridge) => [bridge.id, limitsInWords(bridge)]));
  const listed = once(bridges.filter((bridge) => limits.has(bridge.id)));
  if (listed.length === 0) return null;
  const all = once(bridges.filter((bridge) => bridge.computed === "fail" && !advice.blocked_by.includes(bridge.id)));
  const title = "Cleared by a lighter load";
  return [
    h("h3", null, `${title} (${figure(Math.max(all.length, listed.length))})`),
    all.length > listed.length &&
      soft(`The worst ${figure(listed.length)} are listed. The weights above clear them all.`),
    structureList(screening, title, listed, (bridge) => limits.get(bridge.id) ?? ""),
  ];
}

/**
 * @param {Standing} standing
 * @param {Advice} advice
 */
function lighterLoads(standing, advice) {
  const { screening } = standing;
  const offers = facts(
    ["With no restriction", offer(screening, advice.to_pass)],
    ["Under restriction", advice.under_restriction && offer(screening, advice.under_restriction)],
  );
  return [offers, tooHeavyFor(standing, advice)];
}

/**
 * A route may meet a structure more than once.
 * @template {Structure} Met
 * @param {Met[]} structures
 */
const once = (structures) => [...new Map(structures.map((structure) => [structure.id, structure])).values()];

/**
 * A structure can fail twice, for the way over it and the way under it.
 * @param {string} id
 * @param {Standing} standing
 */
function onlyNeedsReview(id, { bridges, overhead }) {
  const entries = [...bridges, ...overhead].filter((structure) => structure.id === id);
  const isRefused = entries.some((entry) => entry.verdict === "fail" && (!entry.needs_review || entry.decision));
  return !isRefused && entries.some((entry) => entry.needs_review);
}

/**
 * The structures that no weight clears. The service may name one that has come onto the route since the screening.
 * @param {Standing} standing
 * @param {string[]} blocked
 */
function atAnyWeight(standing, blocked) {
  const { screening, bridges, overhead } = standing;
  const met = [...bridges, ...overhead.filter((structure) => structure.computed === "fail")];
  const known = once(met.filter((structure) => blocked.includes(structure.id)));
  const unknown = blocked.filter((id) => !known.some((structure) => structure.id === id));
  const referred = known.filter((structure) => onlyNeedsReview(structure.id, standing));
  const refused = known.filter((structure) => !referred.includes(structure));
  /** @type {(title: string, structures: Structure[], withReasons: boolean) => unknown} */
  const part = (title, structures, withReasons) =>
    structures.length > 0 && [
      h("h3", null, `${title} (${figure(structures.length)})`),
      stopLists(screening, title, structures, withReasons),
    ];
  return [
    part("Refused, whatever the weight", refused, true),
    part("Need an engineer, whatever the weight", referred, false),
    unknown.length > 0 && h("p", null, `Since this screening, these also stop the truck: ${unknown.join(", ")}.`),
  ];
}

/**
 * Advice on a blocked route has no weights for the route as a whole, so the service is asked about the rest of it.
 * @param {Standing} standing
 * @param {string[]} blocked
 */
async function restOfTheRoute(standing, blocked) {
  const bridges = once(standing.bridges).filter((bridge) => !blocked.includes(bridge.id));
  if (bridges.every((bridge) => bridge.computed === "pass")) return null;
  const title = h("h3", null, `Weights for the ${count(bridges.length, "other bridge")}`);
  try {
    const advice = await adviceOn(standing.screening, { bridges: bridges.map((bridge) => bridge.id) });
    return [title, lighterLoads({ ...standing, bridges }, advice)];
  } catch (error) {
    return [title, failure(error)];
  }
}

/**
 * @param {Screening} screening
 * @param {object} route
 * @returns {Promise<Advice>}
 */
function adviceOn({ request }, route) {
  const { reference, exploratory, ...application } = request;
  return post("advice", { ...application, route });
}

/** @param {Standing} standing */
export async function whatWouldPass(standing) {
  const advice = await adviceOn(standing.screening, asAsked(standing.screening));
  const blocked = advice.blocked_by;
  const closing = soft("This is advice. It does not change the screening.");
  if (blocked.length === 0) return section("What would pass", lighterLoads(standing, advice), closing);
  return section(
    "What would pass",
    h("p", null, h("strong", null, "A lighter load alone will not clear this route.")),
    atAnyWeight(standing, blocked),
    await restOfTheRoute(standing, blocked),
    closing,
  );
}
