// @ts-check
// A list that always has every one of its structures. A long one scrolls and can be searched, and prints whole.
import { path } from "../api.js";
import { h, link } from "../dom.js";
import { structureLink, whereUnder } from "../views/overhead.js";
import { figure, where } from "../words.js";

/** @import { Screening, Structure } from "./types.js" */

const MOST_WITHOUT_SCROLLING = 12;

/**
 * To a bridge's calculation sheet, or to the record of a structure overhead.
 * @param {Screening} screening
 * @param {Structure} structure
 */
export function linkTo(screening, structure) {
  if (structure.isOverhead) return structureLink(structure);
  return link(path`screenings/${screening.id}/bridges/${structure.id}`, structure.id, null);
}

/**
 * @param {Screening} screening
 * @param {Structure} structure
 */
function identity(screening, structure) {
  const place = structure.isOverhead ? whereUnder(structure) : where(structure);
  const kind = structure.isOverhead ? "under" : "bridge";
  const name = h("span", { class: "name" }, " ", structure.name);
  return h("div", null, h("strong", null, place), ` ${kind} `, linkTo(screening, structure), name);
}

/**
 * @param {string} label
 * @param {HTMLElement[]} items
 */
function finder(label, items) {
  const status = h("div", { class: "soft", role: "status" });
  function oninput() {
    const wanted = input.value.toLowerCase().split(/\s+/);
    for (const item of items) {
      const text = item.textContent?.toLowerCase() ?? "";
      item.classList.toggle("unmatched", !wanted.every((/** @type {string} */ word) => text.includes(word)));
    }
    const shown = items.filter((item) => !item.classList.contains("unmatched")).length;
    status.textContent = shown < items.length ? `Showing ${figure(shown)} of ${figure(items.length)}.` : "";
  }
  const placeholder = `Search all ${figure(items.length)}`;
  const input = h("input", { type: "search", "aria-label": `Search: ${label}`, placeholder, oninput });
  return h("div", { class: "finder" }, input, status);
}

/**
 * An area has no order of travel, so its structures go by highway and marker, with local roads last.
 * @param {Structure[]} structures
 */
function byHighway(structures) {
  const { compare } = new Intl.Collator("en-US", { numeric: true });
  return structures.toSorted(
    (first, second) =>
      Number(first.highway == null) - Number(second.highway == null) ||
      compare(first.highway ?? "", second.highway ?? "") ||
      (first.mrm ?? Number.MAX_VALUE) - (second.mrm ?? Number.MAX_VALUE),
  );
}

/**
 * @param {Screening} screening
 * @param {string} label
 * @param {Structure[]} structures In travel order.
 * @param {(structure: Structure) => string} [why] What to say beside each.
 */
export function structureList(screening, label, structures, why) {
  const items = (screening.avoid ? byHighway(structures) : structures).map((structure) =>
    h("li", null, identity(screening, structure), why && h("div", null, " ", why(structure))),
  );
  const box = h("div", { class: "structures" }, h("ul", { "aria-label": label }, items));
  box.classList.toggle("explained", Boolean(why));
  if (items.length <= MOST_WITHOUT_SCROLLING) return box;
  box.classList.add("many");
  Object.assign(box, { tabIndex: 0, role: "group", ariaLabel: label });
  return [finder(label, items), box];
}
