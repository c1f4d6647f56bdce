// @ts-check
// Which rows of an axle table to offer as one group. This only arranges the form: no axle is changed by it.
import { feet, typed } from "./typing.js";

/** @import { Axle } from "./axle_table.js" */

export const MOST_AXLES_IN_A_GROUP = 40;
const LONGEST_SPACING_WITHIN_FT = 8;

/** @param {Axle} axle */
export const weightOf = (axle) => Number(typed(axle.axle_weights_lb ?? ""));

/** @param {Axle[]} axles */
export const totalWeight = (axles) => axles.reduce((total, axle) => total + weightOf(axle), 0);

/** @param {Axle} axle */
export const spacingAfter = (axle) => feet(axle.axle_spacings_ft ?? "");

/**
 * @param {Axle[]} axles
 * @param {(run: Axle[], next: Axle) => boolean} continues
 */
function runs(axles, continues) {
  /** @type {Axle[][]} */
  const found = [];
  for (const axle of axles) {
    const run = found.at(-1);
    if (run && continues(run, axle)) run.push(axle);
    else found.push([axle]);
  }
  return found;
}

/**
 * A group has one spacing, and a total that can be added up.
 * @param {Axle[]} run
 * @param {Axle} next
 */
function isCloseBehind(run, next) {
  const spacing = spacingAfter(run[run.length - 1]);
  const isEven = spacing > 0 && spacing <= LONGEST_SPACING_WITHIN_FT && spacing === spacingAfter(run[0]);
  return isEven && weightOf(run[0]) > 0 && weightOf(next) > 0 && run.length < MOST_AXLES_IN_A_GROUP;
}

/**
 * Two tridems end to end are told apart by their weights. One tridem with unequal axles stays whole.
 * @param {Axle[]} axles
 */
export function inGroups(axles) {
  return runs(axles, isCloseBehind).flatMap((close) => {
    const alike = runs(close, (run, next) => weightOf(run[0]) === weightOf(next));
    return alike.every((run) => run.length > 1) ? alike : [close];
  });
}
