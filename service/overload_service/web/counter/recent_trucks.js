// @ts-check
// The trucks that this person last screened, kept in the browser. The log book lists no axles, so asking the service
// would mean fetching whole screenings, and most of those are other people's.
import { truckInWords } from "../answer/particulars.js";
import { session } from "../api.js";
import { feetAndInches, moment } from "../words.js";

/**
 * @import { Screening } from "../answer/types.js"
 * @import { Truck } from "./axle_table.js"
 * @typedef {{ vehicle: Truck, identity: string, description: string }} RecentTruck
 */

const MOST_TRUCKS = 12;
const STANDARD_WIDTH_FT = 8;

function storageKey() {
  const caller = /** @type {{ name: string } | null} */ (session.caller);
  return `recent trucks of ${caller?.name}`;
}

/**
 * The same for one truck however it was written: 4.5 or 4' 6", and one width or a width for each axle.
 * @param {Screening} screening
 */
function identityOf({ vehicle, request }) {
  const { tires_per_axle, tire_widths_in } = request.vehicle;
  const tires = [tires_per_axle, tire_widths_in].map((given) =>
    Array.isArray(given) ? given : vehicle.axle_weights_lb.map(() => given),
  );
  const axles = [vehicle.axle_weights_lb, vehicle.axle_spacings_ft, vehicle.axle_widths_ft, vehicle.wheels_ft];
  return JSON.stringify([axles, tires, vehicle.wheels_assumed, vehicle.height_ft, vehicle.overall_width_ft]);
}

/** @param {Screening} screening */
function describe({ vehicle, reference, created_at }) {
  const length = vehicle.axle_spacings_ft.reduce((total, spacing) => total + spacing);
  const widestAxle = Math.max(...vehicle.axle_widths_ft);
  const [weight, ...sizes] = truckInWords(vehicle);
  const parts = [
    reference,
    weight,
    `${feetAndInches(length)} long`,
    ...sizes,
    widestAxle > STANDARD_WIDTH_FT && `axles up to ${feetAndInches(widestAxle)} wide`,
    moment(created_at),
  ];
  return parts.filter(Boolean).join(" · ");
}

/**
 * Newest first. There are none where the browser's storage is switched off or cannot be read.
 * @returns {RecentTruck[]}
 */
export function recentTrucks() {
  try {
    /** @type {RecentTruck[]} */
    const trucks = JSON.parse(localStorage.getItem(storageKey()) ?? "[]");
    return trucks.filter((truck) => Array.isArray(truck.vehicle.axle_weights_lb));
  } catch {
    return [];
  }
}

/** @param {Screening} screening */
export function keepTruck(screening) {
  const identity = identityOf(screening);
  const truck = { vehicle: screening.request.vehicle, identity, description: describe(screening) };
  const others = recentTrucks().filter((other) => other.identity !== identity);
  try {
    localStorage.setItem(storageKey(), JSON.stringify([truck, ...others].slice(0, MOST_TRUCKS)));
  } catch {
    // Storage that is full or switched off must not keep the answer from the clerk.
  }
}
