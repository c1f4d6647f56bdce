// @ts-check
// The box for a truck's height or overall width. Another truck never makes it smaller without a word.
import { fill, h, notice, output } from "../dom.js";
import { feet, typed } from "./typing.js";

/** @import { Figure } from "./axle_table.js" */

/**
 * False where either cannot be read here, unless they are the same. The service reads more spellings than the form.
 * @param {string} size
 * @param {string} other
 */
const isAtLeast = (size, other) => other === "" || size === other || feet(size) >= feet(other);

export class TruckSize {
  /** What the clerk typed here, as against what came with a truck. */
  byHand = "";
  /** The greatest that the box has held since then. */
  greatest = "";
  caution = output();

  /**
   * @param {string} field The request's.
   * @param {string} name In a sentence.
   */
  constructor(field, name) {
    this.name = name;
    const oninput = () => this.startFrom(this.text());
    /** @type {HTMLInputElement} */
    this.input = h("input", { "data-field": `vehicle.${field}`, autocomplete: "off", oninput });
  }

  text() {
    return this.input.value.trim();
  }

  value() {
    return this.text() ? typed(this.text()) : undefined;
  }

  /** @param {string} byHand */
  startFrom(byHand) {
    this.byHand = byHand;
    this.greatest = byHand;
    fill(this.caution);
  }

  /**
   * Shows another truck's size, unless the clerk has typed a greater one.
   * @param {Figure | null | undefined} size
   */
  take(size) {
    const given = String(size ?? "");
    const shown = isAtLeast(given, this.byHand) ? given : this.byHand;
    const cautions = [];
    if (given && shown !== given) {
      cautions.push(`The ${this.name} that you typed, ${shown}, is kept in place of this truck's ${given}.`);
    }
    if (isAtLeast(shown, this.greatest)) this.greatest = shown;
    else cautions.push(`The ${this.name} was ${this.greatest}, and is now ${shown || "blank"}. Check it.`);
    this.input.value = shown;
    fill(this.caution, notice(cautions, "caution"));
  }
}
