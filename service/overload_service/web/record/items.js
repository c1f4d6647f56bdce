// @ts-check
// Every field of a stored record: its name in words, its item numbers, and how its value is said.
import { figure } from "../words.js";
import * as codes from "./codes.js";
import { clearance, clearanceOver, feet, marker, rating, tons, width } from "./measures.js";
import {
  capitalized,
  isFromSnbi,
  monthInWords,
  roadBelowInWords,
  routeInWords,
  routeNumber,
  spanSetInWords,
} from "./phrases.js";

/**
 * @typedef {import("./phrases.js").Part} Part
 * @typedef {(value: any, record: Part) => string} Say
 * @typedef {[label: string, nbiItem: string, snbiItem: string, say: Say]} Item
 */

const VARYING_SKEW = 99;

/** @type {(meanings: codes.Meanings) => Say} */
const coded = (meanings) => (code) => codes.meaningOf(meanings, code);

/** @type {(say: Say) => Say} */
const listOf = (say) => (parts, record) => parts.map((/** @type {unknown} */ part) => say(part, record)).join("; ");

/** @type {(meanings: codes.Meanings) => Say} SNBI has one scale for all conditions. */
const condition = (meanings) => (code, record) => {
  const scale = isFromSnbi(record) ? codes.CONDITIONS : meanings;
  const meaning = codes.meaningOf(scale, code);
  return /^\d$/.test(code) ? `${meaning} (${code})` : meaning;
};

/** @type {(meanings: codes.Meanings, unsaid: RegExp) => Say} For a code that says more than its SNBI source did. */
const coarserInSnbi = (meanings, unsaid) => (code, record) => {
  const meaning = codes.meaningOf(meanings, code);
  return isFromSnbi(record) ? meaning.replace(unsaid, "") : meaning;
};

/** @type {Say} */
const scour = (code, record) => codes.meaningOf(isFromSnbi(record) ? codes.SNBI_SCOUR : codes.SCOUR, code);

/** @type {Say} */
function ratingMethod(code, record) {
  if (code === "A" && record.other_methods?.length) return "assigned, by a method that the file does not name";
  return codes.meaningOf(codes.RATING_METHODS, code);
}

/** @type {(level: string) => Say} Tons that were worked out from the file's factor would mislead. */
const ratingAt = (level) => (tonnes, record) => {
  const factor = record[`${level}_factor`];
  if (factor != null) return `factor of ${figure(factor, 2)}`;
  return rating(tonnes, record[`${level}_method`] ?? record.operating_method);
};

/** @type {(positive: string, negative: string) => Say} */
const degrees = (positive, negative) => (angle) => `${figure(Math.abs(angle), 5)}° ${angle < 0 ? negative : positive}`;

/** @type {(meanings: codes.Meanings) => Say} Item 44 is zeros where there are no approach spans. */
const ofApproaches = (meanings) => (code, record) =>
  Number(code) === 0 && !record.approach_spans ? "does not apply" : codes.meaningOf(meanings, code);

/** @type {Say} */
const factor = (value) => figure(value, 2);

/** @type {Record<string, Record<string, Item>>} */
export const GROUPS = {
  Structure: {
    main_material: ["Main material", "43A", "BSP04", coded(codes.MATERIALS)],
    main_type: ["Main type", "43B", "BSP06", coded(codes.SPAN_TYPES)],
    main_spans: ["Main spans", "45", "BSP02", String],
    hinged: ["Hinges, or pins and hangers", "", "BSP05", (hinged) => (hinged ? "yes" : "no")],
    approach_spans: ["Approach spans", "46", "BSP02", (spans) => (spans ? String(spans) : "none")],
    approach_material: ["Approach material", "44A", "BSP04", ofApproaches(codes.MATERIALS)],
    approach_type: ["Approach type", "44B", "BSP06", ofApproaches(codes.SPAN_TYPES)],
    further_spans: ["Further sets of spans", "", "BSP01", listOf(spanSetInWords)],
    longest_span_m: ["Longest span", "48", "BG03", feet],
    shortest_span_m: ["Shortest span", "", "BG04", feet],
    structure_length_m: ["Length", "49", "BG02", feet],
    skew_deg: ["Skew", "34", "BG11", (angle) => (angle === VARYING_SKEW ? "varies widely" : `${angle}°`)],
    flared: ["Flared", "35", "", coded(codes.FLARES)],
    deck_type: ["Deck type", "107", "BSP09", coarserInSnbi(codes.DECKS, /^cast-in-place /)],
    year_built: ["Built", "27", "BW01", (year) => (year ? String(year) : "not recorded")],
    year_reconstructed: ["Reconstructed", "106", "BW02", (year) => (year ? String(year) : "no")],
  },
  "Rating and posting": {
    open_posted_closed: ["Status in the record", "41", "BPS01", coded(codes.OPERATIONAL_STATUSES)],
    status_date: ["Status since", "", "BPS02", monthInWords],
    posting_level: ["Capacity for posting", "70", "", coded(codes.POSTING_LEVELS)],
    temporary: ["Temporary structure or supports", "103", "BPS01", coded(codes.TEMPORARY)],
    design_load: ["Design load", "31", "BLR01", coded(codes.DESIGN_LOADS)],
    operating_rating_tonnes: ["Operating rating", "64", "BLR06", ratingAt("operating")],
    operating_factor: ["Operating factor in the file", "", "BLR06", factor],
    operating_method: ["Operating method", "63", "BLR04", ratingMethod],
    other_methods: ["It may instead be", "", "BLR04", listOf(coded(codes.RATING_METHODS))],
    inventory_rating_tonnes: ["Inventory rating", "66", "BLR05", ratingAt("inventory")],
    inventory_factor: ["Inventory factor in the file", "", "BLR05", factor],
    inventory_method: ["Inventory method", "65", "BLR04", ratingMethod],
    rating_rounding_tonnes: ["Allowance for rounding", "", "", (tonnes) => tons(tonnes, 2)],
    controlling_legal_factor: ["Least factor for legal loads", "", "BLR07", factor],
    legal_ratings: [
      "Factors for legal loads",
      "",
      "BEP02",
      listOf((legal) => `${legal.vehicle}: ${figure(legal.rating_factor, 2)}`),
    ],
    routine_permits: ["Routine permit loads", "", "BLR08", coded(codes.ROUTINE_PERMITS)],
    uncertainties: ["Not understood", "", "", listOf(String)],
  },
  Condition: {
    inspected: ["Inspected", "90", "BIE02", monthInWords],
    deck_condition: ["Deck condition", "58", "BC01", condition(codes.CONDITIONS)],
    superstructure_condition: ["Superstructure condition", "59", "BC02", condition(codes.CONDITIONS)],
    substructure_condition: ["Substructure condition", "60", "BC03", condition(codes.CONDITIONS)],
    culvert_condition: ["Culvert condition", "62", "BC04", condition(codes.CULVERT_CONDITIONS)],
    channel_condition: ["Channel condition", "61", "BC09", condition(codes.CHANNEL_CONDITIONS)],
    fracture_critical_condition: ["Fracture-critical members", "", "BC14", condition(codes.CONDITIONS)],
    underwater_condition: ["Underwater inspection", "", "BC15", condition(codes.CONDITIONS)],
    scour: ["Scour", "113", "BC11, BAP03", scour],
  },
  "Roadway and clearances": {
    lanes: ["Lanes", "28A", "BH08", String],
    traffic_direction: ["Traffic", "102", "BRT03", coded(codes.TRAFFIC)],
    median: ["Median", "33", "BG10", coded(codes.MEDIANS)],
    roadway_width_m: ["Curb to curb", "51", "BG06", (metres) => (metres ? feet(metres) : "none, as on fill")],
    horizontal_clearance_m: ["Between barriers", "47", "BH16", width],
    vertical_clearance_m: ["Least headroom", "53", "BH13", clearanceOver],
    route_clearance_m: ["Headroom, best 10 ft", "10", "BH12", clearanceOver],
    underclearance_m: ["Underclearance", "54B", "", clearance],
    under_reference: ["Underclearance is over", "54A", "", coded(codes.UNDER_REFERENCES)],
    roads_below: ["Roads below", "", "BF03, BH13", listOf(roadBelowInWords)],
  },
  Route: {
    carries: ["Carries", "7", "BF03", String],
    crosses: ["Crosses", "6A", "BF03", String],
    route_prefix: ["Kind of route", "5B", "BRT04", coded(codes.ROUTE_CLASSES)],
    route_number: ["Route number", "5D", "BRT02", (number) => routeNumber(number) || "none"],
    service_level: ["Route designation", "5C", "BRT05", coded(codes.SERVICE_LEVELS)],
    route_direction: ["Route direction", "5E", "BRT02", coded(codes.DIRECTIONS)],
    kilometre_point: ["Marker", "11", "BH07", marker],
    other_routes: ["Other routes", "", "BRT02", listOf(routeInWords)],
    functional_class: ["Functional class", "26", "BH01", coarserInSnbi(codes.FUNCTIONAL_CLASSES, /^rural /)],
    service_on: ["Service on it", "42A", "", coded(codes.SERVICES_ON)],
    service_under: ["Service under it", "42B", "", coded(codes.SERVICES_UNDER)],
  },
  "Place and owner": {
    state_code: ["State", "1", "BL01", coded(codes.STATES)],
    county_code: ["County", "3", "BL02", (code) => `FIPS code ${code}`],
    latitude: ["Latitude", "16", "BL05", degrees("N", "S")],
    longitude: ["Longitude", "17", "BL06", degrees("E", "W")],
    owner: ["Owner", "22", "BCL01", coded(codes.OWNERS)],
    former_number: ["Former number", "", "BID03", String],
  },
};

/** @type {Map<string, Item>} */
const ITEMS = new Map(Object.values(GROUPS).flatMap(Object.entries));

/** @param {string} name */
export const isItem = (name) => ITEMS.has(name);

/**
 * Such as "Operating rating (item 64)".
 * @param {string} name
 */
export function itemName(name) {
  const [label, nbiItem, snbiItem] = ITEMS.get(name) ?? [name, "", ""];
  const number = nbiItem ? `item ${nbiItem}` : snbiItem;
  return number ? `${label} (${number})` : label;
}

/**
 * Null where the item is blank.
 * @param {Part | null | undefined} record
 * @param {string} name
 */
export function itemInWords(record, name) {
  const value = record?.[name];
  if (!record || value == null || value.length === 0) return null;
  const [, , , say = String] = ITEMS.get(name) ?? [];
  return capitalized(say(value, record));
}

/**
 * The code or metric figure, for checking against the file. Empty where the words are all there is to it.
 * @param {Part} record
 * @param {string} name
 */
export function itemAsStored(record, name) {
  const value = record[name];
  if (name.endsWith("_m")) return isFromSnbi(record) ? "" : `${value} m`;
  if (name.endsWith("_tonnes")) return isFromSnbi(record) ? "" : `${value} t`;
  if (name === "kilometre_point") return isFromSnbi(record) ? "" : `${value} km`;
  if (typeof value === "object" || typeof value === "boolean" || ["latitude", "longitude"].includes(name)) return "";
  return itemInWords(record, name)?.toLowerCase() === String(value).toLowerCase() ? "" : String(value);
}
