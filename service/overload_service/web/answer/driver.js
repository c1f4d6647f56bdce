// @ts-check
// The sheet that the driver carries.
import { standing as loadStanding, path } from "../api.js";
import { button, facts, h, link, row, section, soft, table } from "../dom.js";
import { truckDrawing } from "../drawings/truck.js";
import { overheadSection } from "../views/overhead.js";
import { count, highwaysOf, INSTRUCTIONS, SYMBOLS, where } from "../words.js";
import { particulars } from "./particulars.js";
import { stops } from "./troubles.js";
import { explainingAbbreviations, otherWarnings, verdictBanner } from "./verdict.js";

/**
 * @import { Leg } from "../roads.js"
 * @import { Bridge, Restriction, Standing } from "./types.js"
 */

/** Short enough to be read at a glance, and plain enough to be followed without the key. */
const REMINDERS = { speed_5_mph: "5 mph", only_vehicle: "Only vehicle", centerline: "Centerline" };
const RESTRICTIONS = /** @type {Restriction[]} */ (Object.keys(REMINDERS));

/** @param {string} id The screening's. */
export function printRow(id) {
  return row(
    button("Print", () => print(), { class: "primary", autofocus: true }),
    link(path`screenings/${id}`, "Back to the screening", { class: "button" }),
  );
}

/** @param {Bridge} bridge */
function reminder({ verdict, restrictions }) {
  if (verdict === "fail") return "Do not cross";
  const own = RESTRICTIONS.filter((restriction) => restrictions.includes(restriction));
  return own.map((restriction) => REMINDERS[restriction]).join(" · ");
}

/** @param {Bridge} bridge */
function reminderCell(bridge) {
  const symbol = h("span", { "aria-hidden": "true" }, SYMBOLS[bridge.verdict], " ");
  return h("strong", { class: `reminder ${bridge.verdict}` }, symbol, reminder(bridge));
}

/**
 * Each restriction in full, once.
 * @param {Bridge[]} bridges
 */
function meanings(bridges) {
  const used = RESTRICTIONS.filter((restriction) =>
    bridges.some((bridge) => bridge.restrictions.includes(restriction)),
  );
  const pairs = used.map((restriction) => [REMINDERS[restriction], `${INSTRUCTIONS[restriction]}.`]);
  return used.length > 0 && h("div", { class: "meanings" }, facts(...pairs));
}

/** @param {Standing} standing */
function bridgesToWatch({ screening, bridges }) {
  // Those that fail are listed above. Only an order of travel is a reason to list them again.
  const watched = bridges.filter(({ verdict }) => verdict === "restrict" || (verdict === "fail" && !screening.avoid));
  const clear = bridges.filter((bridge) => bridge.verdict === "pass");
  /** @type {[string, (bridge: Bridge) => unknown, string?][]} */
  const columns = [
    ["Where", where, "whole"],
    ["Bridge", (bridge) => [bridge.id, " ", h("span", { class: "soft" }, bridge.name)]],
    ["What you must do", reminderCell, "whole"],
  ];
  const { bridges: listed, path: line, legs } = screening.request.route;
  const isListed = listed && !line && !legs && clear.length > 0;
  const numbers = isListed ? `: ${clear.map((bridge) => bridge.id).join(", ")}` : "";
  const others = count(clear.length, clear.length < bridges.length ? "other bridge" : "bridge");
  return section(
    screening.avoid ? "Bridges to watch for" : "Bridges to watch for, in travel order",
    meanings(watched),
    watched.length > 0 && table("Restrictions", columns, watched),
    clear.length > 0 && h("p", null, `No restriction at ${others}${numbers}.`),
  );
}

/** @param {Leg[]} legs */
function highwaysInOrder(legs) {
  const items = highwaysOf(legs).map((/** @type {string} */ name) => h("li", null, name));
  return section("Highways, in order", h("ol", { class: "highways" }, items));
}

/** @param {string} id */
export async function driverView(id) {
  /** @type {Standing} */
  const standing = await loadStanding(id);
  const { screening, bridges } = standing;
  const { legs } = screening.request.route;
  const stopping = stops(standing);
  const sheet = h(
    "div",
    { class: "paper driver" },
    printRow(id),
    verdictBanner(standing),
    section("Driver's sheet", await particulars(screening)),
    stopping.length > 0 && h("section", null, stopping),
    legs && highwaysInOrder(legs),
    bridges.length > 0 && bridgesToWatch(standing),
    overheadSection(standing),
    section("The truck that was screened", truckDrawing(screening.vehicle), soft("A kip is 1,000 lb.")),
    otherWarnings(screening),
  );
  return explainingAbbreviations(sheet);
}
