// @ts-check
// The table of axles, which is what gets screened however the truck was entered.
import { fill, h } from "../dom.js";
import { enterMovesOn, typed } from "./typing.js";

/**
 * @typedef {number | string} Figure Text where it is not a plain number, such as 4' 6".
 *
 * @typedef {object} Truck
 * @property {Figure[]} axle_weights_lb
 * @property {Figure[]} axle_spacings_ft
 * @property {Figure | Figure[]} axle_widths_ft
 * @property {Figure | Figure[] | null} [tires_per_axle]
 * @property {Figure | Figure[] | null} [tire_widths_in]
 * @property {(Figure[] | null)[] | null} [wheel_positions_ft]
 * @property {Figure | null} [height_ft]
 * @property {Figure | null} [overall_width_ft]
 *
 * @typedef {keyof typeof COLUMNS} Column
 * @typedef {Partial<Record<Column, string>>} Axle The text in each cell of a row.
 */

export const COLUMNS = {
  axle_weights_lb: "Weight (lb)",
  axle_spacings_ft: "To next axle (ft)",
  axle_widths_ft: "Width (ft)",
  tires_per_axle: "Tires",
  tire_widths_in: "Tire width (in)",
  wheel_positions_ft: "Wheels from center (ft)",
};
const NAMES = /** @type {Column[]} */ (Object.keys(COLUMNS));
const STANDARD_WIDTH = "8";
/** @type {Axle} */
const PLACEHOLDERS = { axle_widths_ft: STANDARD_WIDTH, wheel_positions_ft: "assumed" };
const FEWEST_ROWS = 3;

/** @param {string} text */
function wheelsIn(text) {
  if (!text) return null;
  const positions = text.split(/[\s,;]+/).filter(Boolean);
  return positions.map((position) => (Number.isFinite(Number(position)) ? Number(position) : position));
}

/**
 * @param {Truck} truck
 * @returns {Axle[]}
 */
export function axlesOf(truck) {
  /** @type {(name: Column, index: number) => string} */
  const cell = (name, index) => {
    const given = truck[name];
    const value = Array.isArray(given) ? given[index] : given;
    return Array.isArray(value) ? value.join(" ") : String(value ?? "");
  };
  return truck.axle_weights_lb.map((_, index) => Object.fromEntries(NAMES.map((name) => [name, cell(name, index)])));
}

export class AxleTable {
  /** @type {HTMLTableSectionElement} */
  body = h("tbody", null);

  /** @param {(event: ClipboardEvent) => void} onpaste */
  constructor(onpaste) {
    const headings = ["Axle", ...Object.values(COLUMNS)].map((label) => h("th", { scope: "col" }, label));
    const oninput = () => this.offerAnotherRow();
    /** From weight to spacing to the next axle, as a permit form reads. */
    const onkeydown = (/** @type {KeyboardEvent} */ event) =>
      enterMovesOn(event, this.inputs("[data-column=axle_weights_lb], [data-column=axle_spacings_ft]"));
    const attributes = { class: "axles", "aria-label": "Axles", "data-field": "vehicle", oninput, onkeydown, onpaste };
    const table = h("table", attributes, h("thead", null, h("tr", null, headings)), this.body);
    this.element = h("div", { class: "scroll" }, table);
  }

  /** @param {string} selector */
  inputs(selector) {
    return /** @type {HTMLInputElement[]} */ ([...this.body.querySelectorAll(selector)]);
  }

  /** @param {Axle} axle */
  addRow(axle) {
    const index = this.body.rows.length;
    const inputs = NAMES.map((name) =>
      h("input", {
        "aria-label": `Axle ${index + 1}: ${COLUMNS[name]}`,
        "data-column": name,
        "data-field": `vehicle.${name}.${index}`,
        autocomplete: "off",
        placeholder: PLACEHOLDERS[name],
        value: axle[name],
      }),
    );
    const cells = inputs.map((input) => h("td", null, input));
    this.body.append(h("tr", null, h("th", { scope: "row" }, String(index + 1)), cells));
  }

  offerAnotherRow() {
    if (this.inputs("[data-column=axle_weights_lb]").at(-1)?.value) this.addRow({});
  }

  /** @param {Axle[]} axles */
  show(axles) {
    fill(this.body);
    for (const axle of axles) this.addRow(axle);
    while (this.body.rows.length < FEWEST_ROWS) this.addRow({});
    this.offerAnotherRow();
  }

  /**
   * The rows, down to the last that has anything in it.
   * @returns {Axle[]}
   */
  axles() {
    const axles = [...this.body.rows].map((row) => {
      const inputs = [...row.querySelectorAll("input")];
      return Object.fromEntries(inputs.map((input) => [input.dataset.column, input.value.trim()]));
    });
    return axles.slice(0, axles.findLastIndex((axle) => Object.values(axle).some(Boolean)) + 1);
  }

  /** @returns {Truck} */
  truck() {
    const axles = this.axles();
    const column = (/** @type {Column} */ name) => axles.map((axle) => axle[name] ?? "");
    const ifGiven = (/** @type {Column} */ name) => (column(name).some(Boolean) ? column(name) : undefined);
    const spacings = column("axle_spacings_ft");
    if (!spacings.at(-1)) spacings.pop();
    return {
      axle_weights_lb: column("axle_weights_lb").map(typed),
      axle_spacings_ft: spacings.map(typed),
      axle_widths_ft: column("axle_widths_ft").map((text) => typed(text || STANDARD_WIDTH)),
      tires_per_axle: ifGiven("tires_per_axle")?.map(typed),
      tire_widths_in: ifGiven("tire_widths_in")?.map(typed),
      wheel_positions_ft: ifGiven("wheel_positions_ft")?.map(wheelsIn),
    };
  }
}
