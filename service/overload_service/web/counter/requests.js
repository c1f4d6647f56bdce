// @ts-check
// The way from the form to an answer, and back.
import { post, remember } from "../api.js";
import { asAsked } from "../roads.js";
import { keepTruck } from "./recent_trucks.js";

/**
 * @import { Route } from "../roads.js"
 * @import { Screening } from "../answer/types.js"
 * @import { Truck } from "./axle_table.js"
 *
 * @typedef {object} Request
 * @property {Truck} vehicle
 * @property {Route} route
 * @property {string | null} policy
 * @property {string} permit_type
 * @property {string | null} start_date
 * @property {string | null} end_date
 * @property {string | null} reference
 * @property {boolean} construction_loading
 * @property {boolean} exploratory
 */

/** @type {Request | null} */
let kept = null;

/**
 * Stores a screening and shows it. Nothing can be typed meanwhile, since the answer would not be for what was typed.
 * @param {object} request
 */
export async function screenAndOpen(request) {
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  main.inert = true;
  const screening = await post("screenings", request).finally(() => {
    main.inert = false;
  });
  remember(screening);
  keepTruck(screening);
  location.hash = `#/screenings/${screening.id}`;
}

/**
 * Opens the form with all that a screening asked.
 * @param {Screening} screening
 * @param {Partial<Truck>} changes To its truck.
 */
export function screenAgain(screening, changes = {}) {
  const { request } = screening;
  kept = { ...request, vehicle: { ...request.vehicle, ...changes }, route: asAsked(screening) };
  location.hash = "#/";
}

/** What the form starts from. It is given once, so that the next form is blank. */
export function takeKeptRequest() {
  const request = kept;
  kept = null;
  return request;
}
