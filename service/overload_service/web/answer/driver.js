// @ts-check
// The sheet that the driver carries.
import { standing as loadStanding, path } from "../api.js";
import { button, facts, h, link, notice, row, section, soft, table } from "../dom.js";
import { truckDrawing } from "../drawings/truck.js";
import { needsCare, overheadSection } from "../views/overhead.js";
import { count, highwaysOf, INSTRUCTIONS, SYMBOLS, where } from "../words.js";
import { particulars } from "./particulars.js";
import { restrictions, stops } from "./troubles.js";
import { explainingAbbreviations, headline, otherWarnings, verdictBanner } from "./verdict.js";

/**
 * @import { Leg } from "../roads.js"
 * @import { Bridge, Restriction, Screening, Standing } from "./types.js"
 */

/** Short enough to be read at a glance, and plain enough to be followed without the key. */
const REMINDERS = { speed_5_mph: "5 mph", only_vehicle: "Only vehicle", centerline: "Centerline" };
const RESTRICTIONS = /** @type {Restriction[]} */ (Object.keys(REMINDERS));
const COUNT_OF_WARNINGS = /^[\d,]+ of [\d,]+ bridges have warnings of their own\.$/;
const NOT_FOR_TRAVEL =
  "Do not travel on this sheet. If the permit office clears the truck, get a new one with the full instructions.";

/** @param {string} id The screening's. */
export function printRow(id) {
  return row(
    button("Print", () => print(), { class: "primary", autofocus: true }),
    link(path`screenings/${id}`, "Back to the screening", { class: "button" }),
  );
}

/** @param {Bridge} bridge */
function reminderCell(bridge) {
  const own = RESTRICTIONS.filter((restriction) => bridge.restrictions.includes(restriction));
  const symbol = h("span", { "aria-hidden": "true" }, SYMBOLS.restrict, " ");
  return h(
    "strong",
    { class: "reminder restrict" },
    symbol,
    own.map((restriction) => REMINDERS[restriction]).join(" · "),
  );
}

/** @param {Bridge} bridge */
const bridgeCell = (bridge) => [bridge.id, " ", h("span", { class: "soft" }, bridge.name)];

/**
 * Each restriction in full, once.
 * @param {Bridge[]} bridges
 */
function meanings(bridges) {
  const used = RESTRICTIONS.filter((restriction) =>
    bridges.some((bridge) => bridge.restrictions.includes(restriction)),
  );
  const pairs = used.map((restriction) => [REMINDERS[restriction], `${INSTRUCTIONS[restriction]}.`]);
  return facts(...pairs);
}

/**
 * The key is in the table's head, which is printed again on each page that the table reaches.
 * @param {Bridge[]} bridges
 */
function restrictionTable(bridges) {
  const columns = [
    ["Where", where, "whole"],
    ["Bridge", bridgeCell],
    ["What you must do", reminderCell, "whole"],
  ];
  const element = table("Restrictions", columns, bridges);
  const key = h("td", { class: "meanings", colspan: columns.length }, meanings(bridges));
  element.querySelector("thead").prepend(h("tr", null, key));
  return element;
}

/** @param {Standing} standing */
function bridgesToWatch({ screening, bridges }) {
  const watched = bridges.filter((bridge) => bridge.verdict === "restrict");
  const clear = bridges.filter((bridge) => bridge.verdict === "pass");
  const { bridges: listed, path: line, legs } = screening.request.route;
  const isListed = listed && !line && !legs && clear.length > 0;
  const numbers = isListed ? `: ${clear.map((bridge) => bridge.id).join(", ")}` : "";
  const others = count(clear.length, clear.length < bridges.length ? "other bridge" : "bridge");
  return section(
    screening.avoid ? "Bridges to watch for" : "Bridges to watch for, in travel order",
    watched.length > 0 && restrictionTable(watched),
    clear.length > 0 && h("p", null, `No restriction at ${others}${numbers}.`),
  );
}

/** @param {Leg[]} legs */
function highwaysInOrder(legs) {
  const items = highwaysOf(legs).map((/** @type {string} */ name) => h("li", null, name));
  return section("Highways, in order", h("ol", { class: "highways" }, items));
}

/**
 * Those of the bridges that the truck may cross.
 * @param {Standing} standing
 */
function bridgeWarnings({ bridges }) {
  const warned = bridges.filter((bridge) => bridge.verdict !== "fail" && bridge.warnings.length > 0);
  if (warned.length === 0) return null;
  const lines = warned.map((bridge) => [
    h("strong", null, where(bridge)),
    ` bridge ${bridge.id}: ${bridge.warnings.join(" ")}`,
  ]);
  return section(`Warnings at ${count(warned.length, "bridge")}`, notice(lines, ""));
}

/**
 * For a truck that may go. In a county, some structures may still be closed to it.
 * @param {Standing} standing
 */
function instructions(standing) {
  const { legs } = standing.screening.request.route;
  const toAvoid = stops(standing, { forDriver: true });
  return [
    toAvoid.length > 0 && h("section", null, toAvoid),
    legs && highwaysInOrder(legs),
    standing.bridges.length > 0 && bridgesToWatch(standing),
    overheadSection(standing),
    bridgeWarnings(standing),
    section("The truck that was screened", truckDrawing(standing.screening.vehicle), soft("A kip is 1,000 lb.")),
  ];
}

/**
 * For a truck that may not go: whatever stops or restricts it, once each, and nothing that it passes.
 * @param {Standing} standing
 */
function hindrances(standing) {
  const ofBridges = { ...standing, overhead: [] };
  const stopping = stops(ofBridges, { forDriver: true });
  const restricting = restrictions(ofBridges, "Restrictions, if it is cleared");
  return [
    stopping.length > 0 && h("section", null, stopping),
    overheadSection({ ...standing, overhead: standing.overhead.filter(needsCare) }),
    restricting && h("section", null, restricting),
  ];
}

/**
 * Gives the style sheet the lines that it prints in every page's margins.
 * @param {Screening} screening
 * @param {string} verdict
 */
function namePages({ id, reference }, verdict) {
  const { style } = document.documentElement;
  const title = ["Driver's sheet", reference, verdict].filter(Boolean).join(" · ");
  style.setProperty("--sheet-title", `"${CSS.escape(title)}"`);
  style.setProperty("--sheet-screening", `"${CSS.escape(`Screening ${id}`)}"`);
}

/** @param {string} id */
export async function driverView(id) {
  /** @type {Standing} */
  const standing = await loadStanding(id);
  const { screening } = standing;
  const [tone, verdict] = headline(standing);
  const mayGo = tone !== "fail" && !screening.exploratory;
  // The bridges' own warnings are printed in full where the truck may go, so their count adds nothing.
  const warnings = screening.warnings.filter((warning) => !COUNT_OF_WARNINGS.test(warning));
  const sheet = h(
    "div",
    { class: "paper driver" },
    printRow(id),
    verdictBanner(standing, !mayGo && h("p", null, h("strong", null, NOT_FOR_TRAVEL))),
    section("Driver's sheet", await particulars(screening)),
    mayGo ? instructions(standing) : hindrances(standing),
    otherWarnings({ ...screening, warnings }),
  );
  // A sheet that was slow to load must not give its name to the one that is shown.
  if (location.hash === `#/${path`screenings/${id}/driver`}`) namePages(screening, verdict);
  return explainingAbbreviations(sheet);
}
