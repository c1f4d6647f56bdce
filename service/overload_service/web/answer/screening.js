// @ts-check
// The answer: the verdict and what it rests on, then the route, then every structure.
import { download, isEngineer, standing as loadStanding, path } from "../api.js";
import { screenAgain } from "../counter/requests.js";
import { button, h, link, output, row, section, showing, soft } from "../dom.js";
import { listStrip, routeStrips } from "../drawings/strip.js";
import { anotherWay, whyNoSearch } from "../views/another_way.js";
import { overheadSection } from "../views/overhead.js";
import { reviewPanel } from "../views/review.js";
import { screeningMap } from "../views/screening_map.js";
import { badge, isEstimate } from "../words.js";
import { legalWeights, questionsAnswered, whatWouldPass } from "./advice.js";
import { bridgeSection } from "./bridge_table.js";
import { particulars } from "./particulars.js";
import { linkTo } from "./structure_list.js";
import { instructionAt, restrictions, stops } from "./troubles.js";
import { explainingAbbreviations, otherWarnings, verdictBanner } from "./verdict.js";

/**
 * @import * as Mapped from "../roads.js"
 * @import { Standing, Structure } from "./types.js"
 */

const MARKS = "● pass, ▲ restrict, ■ fail, ◆ fail overhead. Hollow marks on a strip and dashed labels are estimates.";

/**
 * @param {Standing} standing
 * @param {{ legalWeights: boolean, whatWouldPass: boolean }} answered
 */
function actions(standing, answered) {
  const { screening, bridges, overhead } = standing;
  const { id } = screening;
  const result = output();
  /** @type {(label: string, work: () => Promise<unknown>) => HTMLElement} */
  const action = (label, work) => button(label, showing(result, work), null);
  const save = (/** @type {string} */ kind) => download(path`screenings/${id}/bridges.${kind}`, `${id}.${kind}`);
  const isStopped = !screening.avoid && [...bridges, ...overhead].some((structure) => structure.verdict === "fail");
  const noSearch = whyNoSearch(screening);
  const buttons = row(
    !screening.exploratory && link(path`screenings/${id}/driver`, "Driver's sheet", { class: "button primary" }),
    isStopped && !noSearch && action("Find another way", () => anotherWay(standing)),
    answered.legalWeights && action("Legal weights", () => legalWeights(screening)),
    answered.whatWouldPass && screening.verdict !== "pass" && action("What would pass", () => whatWouldPass(standing)),
    button("Change the truck or route", () => screenAgain(screening), null),
    action("CSV", () => save("csv")),
    action("GeoJSON", () => save("geojson")),
  );
  return [buttons, isStopped && noSearch && h("p", { class: "soft hint" }, noSearch), result];
}

/**
 * The decisions are below the map, where an engineer could miss them.
 * @param {HTMLElement} panel
 */
function shortcutTo(panel) {
  function go() {
    panel.querySelector("details.waiting")?.setAttribute("open", "");
    panel.tabIndex = -1;
    panel.focus({ preventScroll: true });
    panel.scrollIntoView();
  }
  return row(button("Go to the review", go, { class: "primary" }));
}

/** @param {Standing} standing */
function mapSection(standing) {
  const { screening, bridges, overhead } = standing;
  /** @param {Mapped.Structure} marked */
  function describe(marked) {
    const structure = /** @type {Structure} */ (marked);
    const verdict = badge(structure.verdict, isEstimate(structure));
    const sentence = ` ${structure.name}. ${instructionAt(structure)}`;
    return h("p", null, verdict, structure.isOverhead ? " Under " : " ", linkTo(screening, structure), sentence);
  }
  const map = screeningMap(standing, describe);
  if (screening.avoid) return section("Where this truck can go", map);
  return section(
    "Route",
    map,
    routeStrips(screening.request.route, bridges),
    listStrip("Overhead, in travel order", overhead),
    bridges.length + overhead.length > 0 && soft(MARKS),
  );
}

/** @param {string} id */
export async function screeningView(id) {
  /** @type {Standing} */
  const standing = await loadStanding(id);
  const { screening, review } = standing;
  const [answered, record] = await Promise.all([questionsAnswered(screening), particulars(screening)]);
  const replacement =
    review?.replaced_by &&
    h("p", null, link(path`screenings/${review.replaced_by}`, "Open the screening that replaces it", null));
  const troubles = [stops(standing), restrictions(standing)].flat().filter(Boolean);
  // A statewide screening is asked for as a map, which its lists would push far down the page.
  const isMapFirst = screening.request.route.statewide;
  const panel = review && review.version > 0 && reviewPanel(standing, isEngineer());
  const shortcut = panel && review.outcome === "pending" && isEngineer() && shortcutTo(panel);
  return [
    verdictBanner(standing, replacement, shortcut, !isMapFirst && troubles),
    actions(standing, answered),
    mapSection(standing),
    isMapFirst && troubles.length > 0 && explainingAbbreviations(h("section", null, troubles)),
    panel,
    otherWarnings(screening),
    overheadSection(standing),
    bridgeSection(standing),
    section("Record", record),
  ];
}
