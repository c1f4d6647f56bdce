// One bridge's calculation, laid out so that it can be redone on a calculator.
import { get, path, standing } from "../api.js";
import { facts, failure, h, link, notice, section, soft, table } from "../dom.js";
import { elevation, ratingProfile } from "../drawings/elevation.js";
import { reasonInWords } from "../record/names.js";
import { badge, basis, feetAndInches, figure, isEstimate, moment, placeOf, where, words } from "../words.js";
import { approvalLink } from "./approvals.js";
import { capacitySections } from "./capacity_steps.js";
import { printRow } from "../answer/driver.js";
import { equation } from "./equation.js";
import { gageSheet } from "./gage.js";
import { isInStresses, unitsSentence } from "./units.js";

/** As SDAPS lays them out: multiple and single truck, each with full, low and no impact. */
function sixRatings({ ratings, controlling, rating_factor, safe_load_tons }, grossLb) {
  const safeLoad = ({ factor, used }) => (used && factor === rating_factor ? safe_load_tons : factor && Math.floor((factor * grossLb) / 200 + 1e-9) / 10);
  const cells = ["multi_lane", "single_lane"].flatMap((lanes) => ["full_impact", "low_impact", "no_impact"].map((impact) => ({
    impact, factor: ratings[lanes]?.[impact], used: lanes === controlling.lane_condition && impact === controlling.impact_condition,
  })));
  const line = (name, text) => h("tr", null, h("th", { scope: "row" }, name), cells.map((cell) => h("td", { class: "number" }, cell.used ? h("strong", null, text(cell), " *") : text(cell))));
  return [
    h("table", null,
      h("thead", null,
        h("tr", null, h("td"), ["Multi-lane (multiple truck loading)", "Single-lane (single truck loading)"].map((name) => h("th", { scope: "colgroup", colspan: 3, class: "number" }, name))),
        h("tr", null, h("td"), cells.map((cell) => h("th", { scope: "col", class: "number" }, words(cell.impact))))),
      h("tbody", null, line("Rating factor", (cell) => figure(cell.factor, 3)),
        line("Safe load (tons)", (cell) => figure(safeLoad(cell), 1)))),
    soft("* The rating that is worked out below. Safe load is the factor times the real gross weight, rounded down. The starred one is the screening's, from the factor before it is rounded. The others are from the printed factors, which can give a little less."),
  ];
}

function workings(bridge, vehicle, sheet, inStresses) {
  const c = bridge.controlling;
  const axle = (name, digits) => (_, index) => figure(sheet.axles[index]?.[name], digits);
  const columns = [
    ["Axle", (_, index) => String(index + 1)],
    ["Weight (lb)", (weight) => figure(weight), "number"],
    ["Width", (_, index) => feetAndInches(vehicle.axle_widths_ft[index]), "number"],
    ["Width factor", (_, index) => figure(vehicle.width_factors[index], 3), "number"],
    ["Analysed (kip)", (_, index) => figure(vehicle.analysis_weights_lb[index] / 1000, 3), "number"],
    ["At (ft)", axle("at_ft", 2), "number"],
    ["Ordinate", axle("ordinate", 4), "number"],
    ["Effect", axle("effect", 2), "number"],
  ];
  const checks = [["Check", (each) => each.label], ["Effect", (each) => words(each.effect)], ["Rating factor", (each) => figure(each.rating_factor, 3), "number"]];
  return [
    section("The six ratings", sixRatings(bridge, vehicle.gross_weight_lb)),
    section(bridge.approval && c.line ? `Controlling: ${c.line}` : `Controlling: ${c.member}, ${words(c.effect).toLowerCase()} in ${placeOf(c)}`, elevation(sheet),
      bridge.basis === "inventory" && soft("These spans are the worst of the layouts that the NBI record allows. They may not be the real ones."),
      bridge.approval && bridge.controlling.line && soft("The real structure is unknown. This is the tightest of a family of lines that stands for it."),
      table("Axles and width adjustments", columns, vehicle.axle_weights_lb),
      h("p", { class: "number" }, "Sum, L = ", h("strong", null, figure(c.live_load, 2))),
      vehicle.two_truck && soft("The widest axles count as two trucks side by side, so there are no single-truck ratings.")),
    capacitySections(sheet, c.member),
    section("Equation", soft(`${sheet.clause}. ${unitsSentence(inStresses)}`), equation(bridge)),
    section("Rating factor along the member", sheet.section_ft != null ? ratingProfile(sheet) : table("Checks", checks, sheet.checks)),
  ];
}

export async function calculationView(id, number) {
  const { screening } = await standing(id);
  const bridge = screening.bridges.find((each) => each.id === number);
  if (!bridge) throw new Error(`Bridge ${number} is not in this screening.`);
  const gage = bridge.gage && (await get(path`screenings/${id}/bridges/${number}/gage`).then(gageSheet, failure));
  const sheet = bridge.controlling && bridge.gage !== "used" && (await get(path`screenings/${id}/bridges/${number}/calculation`));
  return h("div", { class: "paper" }, printRow(id),
    h("section", null, h("h1", null, `Calculation for bridge ${bridge.id}`), facts(
      ["Bridge", [link(path`bridges/${bridge.id}/${bridge.revision}`, `Revision ${bridge.revision}`), ` · ${[bridge.name, where(bridge)].filter(Boolean).join(" · ")}`]],
      ["Computed", [badge(bridge.verdict, isEstimate(bridge)), ` ${bridge.message}`]],
      ["Basis", [basis(bridge), bridge.rating_method && `, ${bridge.rating_method}`]],
      ["Standing approval", bridge.approval && approvalLink(bridge.approval)],
      ["Screening", `${screening.id}, ${moment(screening.created_at)}, policy ${screening.policy}, engine ${screening.engine_version}`])),
    notice([...bridge.warnings, ...screening.warnings.filter((warning) => warning.startsWith("Demonstration"))]),
    sheet && workings(bridge, screening.vehicle, sheet, await isInStresses(bridge, sheet)), gage,
    !bridge.controlling && section("Nothing was calculated in the screening", h("p", null, `A rule decided this bridge: ${reasonInWords(bridge.reason).toLowerCase()}.`)));
}
