// @ts-check
// A route that the service found: its turns, what it goes round, and the button that screens it.
import { screenAndOpen } from "../counter/requests.js";
import { button, h, notice, output, row, showing, soft } from "../dom.js";
import { badge, count, figure } from "../words.js";
import { structureLink } from "./overhead.js";

/**
 * @import { Position, Route, Structure, Verdict } from "../roads.js"
 * @typedef {object} FoundRoute
 * @property {Route | null} route
 * @property {number | null} miles
 * @property {Verdict} verdict
 * @property {Structure[]} obstacles
 * @property {string[]} restricted
 * @property {string[]} referred
 * @property {{ instruction: string }[]} turns
 * @property {Position[][]} lines
 * @property {string[]} warnings
 */

const MOST_OBSTACLES_OPEN = 5;

/** @param {FoundRoute} found */
function outlook({ verdict, referred, restricted }) {
  if (referred.length > 0) {
    const structures = `${count(referred.length, "structure")}: ${referred.join(", ")}`;
    return `Every way needs an engineer. This one needs least, at ${structures}.`;
  }
  if (verdict === "fail") return "This route fails when it is screened.";
  if (verdict === "restrict") return `It has restrictions at ${count(restricted.length, "bridge")}.`;
  return "No structure on it needs a restriction.";
}

/** @param {FoundRoute} found */
function obstacleList({ route, obstacles }) {
  if (obstacles.length === 0) return null;
  const items = obstacles.map((each) =>
    h("li", null, badge(each.verdict, false), " ", structureLink(each), ` ${each.name}. ${each.message}`),
  );
  const summary = `${route ? "It goes round" : "In the way:"} ${count(obstacles.length, "structure")}`;
  const open = obstacles.length <= MOST_OBSTACLES_OPEN;
  return h("details", { open }, h("summary", null, summary), h("ul", null, items));
}

/**
 * @param {FoundRoute} found
 * @param {() => object} application The truck and the permit's details.
 */
export function foundRoute(found, application) {
  if (!found.route) {
    return [h("h3", null, "No route was found"), notice(found.warnings, "error"), obstacleList(found)];
  }
  const result = output();
  const screen = showing(result, () => screenAndOpen({ ...application(), route: found.route }));
  const turns = found.turns.map((turn) => h("li", null, turn.instruction));
  return [
    h("h3", null, `A route of ${figure(found.miles, 1)} miles`),
    h("p", null, badge(found.verdict, false), " ", outlook(found)),
    row(button("Screen this route", screen, { class: "primary" }), soft("Only the screening counts for a permit.")),
    result,
    h("ol", { "aria-label": "Turns" }, turns),
    obstacleList(found),
    notice(found.warnings, ""),
  ];
}
