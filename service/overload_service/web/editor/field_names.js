// @ts-check
// Puts a dotted field, such as members.0.sections.1.section.fc_ksi, into words.
import { isItem, itemName } from "../record/items.js";
import { words } from "../words.js";

/** @type {Record<string, string>} What one item of each list is called. */
const ITEMS = {
  members: "member",
  sections: "range",
  spans_ft: "span (ft)",
  hinges_ft: "hinge (ft)",
  bars: "bar layer",
  strands: "strand group",
  capacities: "capacity",
  outline_in: "outline point",
};

/** @type {Record<string, string>} */
const SYMBOLS = {
  fc: "f′c",
  fy: "yield strength",
  fpu: "strand strength",
  fpe: "effective prestress",
  kg: "Kg",
  ix: "Ix",
  x: "distance",
  dc: "DC",
  dw: "DW",
  klf: "load (kip/ft)",
  nbi: "NBI record",
  adtt: "trucks a day (ADTT)",
  mrm: "MRM",
};

/** @type {Record<string, string>} */
const UNITS = { ft: "ft", in: "in", in2: "in²", in4: "in⁴", ksi: "ksi", sqft: "ft²", deg: "degrees", lb: "lb", m: "m" };

/** @param {string} key */
function keyInWords(key) {
  const parts = key.split("_").filter(Boolean);
  const unit = parts.length > 1 && UNITS[parts[parts.length - 1]];
  const name = (unit ? parts.slice(0, -1) : parts).map((part) => SYMBOLS[part] ?? part).join(" ");
  return unit ? `${name} (${unit})` : name;
}

/**
 * @param {string} list
 * @param {number} index
 */
function itemInWords(list, index) {
  if (/^(web|(top|bottom)_(flange|cover))_in$/.test(list)) {
    const first = list === "web_in" ? "depth" : "width";
    return keyInWords(list.replace(/_in$/, `_${index === 0 ? first : "thickness"}_in`));
  }
  const [, noun, unit = ""] = (ITEMS[list] ?? keyInWords(list).replace(/s$/, "")).match(/^(.*?)( \(.*\))?$/) ?? [];
  return `${noun} ${index + 1}${unit}`;
}

/**
 * @param {string} field
 * @param {{ name?: unknown }[]} members
 */
export function fieldInWords(field, members) {
  const [record, item] = field.split(".");
  if (record === "nbi" && isItem(item)) return itemName(item);
  if (record === "confirmed_against" && isItem(item)) return `${itemName(item)}, when the model was confirmed`;
  const keys = field.split(".").filter((key) => key !== "section" && key !== "finding");
  const isIndex = (/** @type {string | undefined} */ key) => /^\d+$/.test(key ?? "");
  const parts = keys.flatMap((key, at) => {
    if (isIndex(key)) return isIndex(keys[at - 1]) ? [`figure ${Number(key) + 1}`] : [];
    if (!isIndex(keys[at + 1])) return [keyInWords(key)];
    const index = Number(keys[at + 1]);
    const name = key === "members" && members[index]?.name;
    return [typeof name === "string" ? name : itemInWords(key, index)];
  });
  const phrase = parts.join(", ");
  return words(phrase.slice(0, 1)) + phrase.slice(1);
}
