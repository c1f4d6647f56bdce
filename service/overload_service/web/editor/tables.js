// @ts-check
// A member's known ratings, dead loads, capacities and checks, as tables.
import { row, soft } from "../dom.js";
import { limitStateInWords } from "../record/names.js";
import { group, named, number, pick, text, tick } from "./controls.js";
import { adder, entryTable } from "./lists.js";
import { needed } from "./numbers.js";
import { allNeeded } from "./templates.js";

/**
 * @typedef {import("./place.js").Place} Place
 * @typedef {import("./place.js").Part} Part
 * @typedef {import("./lists.js").Column} Column
 * @typedef {import("./controls.js").Choices} Choices
 */

export const VEHICLE_LIST = "rating-vehicles";

/** @type {Choices} */
const LIMIT_STATES = [
  "strength",
  "service_i",
  "service_ii",
  "service_iii",
  "concrete_stress",
  "concrete_stress_half_dead",
  "strand_stress",
].map((name) => [name, limitStateInWords(name)]);
const BEAM_EFFECTS = named("positive_moment", "negative_moment", "shear");
const SUBSTANCES = named("concrete", "plain_concrete", "concrete_overlay", "asphalt", "timber", "soil");
/** @type {Choices} */
const STAGES = [
  [false, "Before"],
  [true, "After"],
];

/**
 * @param {Choices} choices
 * @param {unknown} [usual]
 * @returns {import("./controls.js").Control}
 */
function oneOf(choices, usual) {
  return (place, label, options) => pick(place, label, choices, { ...options, usual });
}

/** @type {Column[]} */
const EXTENT = [
  ["From (ft)", "from_ft", number, { blank: "0" }],
  ["To (ft)", "to_ft", number, { blank: "end" }],
];
/** @type {Column[]} */
const LIMITS = [
  ["Limit state", "limit_state", oneOf(LIMIT_STATES, "strength")],
  ["Inventory capacity", "inventory_capacity", number, { blank: "none" }],
];

/** @param {Place} list */
export function knownRatings(list) {
  return group(
    list,
    "Known ratings",
    soft("Factors at operating level, multi-lane, with impact. They give an estimate, and more vehicles tighten it."),
    entryTable(list, "known rating", [
      ["Vehicle", "vehicle", text, { list: VEHICLE_LIST }],
      ["Rating factor", "rating_factor", number],
    ]),
    row(adder(list, "Add a known rating", () => allNeeded("vehicle", "rating_factor"))),
  );
}

/** @param {Place} list */
export function deadLoads(list) {
  const hasSections = list.parent.value._depth === "sections";
  /** @type {Column[]} */
  const ofSections = [
    ["Before or after the deck hardened", "after_deck", oneOf(STAGES), { blank: "–" }],
    ["This is the deck", "is_deck", tick],
  ];
  const supplied = "The sections give their own weight and a concrete deck's. Add barriers, diaphragms and surfacing. ";
  return group(
    list,
    "Dead loads",
    soft(hasSections && supplied, "Give this member's share, which for a slab is that of one strip."),
    entryTable(list, "dead load", [
      ["Name", "name", text, { blank: "" }],
      ["Load (kip/ft)", "klf", number, { blank: "" }],
      ["or area (ft²)", "area_sqft", number, { blank: "" }],
      ["Of", "substance", oneOf(SUBSTANCES), { blank: "–" }],
      ...(hasSections ? ofSections : []),
      ["Wearing surface", "wearing_surface", tick],
      ...EXTENT,
      ["On simple spans", "on_simple_spans", tick],
    ]),
    row(
      adder(list, "Add a dead load", () => ({})),
      adder(list, "Add a wearing surface", () => ({ name: "Wearing surface", wearing_surface: true })),
    ),
  );
}

/** @param {Place} list */
export function capacities(list) {
  return group(
    list,
    "Capacities over ranges",
    soft("In kip or kip-ft. Each is checked at its ends, at supports and at tenth points, against the dead loads."),
    entryTable(list, "capacity", [
      ["Effect", "effect", oneOf(BEAM_EFFECTS)],
      ["Capacity", "capacity", number],
      ...EXTENT,
      ...LIMITS,
    ]),
    row(adder(list, "Add a capacity", () => allNeeded("effect", "capacity"))),
  );
}

/**
 * How this member's checks say where they are.
 * @param {Part} member
 * @returns {Column[]}
 */
function placeColumns(member) {
  if (member.truss || member.standard_truss) return [["Bar", "bar", text]];
  if (member.influence_lines?.length) return [["Line", "line", text]];
  if (member.support != null && !member.transverse_beam) return [];
  return [
    ["Span", "span", number],
    ["At (ft)", "x_ft", number],
  ];
}

/** @param {Place} list */
export function checks(list) {
  const places = placeColumns(list.parent.value);
  const blank = () => ({ ...allNeeded(...places.map(([, key]) => String(key)), "effect", "capacity"), dc: needed() });
  return group(
    list,
    "Checks",
    soft(
      "In kip or kip-ft, or in ksi where a stress per unit is given. Dead loads are unfactored and signed: ",
      "negative at a pier, in compression, and in shear at a span's right end.",
    ),
    entryTable(list, "check", [
      ...places,
      ["Effect", "effect", oneOf([...BEAM_EFFECTS, ...named("tension", "compression")])],
      ["Capacity", "capacity", number],
      ["DC", "dc", number],
      ["DW", "dw", number, { blank: "0" }],
      ["Secondary", "secondary", number, { blank: "0" }],
      ...LIMITS,
      ["Stress per unit", "stress_per_unit", number, { blank: "none" }],
      ["Multi-lane factor", "distribution.multi_lane", number, { blank: "usual" }],
      ["Single-lane factor", "distribution.single_lane", number, { blank: "none" }],
    ]),
    row(adder(list, "Add a check", blank)),
  );
}
