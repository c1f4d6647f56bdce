// @ts-check
// Axles by group. Each group has its own run of rows in the axle table, and writes them as it is typed.
import { fill, h, notice, output, soft } from "../dom.js";
import { Group, LABELS } from "./axle_group.js";
import { inGroups } from "./grouping.js";
import { enterMovesOn } from "./typing.js";

/** @import { Axle, AxleTable } from "./axle_table.js" */

const FIRST_GROUPS = 3;
const ASSUMPTION =
  "The axles of a group are assumed to share its weight equally, rounded up to the pound. " +
  "If the permit gives unequal weights, correct them in the axle table below.";

export class AxleGroups {
  /** @type {Group[]} */
  groups = [];
  /** @type {HTMLElement} */
  body = h("tbody", null);
  /** Until a group is changed, the axle table says where each begins and ends. */
  areSettled = false;
  cautions = output();

  /** @param {AxleTable} table */
  constructor(table) {
    this.table = table;
    table.element.addEventListener("input", () => this.followTable());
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
    // The browser cannot point at a box that is folded away.
    details.addEventListener("invalid", () => details.setAttribute("open", ""), { capture: true });
    this.element = h("div", null, details, this.cautions);
  }

  /** Starts again from the truck that is in the axle table. */
  reset() {
    this.areSettled = false;
    this.groups = [];
    fill(this.body);
    for (const axles of inGroups(this.table.axles())) this.add().adopt(axles);
    this.add();
    while (this.groups.length < FIRST_GROUPS) this.add();
  }

  followTable() {
    if (!this.areSettled) return this.reset();
    const axles = this.table.axles();
    for (const group of this.groups) group.follow(this.rowsOf(group, axles));
  }

  add() {
    const group = new Group(this);
    group.numberAs(this.groups.push(group));
    this.body.append(group.element);
    return group;
  }

  /** @param {Group} group */
  firstRowOf(group) {
    const earlier = this.groups.slice(0, this.groups.indexOf(group));
    return earlier.reduce((total, other) => total + other.rows, 0);
  }

  /**
   * @param {Group} group
   * @param {Axle[]} axles The whole table.
   * @returns {Axle[]}
   */
  rowsOf(group, axles) {
    const start = this.firstRowOf(group);
    return Array.from({ length: group.rows }, (_, index) => axles[start + index] ?? {});
  }

  showCautions() {
    const axles = this.table.axles();
    const lines = this.groups.flatMap((group, index) =>
      group.cautions(`Group ${index + 1}`, this.rowsOf(group, axles)),
    );
    fill(this.cautions, notice(lines, "caution"));
  }

  /**
   * @param {Group} group
   * @param {(before: Axle[]) => Axle[]} change
   */
  replaceRows(group, change) {
    const start = this.firstRowOf(group);
    const axles = this.table.axles();
    while (axles.length < start + group.rows) axles.push({});
    const own = change(this.rowsOf(group, axles));
    this.table.show(axles.toSpliced(start, group.rows, ...own));
    group.own(own.length);
    this.areSettled = true;
  }

  /**
   * @param {Group} group
   * @param {EventTarget | null} changed
   */
  write(group, changed) {
    this.replaceRows(group, (before) => group.axles(before, changed));
    if (group === this.groups.at(-1)) this.add();
  }

  /** @param {Group} group */
  remove(group) {
    this.replaceRows(group, () => []);
    const index = this.groups.indexOf(group);
    this.groups.splice(index, 1);
    group.element.remove();
    if (index === this.groups.length) this.add();
    for (const [place, other] of this.groups.entries()) other.numberAs(place + 1);
    this.groups[index].size.focus();
    this.body.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
