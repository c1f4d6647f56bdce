// @ts-check
// Axles entered by group. Each group has its own run of rows in the axle table, and writes them as it is typed.
import { button, fill, h, notice, output, select, soft } from "../dom.js";
import { figure } from "../words.js";
import { enterMovesOn, typed } from "./typing.js";

/** @import { Axle, AxleTable } from "./axle_table.js" */

const KINDS = ["1 (single)", "2 (tandem)", "3 (tridem)", "4 (quad)"]; // so that typing the number chooses it
const MOST_AXLES_IN_A_GROUP = 40;
const FIRST_GROUPS = 3;
const LABELS = ["Axles", "Total weight (lb)", "Spacing within (ft)", "To next group (ft)"];
const ASSUMPTION =
  "The axles of a group are assumed to share its weight equally, rounded up to the pound. " +
  "If the permit gives unequal weights, correct them in the axle table below.";

/**
 * Rounded up, so that the axles never weigh less than the group. Other text is passed on, for the service to refuse.
 * @param {string} total
 * @param {number} axles
 */
function share(total, axles) {
  const weight = typed(total);
  return typeof weight === "number" ? String(Math.ceil(weight / axles)) : weight;
}

function kindSelect() {
  const options = Array.from({ length: MOST_AXLES_IN_A_GROUP }, (_, index) => [
    String(index + 1),
    KINDS[index] ?? `${index + 1} axles`,
  ]);
  return select(null, options, "1");
}

class Group {
  /** @type {HTMLSelectElement} */
  kind = kindSelect();
  /** @type {HTMLInputElement} */
  weight = h("input", { autocomplete: "off", inputmode: "decimal" });
  /** @type {HTMLInputElement} */
  within = h("input", { autocomplete: "off", disabled: true });
  /** @type {HTMLInputElement} */
  toNext = h("input", { autocomplete: "off" });
  /** How many rows of the axle table are this group's: none, until something is typed in it. */
  rows = 0;

  /** @param {AxleGroups} groups */
  constructor(groups) {
    this.heading = h("th", { scope: "row" });
    this.controls = [this.kind, this.weight, this.within, this.toNext];
    this.remover = button("Remove", () => groups.remove(this), null);
    const cells = [...this.controls, this.remover].map((control) => h("td", null, control));
    const oninput = (/** @type {Event} */ event) => groups.write(this, event.target);
    this.element = h("tr", { oninput }, this.heading, cells);
  }

  /** @param {number} number */
  numberAs(number) {
    fill(this.heading, String(number));
    this.remover.setAttribute("aria-label", `Remove group ${number}`);
    for (const [index, control] of this.controls.entries()) {
      control.setAttribute("aria-label", `Group ${number}: ${LABELS[index]}`);
    }
  }

  /**
   * Its axles after one of its controls has changed. What that control does not govern stays as it is in the table.
   * @param {Axle[]} before
   * @param {EventTarget | null} changed
   */
  axles(before, changed) {
    const size = Number(this.kind.value);
    const governs = (/** @type {HTMLElement} */ control) => changed === control || changed === this.kind;
    return Array.from({ length: size }, (_, index) => {
      const axle = { ...before[index] };
      const spacing = index < size - 1 ? this.within : this.toNext;
      if (governs(this.weight)) axle.axle_weights_lb = share(this.weight.value.trim(), size);
      if (governs(spacing)) axle.axle_spacings_ft = spacing.value.trim();
      return axle;
    });
  }
}

export class AxleGroups {
  /** @type {Group[]} */
  groups = [];
  /** @type {HTMLElement} */
  body = h("tbody", null);
  /** Whether the axle table's rows came from these groups. */
  isInUse = false;
  shortfalls = output();

  /**
   * @param {AxleTable} table
   * @param {() => void} onfirstuse Clears away any other truck.
   */
  constructor(table, onfirstuse) {
    this.table = table;
    this.onfirstuse = onfirstuse;
    const headings = ["Group", ...LABELS].map((label) => h("th", { scope: "col" }, label));
    const head = h("thead", null, h("tr", null, headings, h("td", null)));
    const onkeydown = (/** @type {KeyboardEvent} */ event) => {
      const controls = this.groups.flatMap((group) => group.controls);
      enterMovesOn(
        event,
        controls.filter((control) => !control.disabled),
      );
    };
    const grid = h("table", { class: "axles", "aria-label": "Axle groups", onkeydown }, head, this.body);
    const summary = h("summary", null, "Enter axles by group");
    const details = h("details", { class: "groups" }, summary, h("div", { class: "scroll" }, grid), soft(ASSUMPTION));
    this.element = h("div", null, details, this.shortfalls);
  }

  reset() {
    this.isInUse = false;
    this.groups = [];
    fill(this.body);
    while (this.groups.length < FIRST_GROUPS) this.add();
  }

  add() {
    const group = new Group(this);
    group.numberAs(this.groups.push(group));
    this.body.append(group.element);
  }

  /** @param {Group} group */
  firstRowOf(group) {
    const earlier = this.groups.slice(0, this.groups.indexOf(group));
    return earlier.reduce((total, other) => total + other.rows, 0);
  }

  /** Corrections in the axle table may share a group's weight otherwise, but should not lose any. */
  showShortfalls() {
    const weights = this.table.axles().map((axle) => Number(typed(axle.axle_weights_lb ?? "")));
    const lines = this.groups.flatMap((group, index) => {
      const start = this.firstRowOf(group);
      const inTable = weights.slice(start, start + group.rows).reduce((total, weight) => total + weight, 0);
      const entered = Number(typed(group.weight.value.trim()));
      if (!(inTable < entered)) return [];
      return `Group ${index + 1} weighs ${figure(entered)} lb, but its axles in the table weigh only ${figure(inTable)} lb.`;
    });
    fill(this.shortfalls, notice(lines, "caution"));
  }

  /**
   * @param {Group} group
   * @param {(before: Axle[]) => Axle[]} change
   */
  replaceRows(group, change) {
    const start = this.firstRowOf(group);
    const axles = this.table.axles();
    while (axles.length < start + group.rows) axles.push({});
    const own = change(axles.slice(start, start + group.rows));
    this.table.show(axles.toSpliced(start, group.rows, ...own));
    group.rows = own.length;
  }

  /**
   * @param {Group} group
   * @param {EventTarget | null} changed
   */
  write(group, changed) {
    if (!this.isInUse) this.onfirstuse();
    this.isInUse = true;
    this.replaceRows(group, (before) => group.axles(before, changed));
    group.within.disabled = group.rows === 1;
    if (group === this.groups.at(-1)) this.add();
  }

  /** @param {Group} group */
  remove(group) {
    if (this.isInUse) this.replaceRows(group, () => []);
    const index = this.groups.indexOf(group);
    this.groups.splice(index, 1);
    group.element.remove();
    if (index === this.groups.length) this.add();
    for (const [place, other] of this.groups.entries()) other.numberAs(place + 1);
    this.groups[index].kind.focus();
    this.body.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
