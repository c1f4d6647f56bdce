// @ts-check
// Capacity against demand along a member.
import { h, picture, s, soft, table } from "../dom.js";
import { limitStateInWords } from "../record/names.js";
import { figure, words } from "../words.js";

/**
 * @typedef {object} Point
 * @property {number | null} at_ft
 * @property {string} effect
 * @property {number} sign
 * @property {string} limit_state
 * @property {string} unit
 * @property {number} capacity
 * @property {number} dead_load
 * @property {number} live_load
 * @property {number} rating_factor
 * @typedef {{ member: string, vehicle: string, supports_ft: number[], points: Point[] }} Profile
 */

/** @param {Point} point */
const limitOf = (point) => limitStateInWords(point.limit_state);

/** @param {Point} point */
const demandOf = (point) => point.dead_load + point.live_load;

/** @param {Point[]} points */
const worstOf = (points) => points.reduce((worst, each) => (each.rating_factor < worst.rating_factor ? each : worst));

/**
 * @param {Point[]} points
 * @param {(point: Point) => string} keyOf
 */
function grouped(points, keyOf) {
  return [...new Set(points.map(keyOf))].map((key) => points.filter((point) => keyOf(point) === key));
}

/** @param {Point} point */
const chartTitle = (point) => `${words(point.effect.replace(/^.*_/, ""))}, ${limitOf(point)} (${point.unit})`;

/**
 * Both signs share a chart, with the negative below the axis.
 * @param {Point[]} points
 * @param {number[]} supports
 */
function chart(points, supports) {
  const drawn = points.flatMap((point) => [point.sign * point.capacity, point.sign * Math.max(0, demandOf(point))]);
  const [low, high] = [Math.min(0, ...drawn), Math.max(0, ...drawn)];
  const lengthFt = Math.max(1, ...supports, ...points.map((point) => point.at_ft ?? 0));
  const x = (/** @type {number | null} */ feet) => 56 + (490 * (feet ?? 0)) / lengthFt;
  const y = (/** @type {number} */ value) => 26 + (150 * (high - value)) / (high - low || 1);
  /** @type {(side: Point[], kind: string, value: (point: Point) => number) => unknown} */
  const line = (side, kind, value) => {
    const places = side.map((point) => [x(point.at_ft), y(point.sign * Math.max(0, value(point)))]);
    return [
      s("polyline", { class: kind, points: places.join(" ") }),
      places.map(([cx, cy]) => s("circle", { class: kind, cx, cy, r: 1.2 })),
    ];
  };
  const worstAtEachPlace = grouped(points, (point) => `${point.at_ft} ${point.sign}`).map(worstOf);
  const inOrder = worstAtEachPlace.toSorted((first, second) => (first.at_ft ?? 0) - (second.at_ft ?? 0));
  const worst = worstOf(points);
  const title = `${chartTitle(worst)}: least rating ${figure(worst.rating_factor, 3)} at ${figure(worst.at_ft, 1)} ft`;
  return picture(
    title,
    560,
    200,
    s("text", { class: "strong start", x: 56, y: 14 }, title),
    s("path", { class: "thin", d: `M56 ${y(0)}H546${supports.map((at) => `M${x(at)} 26V176`).join("")}` }),
    [...new Set([low, 0, high])].map((value) =>
      s("text", { class: "end", x: 50, y: y(value) + 4 }, figure(value, high - low < 20 ? 1 : 0)),
    ),
    supports.map((at) => s("text", { x: x(at), y: 193 }, figure(at))),
    grouped(inOrder, (point) => String(point.sign)).map((side) => [
      line(side, "capacity", (point) => point.capacity),
      line(side, "demand", demandOf),
    ]),
    s("circle", { class: "worst", cx: x(worst.at_ft), cy: y(worst.sign * Math.max(0, demandOf(worst))), r: 5 }),
  );
}

/** @type {[string, (point: Point) => unknown, string?][]} */
const COLUMNS = [
  ["Least in", (point) => `${words(point.effect)}, ${limitOf(point)}`],
  ["At (ft)", (point) => figure(point.at_ft, 1), "number"],
  ["Capacity", (point) => figure(point.capacity, 2), "number"],
  ["Dead load", (point) => figure(point.dead_load, 2), "number"],
  ["Live load", (point) => figure(point.live_load, 2), "number"],
  ["Unit", (point) => point.unit, "whole"],
  ["Rating factor", (point) => figure(point.rating_factor, 3), "number"],
];

/** @param {Profile} profile */
export function profileView({ member, vehicle, supports_ft, points }) {
  const placed = points.filter((point) => point.at_ft !== null);
  const charts = grouped(placed, chartTitle).map((some) => chart(some, supports_ft));
  const least = grouped(points, (point) => `${point.effect} ${point.limit_state} ${point.unit}`).map(worstOf);
  return [
    h("h3", null, `${member}: capacity against demand, for ${vehicle} at operating level`),
    charts.length > 0 && soft("The solid line is capacity, and the dashed one dead plus live load. Both are factored."),
    h("div", { class: "halves" }, charts),
    table(`Least ratings of ${member}`, COLUMNS, least),
  ];
}
