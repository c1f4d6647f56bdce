// @ts-check
// What was screened, in words.
import { get, path } from "../api.js";
import { countyName } from "../counter/counties.js";
import { facts } from "../dom.js";
import { count, days, feetAndInches, figure, highwaysOf, moment, PERMIT_TYPES } from "../words.js";

/**
 * @import { County } from "../counter/counties.js"
 * @import { Route, Segment } from "../roads.js"
 * @import { AnalysisTruck, Screening } from "./types.js"
 */

/**
 * Its weight, and then those of its height and width that were given.
 * @param {AnalysisTruck} truck
 */
export function truckInWords({ gross_weight_lb, axle_weights_lb, height_ft, overall_width_ft }) {
  const parts = [
    `${figure(gross_weight_lb)} lb on ${count(axle_weights_lb.length, "axle")}`,
    height_ft && `${feetAndInches(height_ft)} high`,
    overall_width_ft && `${feetAndInches(overall_width_ft)} wide`,
  ];
  return parts.filter(Boolean);
}

/**
 * @param {Segment} segment
 * @param {County[]} counties
 */
function segmentName({ highway, from_mrm, to_mrm, county, ramps, frontage_roads, both_directions }, counties) {
  const notes = [
    county != null && `county: ${countyName(county, counties)}`,
    ramps && "with ramps",
    frontage_roads && "with frontage roads",
    both_directions && "both directions",
  ].filter(Boolean);
  const stretch = `${highway} from MRM ${from_mrm} to ${to_mrm}`;
  return notes.length > 0 ? `${stretch} (${notes.join(", ")})` : stretch;
}

/**
 * @param {Route} route
 * @param {County[]} known
 */
function routeName({ bridges, segments, counties, path: points, legs }, known) {
  if (legs) return highwaysOf(legs).join(", then ");
  if (points) return `A router's path of ${count(points.length, "point")}`;
  if (segments) return segments.map((segment) => segmentName(segment, known)).join(", then ");
  if (counties) return `State routes in ${counties.map((county) => countyName(county, known)).join(", ")}`;
  return bridges ? count(bridges.length, "listed bridge") : "Statewide";
}

/**
 * The policy's title as it was applied. An answer is shown even if its title cannot be had.
 * @param {Screening} screening
 */
async function policyTitle({ policy, policy_digest }) {
  const version = await get(path`policies/${policy}`, { digest: policy_digest }).catch(() => null);
  return version?.policy.title ?? policy;
}

/**
 * They are fetched only for a route that gives a county by its code.
 * @param {Route} route
 * @returns {Promise<County[]>}
 */
async function countiesFor({ counties, segments }) {
  const written = counties ?? segments?.map((segment) => segment.county) ?? [];
  if (!written.some((county) => /^\d+$/.test(String(county)))) return [];
  return get("counties", undefined).catch(() => []);
}

/** @param {Screening} screening */
export async function particulars(screening) {
  const { route, construction_loading } = screening.request;
  const [policy, counties] = await Promise.all([policyTitle(screening), countiesFor(route)]);
  const permit = [PERMIT_TYPES[screening.permit_type], days(screening), construction_loading && "construction loading"];
  return facts(
    ["Truck", truckInWords(screening.vehicle).join(", ")],
    ["Route", routeName(route, counties)],
    ["Permit", permit.filter(Boolean).join(", ")],
    ["Reference", screening.reference],
    ["Policy", policy],
    ["Screened", `${moment(screening.created_at)} by ${screening.created_by}`],
    ["Screening", screening.id],
  );
}
