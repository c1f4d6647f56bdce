// @ts-check
// A record's metric figures in feet, miles and US tons.
import { figure } from "../words.js";

const METRES_PER_FOOT = 0.3048;
const KILOMETRES_PER_MILE = 1.609344;
const TONNES_PER_TON = 0.90718474;
const FULL_FIELD = 99.9; // of a clearance in metres, or a rating in metric tons
const NOTHING_OVERHEAD_M = 30;

// By item 63 or 65, as the engine's estimates/recorded.py reads them.
const TONNES_AT_A_FACTOR_OF_ONE = 32.4;
const HS20_TONS = 36;
const VEHICLES_OF_FACTORS = new Map(Object.entries({ 6: "HS20", 7: "HS20", 8: "HL-93", F: "HL-93" }));
const CALCULATED_IN_TONS = ["1", "2", "3", "A", "B", "C", "D", "E"];

/**
 * @param {number} value
 * @param {number} digits
 */
const roundedDown = (value, digits) => figure(Math.floor(value * 10 ** digits + 1e-6) / 10 ** digits, digits);

/** @param {number} metres */
export const feet = (metres) => `${figure(metres / METRES_PER_FOOT, 1)} ft`;

/**
 * @param {number} tonnes
 * @param {number} digits
 */
export const tons = (tonnes, digits) => `${figure(tonnes / TONNES_PER_TON, digits)} tons`;

/** @param {number} kilometres */
export const marker = (kilometres) => `MRM ${figure(kilometres / KILOMETRES_PER_MILE, 2)}`;

/**
 * Zero and a full field are not measurements.
 * @param {number | null | undefined} metres
 */
export const isRoom = (metres) => metres != null && metres > 0 && metres < FULL_FIELD;

/** @param {number} metres */
export const width = (metres) => (isRoom(metres) ? feet(metres) : "none is recorded");

/** @param {number} metres */
export function clearance(metres) {
  return isRoom(metres) ? `${roundedDown(metres / METRES_PER_FOOT, 2)} ft` : "none is recorded";
}

/** @param {number} metres */
export const clearanceOver = (metres) => (metres >= NOTHING_OVERHEAD_M ? "nothing overhead" : clearance(metres));

/**
 * Item 64 or 66. FHWA's files turn a rating factor into metric tons, which are then no truck's weight.
 * @param {number} tonnes
 * @param {string | null | undefined} method
 */
export function rating(tonnes, method) {
  const weight = tons(tonnes, 1);
  if (tonnes === 0) return "zero, which can also mean not rated";
  if (tonnes === FULL_FIELD) return `the most that the item holds (${weight}), which may not be a real rating`;
  const vehicle = VEHICLES_OF_FACTORS.get(method ?? "");
  if (vehicle) return `factor of ${roundedDown(tonnes / TONNES_AT_A_FACTOR_OF_ONE, 3)} for ${vehicle}`;
  if (!CALCULATED_IN_TONS.includes(method ?? "")) return weight;
  return `${weight}, a factor of ${roundedDown(tonnes / TONNES_PER_TON / HS20_TONS, 3)} for HS20`;
}
