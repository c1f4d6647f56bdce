// How answers are put into words. A verdict always has a symbol and a word as well as a colour.
import { h } from "./dom.js";

export const SYMBOLS = { pass: "●", restrict: "▲", fail: "■" };
export const RANK = { fail: 0, restrict: 1, pass: 2 };
export const INSTRUCTIONS = {
  speed_5_mph: "Slow to 5 mph",
  only_vehicle: "Be the only vehicle on the bridge (pilot cars are usually needed)",
  centerline: "Drive down the centerline",
};
export const PERMIT_TYPES = { single_trip: "Single trip", multi_trip: "Multi-trip", annual: "Annual" };
const BASES = { model: "Model", inventory: "Estimate from NBI", known_ratings: "Estimate from ratings", rule: "Rule" };

export const words = (name) => (name ? name[0].toUpperCase() + name.slice(1).replaceAll("_", " ") : "");
export const figure = (value, digits = 0) =>
  value == null ? "–" : value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
export const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
export const moment = (text) => new Date(text).toLocaleString("en-US", { dateStyle: "medium", timeStyle: "short" });
export const days = ({ start_date, end_date }) => (start_date === end_date ? start_date : `${start_date} to ${end_date}`);
export const where = ({ highway, mrm }) => [highway, mrm != null && `MRM ${figure(mrm, 2)}`].filter(Boolean).join(" ");
export const placeOf = (check) => check.bar ?? check.line ?? (check.span ? `span ${check.span} at ${check.x_ft} ft` : "its reaction");
export const isEstimate = (bridge) => bridge.basis === "inventory" || bridge.basis === "known_ratings";
export const basis = (bridge) => h("span", { class: isEstimate(bridge) && "estimated" }, bridge.approval ? "Standing approval" : BASES[bridge.basis]);

export function feetAndInches(feet) {
  const inches = Math.round(feet * 12);
  return `${Math.floor(inches / 12)}′${inches % 12 ? `${inches % 12}″` : ""}`;
}

export const badge = (verdict, estimate) =>
  h("span", { class: `badge ${verdict} ${estimate ? "estimate" : ""}` }, h("span", { "aria-hidden": "true" }, SYMBOLS[verdict]), " ", words(verdict));

/** What the driver must do at a bridge. */
export function instruction(bridge) {
  if (bridge.verdict === "restrict") return `${Object.keys(INSTRUCTIONS).filter((each) => bridge.restrictions.includes(each)).map((each) => INSTRUCTIONS[each]).join(". ")}.`;
  if (!bridge.decision) return bridge.message;
  if (bridge.decision.automatic) return "Cross with no restriction.";
  return bridge.verdict === "pass" ? "Cross with no restriction, as an engineer approved." : `Do not cross: ${bridge.decision.reason}`;
}

/** The highways of a route's legs, in order. */
export const highwaysOf = (legs) => legs.map((leg) => leg.highway).filter((name, index, names) => name !== names[index - 1]);
