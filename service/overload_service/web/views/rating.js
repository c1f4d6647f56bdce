// The load rating summary sheet of one bridge, and the bridges whose posting disagrees with their status.
import { get, path } from "../api.js";
import { button, choice, empty, facts, field, fill, h, link, notice, output, row, section, select, showing, soft, submit, table, values } from "../dom.js";
import { postingSigns } from "../drawings/signs.js";
import { meaningOf, POSTING_LEVELS } from "../record/codes.js";
import { itemInWords } from "../record/items.js";
import { limitStateInWords, memberInWords, statusInWords } from "../record/names.js";
import { structureInWords } from "../record/phrases.js";
import { basis, count, figure, moment, placeOf, where, words } from "../words.js";

const DISAGREEMENTS = {
  should_be_closed: "It should be closed",
  should_be_posted: "It should be posted",
  should_be_posted_for_emergency: "It should be posted for emergency vehicles",
  item_70_too_high: "Its recorded capacity, item 70, is too high",
  may_not_need_it: "No vehicle that was rated needs it",
};
const FEET_PER_METRE = 1 / 0.3048;
const listed = (items) => [...new Set(items.filter((item) => item != null && item !== ""))].join(", ");
const yesOrNo = (answer) => (answer == null ? "Not recorded" : answer ? "Yes" : "No");
const onFile = (...pairs) => facts(...pairs.map(([name, value]) => [name, value == null || value === "" ? "–" : String(value)]));

function bridgeData(bridge, rating) {
  const nbi = bridge.nbi ?? {};
  const feet = (own, metres) => (own || metres ? `${figure(own ?? metres * FEET_PER_METRE, 1)} ft` : null);
  const loads = bridge.members.flatMap((member) => member.dead_loads);
  const load = (each) => `${each.name || words(each.substance) || "Load"} ${each.klf ? `${each.klf} kip/ft` : `${each.area_sqft} sq ft`}`;
  const condition = bridge.culvert ? ["Culvert condition", itemInWords(nbi, "culvert_condition")]
    : ["Deck, super, sub", nbi.superstructure_condition && ["deck", "superstructure", "substructure"].map((part) => itemInWords(nbi, `${part}_condition`) ?? "–").join(", ")];
  const lrfr = rating.methods.includes("LRFR") ? [
    ["Surface", words(bridge.surface)],
    ["Condition factor", listed(bridge.members.map((each) => each.condition_factor ?? words(each.condition)))],
    ["System factor", listed(bridge.members.map((each) => each.system_factor ?? words(each.system)))]] : [];
  return section(bridge.culvert ? "Culvert data" : "Bridge data", h("div", { class: "halves" },
    onFile(["Name", bridge.name], ["County (FIPS code)", bridge.county ?? nbi.county_code], ["Route", listed(bridge.locations.map(where))], ["Crosses", nbi.crosses],
      ["Type", listed(bridge.members.map(memberInWords)) || (nbi.main_type && structureInWords(nbi))],
      ["Length", feet(null, nbi.structure_length_m) ?? listed(bridge.members.map((each) => each.spans_ft.length ? `${each.spans_ft.join(" + ")} ft` : null))],
      ["Roadway", feet(bridge.roadway_width_ft, nbi.roadway_width_m)], ["ADTT, one way", bridge.adtt], ["Near the Interstate", yesOrNo(rating.site.near_interstate)]),
    onFile(["Inspected", itemInWords(nbi, "inspected")], ["Built", nbi.year_built], ["Design load", itemInWords(nbi, "design_load")], condition,
      ["Wearing surface", listed(loads.filter((each) => each.wearing_surface).map(load))], ["Other dead loads", listed(loads.filter((each) => !each.wearing_surface).map(load))],
      ["Rating method", listed(rating.methods)], ...lrfr)));
}

function ratingRows(rows) {
  const controls = ({ controlling: c, note }) => c
    ? `${c.member}: ${words(c.effect).toLowerCase()}, ${placeOf(c)}${c.limit_state === "strength" ? "" : ` (${limitStateInWords(c.limit_state)})`}` : h("em", null, note);
  const term = (name, digits) => (each) => figure(each.controlling?.[name], digits);
  return table("Rating summary", [
    ["Vehicle", (each) => each.name],
    ["GVW (tons)", (each) => (each.gross_tons == null ? "N/A" : String(each.gross_tons)), "number"],
    ["Factor", (each) => (each.rating_factor == null ? "Missing" : h(each.rating_factor < 1 ? "strong" : "span", null, figure(each.rating_factor, 3))), "number"],
    ["Tons", (each) => figure(each.tons, 1), "number"],
    ...(rows.some((each) => each.allowable_axle_kip != null) ? [["Axle (kip)", (each) => figure(each.allowable_axle_kip, 1), "number"]] : []),
    ["Controlling member and effect", controls],
    ["IM", term("impact", 3), "number"],
    ["DF", term("distribution_factor", 3), "number"],
  ], rows);
}

function finding({ closed, required, emergency, complete }) {
  const text = closed ? "The bridge must be closed" : required ? "Posting required" : emergency ? "Posting required for emergency vehicles"
    : complete ? "No posting required" : "No vehicle that was rated needs a posting";
  return complete ? text : `${text} (incomplete)`;
}

function postingSection(rating) {
  const { hauling, overload_class: overload, new_structure: minimums } = rating;
  const governing = rating.rows.find((each) => each.name === rating.governing_vehicle);
  const lines = [
    ["Line", (each) => each.label], ["Tons", (each) => figure(each.plain_tons), "number"], ["With MBE 6A.8.3-1", (each) => figure(each.reduced_tons), "number"],
    ["Set by", (each) => [each.vehicle, each.may_read_legal_loads && ". It may read “legal loads”."]],
  ];
  return section(finding(rating), h("div", { class: "halves signed" },
    h("div", null, facts(
      ["Governing factor", governing && `${figure(rating.governing_factor, 3)}, ${governing.name}, ${governing.member}`],
      ["NBI item 70", rating.item_70 == null ? null : `${rating.item_70}: ${meaningOf(POSTING_LEVELS, rating.item_70)}`],
      ["Recorded status", [statusInWords(rating.status), rating.disagreement && h("strong", null, `. ${DISAGREEMENTS[rating.disagreement]}.`)]],
      ["Hauling vehicles", hauling && `${hauling.must_be_rated ? "Must be rated" : "Need no rating"}. ${hauling.reason}`],
      ["Overload class", overload && `${overload.name ?? "Not known"}${overload.missing.length ? `; ${count(overload.missing.length, "vehicle")} not entered` : ""}`],
      ["As a new structure", rating.site.lrfr && minimums ? (minimums.meets ? "Meets the minimums" : minimums.shortfalls.join(" ") || "Not known") : null]),
      rating.required && [table("Limits", lines, rating.limits), soft(`The sign shows the limits ${rating.reduced ? "with" : "without"} MBE 6A.8.3-1.`)]),
    h("div", null, postingSigns(rating))));
}

const sheet = (bridge, rating) => [
  notice(rating.warnings), bridgeData(bridge, rating),
  rating.rows.length > 0 && [section("Rating summary", ratingRows(rating.rows)), postingSection(rating)],
  section("Quality control", table("Signatures", [["Step", (step) => step], ["Name", () => ""], ["Date", () => ""]], ["Rated", "Checked", "QA"]),
    soft(basis(rating), `, revision ${rating.revision}, policy ${rating.policy}. Worked out by overload-screening on ${moment(Date.now())}.`)),
];

export async function ratingView(number) {
  const [bridge, policies] = await Promise.all([get(path`bridges/${number}`), get("policies")]);
  const place = output();
  const rate = async (query) => sheet(bridge, await get(path`bridges/${number}/rating`, { ...query, revision: bridge.revision }));
  const threeWays = (name, usual) => select({ name }, [["", usual], ["true", "Yes"], ["false", "No"]]);
  const form = h("form", { onsubmit: showing(place, () => rate(values(form))) },
    row(field("Policy", select({ name: "policy" }, [["", "The agency's"], ...policies.map(({ policy }) => [policy.name, policy.title])])),
      field("Near the Interstate", threeWays("near_interstate", "As recorded")), field("MBE 6A.8.3-1", threeWays("reduce", "By policy")),
      submit("Rate again"), button("Print", () => print()), link(path`bridges/${number}`, "Back to the bridge")));
  return h("div", { class: "paper summary" }, form, h("h1", null, `Load rating summary for bridge ${bridge.id}`), fill(place, await rate({})));
}

export async function disagreementsView() {
  const results = output();
  const columns = [
    ["Structure", (each) => [link(path`bridges/${each.id}/rating`, each.id), h("div", { class: "soft" }, each.name)], "identity"], ["Recorded", (each) => statusInWords(each.status)],
    ["Finding", (each) => DISAGREEMENTS[each.disagreement] + (each.complete ? "" : " (incomplete)"), "wordy"],
    ["Limits (tons)", (each) => (each.required ? each.limits.filter((line) => line.tons != null).map((line) => `${line.label} ${line.tons}`).join(", ") : "")],
    ["Basis", basis],
  ];
  async function page(earlier = [], before = 0, cursor) {
    const { items, rated, next_cursor } = await get("postings/disagreements", { ...values(form), ...(cursor && { cursor }) });
    const all = [...earlier, ...items];
    return [soft(`${figure(all.length)} of the ${count(before + rated, "bridge")} rated so far. No status is changed.`),
      all.length ? table("Postings that disagree", columns, all) : empty("None disagrees."),
      next_cursor && row(button("Rate more", showing(results, () => page(all, before + rated, next_cursor))))];
  }
  const form = h("form", { onchange: showing(results, () => page()) }, choice("Include estimates from the NBI", { type: "checkbox", name: "estimates", value: "true" }));
  return [h("h1", null, "Postings that disagree"), h("section", null, form, fill(results, await page()))];
}
