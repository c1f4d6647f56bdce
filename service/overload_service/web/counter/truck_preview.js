// @ts-check
// The truck's totals and drawing, which follow the typing. Nothing that is read here is sent to the service.
import { empty, h, soft } from "../dom.js";
import { assumedWheels, truckDrawing } from "../drawings/truck.js";
import { count, feetAndInches, figure } from "../words.js";
import { feet } from "./typing.js";

/** @import { Truck } from "./axle_table.js" */

const MOST_TIRES = 32;

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {Truck} truck */
export function truckPreview(truck) {
  const weights = truck.axle_weights_lb.map(Number);
  const spacings = truck.axle_spacings_ft.slice(0, weights.length - 1).map(feet);
  const widths = [truck.axle_widths_ft].flat().map(feet);
  if (weights.length < 2 || ![...weights, ...spacings, ...widths].every((value) => value > 0)) {
    return empty("The truck is drawn here once every axle has a weight and a spacing.");
  }
  const tires = [truck.tires_per_axle].flat().map((given) => Math.min(Number(given), MOST_TIRES));
  const givenWheels = widths.map((_, index) => truck.wheel_positions_ft?.[index]?.filter(Number.isFinite));
  const drawing = truckDrawing({
    axle_weights_lb: weights,
    axle_spacings_ft: spacings,
    axle_widths_ft: widths,
    wheels_ft: givenWheels.map((wheels, index) => wheels ?? assumedWheels(widths[index], tires[index])),
    wheels_assumed: givenWheels.map((wheels) => !wheels),
  });
  const totals = [
    `${figure(sum(weights))} lb gross`,
    count(weights.length, "axle"),
    `${feetAndInches(sum(spacings))} long`,
  ];
  return [h("p", null, h("strong", null, totals.join(" · "))), drawing, soft("A kip is 1,000 lb.")];
}
