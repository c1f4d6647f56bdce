// @ts-check
// The box for a truck's height or overall width. Another truck never makes it smaller without a word.
import { h } from "../dom.js";
import { feet, typed } from "./typing.js";

/** @import { Figure } from "./axle_table.js" */

export class TruckSize {
  /** What the clerk typed here, as against what came with a truck. */
  byHand = "";

  /**
   * @param {string} field The request's.
   * @param {string} name In a sentence.
   */
  constructor(field, name) {
    this.name = name;
    const oninput = () => {
      this.byHand = this.text();
    };
    /** @type {HTMLInputElement} */
    this.input = h("input", { "data-field": `vehicle.${field}`, autocomplete: "off", oninput });
  }

  text() {
    return this.input.value.trim();
  }

  value() {
    return this.text() ? typed(this.text()) : undefined;
  }

  /**
   * Shows another truck's size, unless the clerk has typed a greater one. Gives a caution, or an empty string.
   * @param {Figure | null | undefined} size
   * @param {string} before What the box had for the truck before.
   */
  take(size, before) {
    const given = String(size ?? "");
    const isAtLeast = (/** @type {string} */ other) => feet(given) >= feet(other);
    if (!isAtLeast(this.byHand)) {
      this.input.value = this.byHand;
      return given && `The ${this.name} that you typed, ${this.byHand}, is kept in place of this truck's ${given}.`;
    }
    this.input.value = given;
    return isAtLeast(before) ? "" : `The ${this.name} was ${before}, and is now ${given || "blank"}. Check it.`;
  }
}
