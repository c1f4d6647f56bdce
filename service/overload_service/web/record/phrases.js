// @ts-check
// Phrases that are made from several items of a record.
import { count } from "../words.js";
import { DIRECTIONS, MATERIALS, meaningOf, ROUTE_CLASSES, SERVICE_LEVELS, SPAN_TYPES } from "./codes.js";
import { clearance, marker } from "./measures.js";

/** @typedef {Record<string, any>} Part A record, or a part of one. Blank items are null or absent. */

/** @param {string} phrase */
export const capitalized = (phrase) => phrase.charAt(0).toUpperCase() + phrase.slice(1);

/** @param {unknown[]} phrases */
const joined = (...phrases) => phrases.filter(Boolean).join(", ");

/**
 * Only the SNBI reader sets these.
 * @param {Part} record
 */
export const isFromSnbi = (record) => record.operating_factor != null || record.rating_rounding_tonnes != null;

/**
 * @param {string | null | undefined} material
 * @param {string | null | undefined} type
 */
function kindOfSpans(material, type) {
  const isNamed = (/** @type {object} */ meanings, /** @type {string} */ code) => Object.hasOwn(meanings, code);
  const shape = type && type !== "00" && isNamed(SPAN_TYPES, type) && meaningOf(SPAN_TYPES, type);
  const substance = material && material !== "0" && isNamed(MATERIALS, material) && meaningOf(MATERIALS, material);
  return joined(
    [substance, shape || "structure"].filter(Boolean).join(" "),
    !substance && material && `material: ${meaningOf(MATERIALS, material)}`,
    !shape && type && `type: ${meaningOf(SPAN_TYPES, type)}`,
  );
}

/**
 * Such as "Continuous concrete slab, 5 spans".
 * @param {Part} record
 */
export function structureInWords(record) {
  const spans = record.main_spans > 0 && count(record.main_spans, "span");
  const main = capitalized(joined(kindOfSpans(record.main_material, record.main_type), spans));
  if (!record.approach_spans) return main;
  const approaches = `${main}, with ${count(record.approach_spans, "approach span")}`;
  if ((record.approach_type ?? "00") === "00") return approaches;
  return `${approaches} (${kindOfSpans(record.approach_material, record.approach_type)})`;
}

/** @param {Part} set */
export function spanSetInWords(set) {
  const kind = kindOfSpans(set.material, set.type);
  const isContinuityUnsaid = set.continuous && !kind.startsWith("continuous");
  return joined(kind, count(set.spans, "span"), isContinuityUnsaid && "continuous", set.hinged && "with hinges");
}

/** @param {string} number */
export const routeNumber = (number) => number.replace(/^0+/, "");

/** @param {Part} route */
export function routeInWords({ route_prefix, route_number, service_level, route_direction, kilometre_point }) {
  const kind = route_prefix ? meaningOf(ROUTE_CLASSES, route_prefix) : "route";
  return joined(
    `${kind} ${routeNumber(route_number ?? "")}`.trim(),
    !["0", "1"].includes(service_level ?? "0") && meaningOf(SERVICE_LEVELS, service_level),
    (route_direction ?? "0") !== "0" && meaningOf(DIRECTIONS, route_direction),
    kilometre_point != null && marker(kilometre_point),
  );
}

/** @param {Part} road */
export function roadBelowInWords(road) {
  const routes = (road.routes ?? []).map(routeInWords).join("; ");
  const name = [road.name ?? "a road with no name", routes && `(${routes})`].filter(Boolean).join(" ");
  return `${name}: ${clearance(road.vertical_clearance_m ?? 0)}`;
}

/** @param {string} text Such as 2022-07. */
export function monthInWords(text) {
  if (!/^\d{4}-(0[1-9]|1[0-2])$/.test(text)) return text;
  return new Date(`${text}-15`).toLocaleDateString("en-US", { month: "long", year: "numeric" });
}
