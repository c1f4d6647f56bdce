// @ts-check
// The road files as the API gives them, and the shapes that the map and the route views share.
import { get } from "./api.js";

/**
 * @typedef {number[]} Position Longitude and latitude.
 * @typedef {"pass" | "restrict" | "fail"} Verdict
 * @typedef {{ highways: string[], line: Position[], is_covered: boolean, bridges: string[], overhead: string[] }} Link
 * @typedef {{ name: string, position: Position }} Place
 * @typedef {{ name: string, rings: Position[][] }} County
 * @typedef {{ version: number | null, links: Link[], places: Place[], counties: County[] }} Roads
 *
 * @typedef {object} Structure A bridge, or a structure overhead.
 * @property {string} id
 * @property {string} name
 * @property {Verdict} verdict
 * @property {string} message
 * @property {number | null} latitude
 * @property {number | null} longitude
 * @property {string | null} [highway] Null on a local road.
 * @property {boolean} [isOverhead]
 * @property {{ action: string, reason: string, automatic: boolean } | null} [decision]
 *
 * @typedef {object} Segment
 * @property {string} highway
 * @property {number | string} from_mrm Text where a clerk typed no number, for the service to refuse.
 * @property {number | string} to_mrm
 * @property {string | number | null} county
 * @property {boolean} ramps
 * @property {boolean} frontage_roads
 * @property {boolean} both_directions
 *
 * @typedef {{ highway: string, start: Position, end: Position }} Leg
 *
 * @typedef {object} Route
 * @property {string[] | null} [bridges]
 * @property {Segment[] | null} [segments]
 * @property {(string | number)[] | null} [counties]
 * @property {boolean} [statewide]
 * @property {Position[] | null} [path]
 * @property {Leg[] | null} [legs]
 *
 * @typedef {object} Screening
 * @property {string} id
 * @property {string} policy
 * @property {string[] | null} avoid
 * @property {number | null} roads_version
 * @property {Position[][]} lines
 * @property {string[]} [added_bridges]
 * @property {{ route: Route }} request
 *
 * @typedef {{ screening: Screening, bridges: Structure[], overhead: Structure[] }} Standing
 */

/** @type {Roads} */
export const NO_ROADS = { version: null, links: [], places: [], counties: [] };

/**
 * @param {number | null} version Null for today's.
 * @returns {Promise<Roads>}
 */
export function loadRoads(version) {
  return get("roads", version ? { version } : undefined);
}

/**
 * A screening's route as lines. A list of bridges has none.
 * @param {Screening} screening
 */
export function linesOf(screening) {
  const { path } = screening.request.route;
  return path ? [path] : screening.lines;
}

/**
 * An answer adds the bridges that it found to a path or legs. Sent back, they would be screened wherever they lie.
 * Only those that the caller added are kept. Where the answer does not say which those are, all are.
 * @param {Screening} screening
 */
export function asAsked({ request: { route }, added_bridges }) {
  if ((!route.path && !route.legs) || !added_bridges) return route;
  return { ...route, bridges: added_bridges.length ? added_bridges : null };
}

/**
 * 0 for an Interstate, 1 for a US highway and 2 for any other.
 * @param {string} highway
 */
export function classOf(highway) {
  if (/^I\d/.test(highway)) return 0;
  return /^US\d/.test(highway) ? 1 : 2;
}
