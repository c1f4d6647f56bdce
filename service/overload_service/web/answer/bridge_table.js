// @ts-check
// Every bridge of a screening with its figures, the worst on top.
import { button, fill, h, row, section, soft, table } from "../dom.js";
import { badge, basis, figure, instruction, isEstimate, RANK, where } from "../words.js";
import { linkTo } from "./structure_list.js";

/** @import { Bridge, Standing } from "./types.js" */

const TITLE = "Bridges, worst first";
const FIRST_ROWS = 100;
const MORE_ROWS = 500;
const KEY =
  "A rating of 1 or more carries the truck. Safe tons is the rating times the truck's weight. " +
  "NBI is the National Bridge Inventory: a bridge known only from it gets an estimate.";

/**
 * One with no rating comes first among those that fail, and last among the others.
 * @param {Bridge} bridge
 */
const ratingOf = ({ rating_factor, verdict }) => rating_factor ?? (verdict === "fail" ? 0 : Number.MAX_VALUE);

/** @param {Bridge} bridge */
function whatToDo(bridge) {
  return [instruction(bridge), bridge.warnings.map((warning) => h("div", { class: "soft" }, warning))];
}

/** @param {Standing} standing */
export function bridgeSection({ screening, bridges }) {
  if (bridges.length === 0) return null;
  const sorted = bridges.toSorted(
    (first, second) => RANK[first.verdict] - RANK[second.verdict] || ratingOf(first) - ratingOf(second),
  );
  /** @type {[string, (bridge: Bridge) => unknown, string?][]} */
  const columns = [
    ["Verdict", (bridge) => badge(bridge.verdict, isEstimate(bridge))],
    ["Bridge", (bridge) => [linkTo(screening, bridge), h("div", { class: "soft" }, bridge.name)]],
    ["Where", where, "roomy"],
    ["Basis", basis, "roomy"],
    ["Rating", (bridge) => figure(bridge.rating_factor, 3), "number"],
    ["Safe tons", (bridge) => figure(bridge.safe_load_tons, 1), "number"],
    ["What to do", whatToDo, "instructions"],
  ];
  const place = h("div", null);
  /** @param {number} rows */
  function show(rows) {
    const left = sorted.length - rows;
    const more = left > 0 && [
      soft(`The worst ${figure(rows)} of ${figure(sorted.length)} are in this table.`),
      row(button(`Show more (${figure(left)} left)`, () => show(rows + MORE_ROWS), null)),
    ];
    fill(place, table(TITLE, columns, sorted.slice(0, rows)), more);
  }
  show(FIRST_ROWS);
  return section(TITLE, soft(KEY), place);
}
