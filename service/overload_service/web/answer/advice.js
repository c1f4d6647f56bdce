// @ts-check
// Two questions about a screened truck, neither of which stores anything.
import { post } from "../api.js";
import { withLabels } from "../counter/faults.js";
import { screenAgain } from "../counter/requests.js";
import { button, facts, h, notice, section, soft } from "../dom.js";
import { asAsked } from "../roads.js";
import { figure } from "../words.js";

/**
 * @import { Screening, Standing } from "./types.js"
 * @typedef {{ gross_weight_lb: number, axle_weights_lb: number[] }} AllowedWeights
 * @typedef {{ id: string, axles: { axle: number, share: number }[] }} BridgeAdvice
 */

const LEGALITIES = {
  legal: "Within the legal weights",
  over: "Over the legal weights",
  incomplete: "No legal weight is exceeded, as far as checked",
};
const MOST_BRIDGES_EXPLAINED = 5;
const MOST_AXLES_NAMED = 4;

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
  const axles = axle_weights_lb.map((weight) => figure(weight)).join(" · ");
  return [
    h("strong", null, `${figure(gross_weight_lb)} lb`),
    `, with axles of ${axles} `,
    button("Screen this truck", () => screenAgain(screening, { axle_weights_lb }), null),
  ];
}

/** @param {BridgeAdvice} bridge */
function heaviestAxles({ id, axles }) {
  const shares = axles.slice(0, MOST_AXLES_NAMED).map(({ axle, share }) => `${axle} (${figure(100 * share)}%)`);
  return `Bridge ${id} is loaded most by axles ${shares.join(", ")}.`;
}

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

/** @param {Standing} standing */
export async function whatWouldPass(standing) {
  const { screening } = standing;
  const { reference, exploratory, route, ...application } = screening.request;
  const advice = await post("advice", { ...application, route: asAsked(screening) });
  /** @type {BridgeAdvice[]} */
  const bridges = advice.bridges;
  /** @type {string[]} */
  const blocked = advice.blocked_by;
  const referred = blocked.filter((id) => onlyNeedsReview(id, standing));
  const refused = blocked.filter((id) => !referred.includes(id));
  const explained = bridges.filter((bridge) => bridge.axles.length > 0).slice(0, MOST_BRIDGES_EXPLAINED);
  return section(
    "What would pass",
    facts(
      ["With no restriction", offer(screening, advice.to_pass)],
      ["Under restriction", offer(screening, advice.under_restriction)],
      ["Need an engineer at any weight", referred.join(", ")],
      ["Refused, and no lower weight passes", refused.join(", ")],
    ),
    notice(explained.map(heaviestAxles), ""),
    soft("This is advice. It does not change the screening."),
  );
}
