// @ts-check
// One group's boxes, and the axles that they stand for.
import { button, fill, h } from "../dom.js";
import { figure } from "../words.js";
import { MOST_AXLES_IN_A_GROUP, spacingAfter, totalWeight, weightOf } from "./grouping.js";
import { typed } from "./typing.js";

/**
 * @import { AxleGroups } from "./axle_groups.js"
 * @import { Axle } from "./axle_table.js"
 */

export const LABELS = ["Axles", "Total weight (lb)", "Spacing within (ft)", "To next group (ft)"];
const BAD_SIZE = `Give a number of axles from 1 to ${MOST_AXLES_IN_A_GROUP}.`;

/**
 * Rounded up, so that the axles never weigh less than the group. Other text is passed on, for the service to refuse.
 * @param {string} total
 * @param {number} axles
 */
function share(total, axles) {
  const weight = typed(total);
  return typeof weight === "number" ? String(Math.ceil(weight / axles)) : weight;
}

export class Group {
  /**
   * Not a list to choose from, where typing 1 would move on from "1" to "10".
   * @type {HTMLInputElement}
   */
  size = h("input", { autocomplete: "off", inputmode: "numeric", placeholder: "1", onfocus: () => this.size.select() });
  /** @type {HTMLInputElement} */
  weight = h("input", { autocomplete: "off", inputmode: "decimal" });
  /** @type {HTMLInputElement} */
  within = h("input", { autocomplete: "off", disabled: true });
  /** @type {HTMLInputElement} */
  toNext = h("input", { autocomplete: "off" });
  /** How many rows of the axle table are this group's: none, until something is typed in it. */
  rows = 0;
  /** A total that was typed is held against the table. Any other follows the table. */
  hasTypedTotal = false;
  /** What each axle weighs unless it has been corrected in the table. */
  equalShare = 0;
  /**
   * Axles with weights of their own, which an equal share has replaced.
   * @type {Axle[]}
   */
  overwritten = [];
  /**
   * The group before the typing in one box began. Each keystroke starts from it, so a half-typed number loses nothing.
   * @type {{ axles: Axle[], equalShare: number, overwritten: Axle[] } | null}
   */
  start = null;

  /** @param {AxleGroups} groups */
  constructor(groups) {
    this.heading = h("th", { scope: "row" });
    this.controls = [this.size, this.weight, this.within, this.toNext];
    this.remover = button("Remove", () => groups.remove(this), null);
    const cells = [...this.controls, this.remover].map((control) => h("td", null, control));
    const oninput = (/** @type {Event} */ event) => groups.write(this, event.target);
    const onfocusout = () => {
      this.start = null;
    };
    this.element = h("tr", { oninput, onfocusout }, this.heading, cells);
  }

  /** @param {number} number */
  numberAs(number) {
    fill(this.heading, String(number));
    this.remover.setAttribute("aria-label", `Remove group ${number}`);
    for (const [index, control] of this.controls.entries()) {
      control.setAttribute("aria-label", `Group ${number}: ${LABELS[index]}`);
    }
  }

  /** @param {number} rows */
  own(rows) {
    this.rows = rows;
    this.within.disabled = rows <= 1;
  }

  /**
   * Takes rows that are in the table already.
   * @param {Axle[]} axles
   */
  adopt(axles) {
    this.own(axles.length);
    this.size.value = String(axles.length);
    this.follow(axles);
  }

  /**
   * Shows what its rows now have, so that the next change to the group does not undo them.
   * @param {Axle[]} axles
   */
  follow(axles) {
    if (axles.length === 0) return;
    const [first] = axles;
    const isEven = axles.slice(1, -1).every((axle) => spacingAfter(axle) === spacingAfter(first));
    if (axles.length > 1) this.within.value = isEven ? (first.axle_spacings_ft ?? "") : "";
    this.toNext.value = axles.at(-1)?.axle_spacings_ft ?? "";
    if (this.hasTypedTotal) return;
    this.weight.value = axles.length > 1 ? String(totalWeight(axles) || "") : (first.axle_weights_lb ?? "");
    this.equalShare = weightOf(first);
  }

  /** The number of axles. Where it cannot be read the group keeps its rows, and the form cannot be sent. */
  readSize() {
    const text = this.size.value.trim() || "1";
    const isValid = /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_AXLES_IN_A_GROUP;
    this.size.setCustomValidity(isValid ? "" : BAD_SIZE);
    return isValid ? Number(text) : this.start?.axles.length || 1;
  }

  /**
   * Its axles after one of its boxes has changed. What that box does not govern stays as it is in the table.
   * An added axle has the width, tires and wheels of the one before it.
   * @param {Axle[]} inTable
   * @param {EventTarget | null} changed
   */
  axles(inTable, changed) {
    this.start ??= { axles: inTable, equalShare: this.equalShare, overwritten: this.overwritten };
    const { axles: before, equalShare, overwritten } = this.start;
    const size = this.readSize();
    const total = this.weight.value.trim();
    const isResized = size !== before.length;
    const isShared = isResized || (changed === this.weight && typed(total) !== totalWeight(before));
    const hadOwnWeights = before.some((axle) => weightOf(axle) > 0 && weightOf(axle) !== equalShare);
    if (changed === this.weight) this.hasTypedTotal = true;
    this.equalShare = isShared ? Number(share(total, size)) : equalShare;
    this.overwritten = isShared && hadOwnWeights ? before : overwritten;
    return Array.from({ length: size }, (_, index) => {
      const axle = { ...(before[index] ?? before.at(-1)) };
      const spacing = index < size - 1 ? this.within : this.toNext;
      if (isShared) axle.axle_weights_lb = share(total, size);
      if (isResized || changed === spacing) axle.axle_spacings_ft = spacing.value.trim();
      return axle;
    });
  }

  /**
   * Corrections in the axle table may share a group's weight otherwise, but none should be lost unseen.
   * @param {string} name
   * @param {Axle[]} axles Its rows of the table.
   */
  cautions(name, axles) {
    const lines = [];
    const entered = Number(typed(this.weight.value.trim()));
    const inTable = totalWeight(axles);
    if (this.size.validity.customError) lines.push(`${name}: ${BAD_SIZE}`);
    if (this.hasTypedTotal && inTable < entered) {
      lines.push(`${name} weighs ${figure(entered)} lb, but its axles in the table weigh only ${figure(inTable)} lb.`);
    }
    if (this.overwritten.length > 0 && axles.every((axle) => weightOf(axle) === weightOf(axles[0]))) {
      const weights = this.overwritten.map((axle) => figure(weightOf(axle))).join(" · ");
      lines.push(`${name} had axles of ${weights} lb. Its total is now shared equally, so check the axle table.`);
    }
    return lines;
  }
}
