// @ts-check
// Looks for another way between the ends of a route that failed.
import { post } from "../api.js";
import { fill, h, notice, output, section } from "../dom.js";
import { RoadMap } from "../drawings/map.js";
import { linesOf, loadRoads } from "../roads.js";
import { foundRoute } from "./found_route.js";

/**
 * @import { Roads, Screening, Standing, Structure } from "../roads.js"
 * @import { FoundRoute } from "./found_route.js"
 */

const TITLE = "Another way";

/**
 * What the screening alone shows, so that a search that cannot work is not offered.
 * @param {Screening} screening
 */
export function whyNoSearch({ request, roads_version }) {
  const { segments, path, legs } = request.route;
  if (!segments && !path && !legs) return "A list of bridges names no road, so no other way can be looked for.";
  return roads_version == null
    ? "Finding another way needs a road file, and this screening was made without one."
    : null;
}

/**
 * @param {Screening} screening
 * @param {Roads} roads
 */
function whyNot(screening, roads) {
  if (roads.links.length === 0) return "No other way can be found, because no highway lines have been imported.";
  if (linesOf(screening).length > 0) return null;
  return 'This route could not be placed on the map, so it has no ends to search between. Start a new screening, and choose "Between towns".';
}

/**
 * The search rates every structure afresh, so it must be told of those that an engineer turned down.
 * @param {Structure[]} failed
 */
function turnedDown(failed) {
  return [...new Set(failed.filter((each) => each.decision).map((each) => each.id))];
}

/**
 * @param {FoundRoute} found
 * @param {Screening} screening
 * @param {Structure[]} failed
 */
function cautions(found, screening, failed) {
  const lines = [];
  if (found.route && failed.every((each) => found.referred.includes(each.id))) {
    lines.push("No better way was found: this one meets the same structures that stopped the truck.");
  }
  const { segments } = screening.request.route;
  if (segments && screening.lines.length < segments.length) {
    lines.push("Not every segment could be placed on the map. Check that A and B are where the trip starts and ends.");
  }
  return lines;
}

/**
 * @param {FoundRoute} found
 * @param {Screening} screening
 * @param {Structure[]} failed
 * @param {Roads} roads
 */
function comparison(found, screening, failed, roads) {
  const others = found.obstacles.filter((obstacle) => !failed.some((each) => each.id === obstacle.id));
  const chosen = output();
  const map = new RoadMap({
    label: "Map of the route found and the one that failed.",
    roads,
    overlay: { route: found.lines, formerRoute: linesOf(screening), structures: [...failed, ...others] },
    onchoose: ({ structures: [near] }) =>
      fill(chosen, near && h("p", null, `${near.id} ${near.name}. ${near.message}`)),
  });
  return h("div", null, map.element, chosen);
}

/** @param {Standing} standing */
export async function anotherWay({ screening, bridges, overhead }) {
  const roads = await loadRoads(null);
  const refusal = whyNot(screening, roads);
  if (refusal) return section(TITLE, h("p", null, refusal));

  const { route, ...application } = screening.request;
  const failed = [...bridges, ...overhead].filter((each) => each.verdict === "fail");
  const positions = linesOf(screening).flat();
  const [from, to] = [positions[0], positions[positions.length - 1]].map((position) => position.slice(0, 2));
  /** @type {FoundRoute} */
  const found = await post("routes", { ...application, from, to, avoid: turnedDown(failed) });
  const answer = h(
    "div",
    null,
    notice(cautions(found, screening, failed), ""),
    foundRoute(found, () => application),
  );
  return section(TITLE, h("div", { class: "halves" }, answer, comparison(found, screening, failed, roads)));
}
