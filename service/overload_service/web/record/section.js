// @ts-check
// A bridge's inventory record, in words, beside its item numbers and codes.
import { h, section, soft } from "../dom.js";
import { GROUPS, itemAsStored, itemInWords } from "./items.js";
import { isFromSnbi } from "./phrases.js";

/**
 * @typedef {import("./phrases.js").Part} Part
 * @typedef {import("./items.js").Item} Item
 */

const SAID_WITH_THEIR_RATINGS = ["operating_factor", "inventory_factor"];
const ABOUT_NBI =
  "Tons are US tons. Each line ends with its item in FHWA's Coding Guide, and the code or metric figure.";
const ABOUT_SNBI =
  "It came from an SNBI file. Each line ends with its SNBI item, the Coding Guide item that this became, and that item's code.";

/**
 * @param {Part} record
 * @param {string} name
 * @param {Item} item
 */
function itemRow(record, name, [label, nbiItem, snbiItem]) {
  const numbers = [(isFromSnbi(record) || !nbiItem) && snbiItem, nbiItem].filter(Boolean).join(" · ");
  return h(
    "tr",
    { "data-item": name },
    h("th", { scope: "row" }, label),
    h("td", null, itemInWords(record, name)),
    h("td", { class: "source" }, numbers),
    h("td", { class: "source" }, itemAsStored(record, name)),
  );
}

/**
 * @param {Part} record
 * @param {string} title
 * @param {Record<string, Item>} items
 */
function groupTable(record, title, items) {
  const filled = Object.entries(items).filter(
    ([name]) => itemInWords(record, name) !== null && !SAID_WITH_THEIR_RATINGS.includes(name),
  );
  if (filled.length === 0) return null;
  const headings = [
    h("th", { scope: "colgroup", colspan: 2 }, h("h3", null, title)),
    ["Item", "Code"].map((heading) => h("th", { scope: "col", class: "source" }, heading)),
  ];
  const rows = filled.map(([name, item]) => itemRow(record, name, item));
  return h("table", { "aria-label": title }, h("thead", null, h("tr", null, headings)), h("tbody", null, rows));
}

/** @param {Part} record */
function blankItems(record) {
  const blank = Object.values(GROUPS)
    .flatMap(Object.entries)
    .filter(([name, [, nbiItem]]) => nbiItem && record[name] == null)
    .map(([, [label, nbiItem]]) => `${label.toLowerCase()} (${nbiItem})`);
  return blank.length > 0 && soft(`Blank: ${blank.join(", ")}.`);
}

/** @param {Part} record */
export function recordSection(record) {
  const groups = Object.entries(GROUPS).map(([title, items]) => groupTable(record, title, items));
  return section(
    "NBI record",
    soft(isFromSnbi(record) ? ABOUT_SNBI : ABOUT_NBI),
    h("div", { class: isFromSnbi(record) ? "record snbi" : "record" }, groups),
    blankItems(record),
  );
}
