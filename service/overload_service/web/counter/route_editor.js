// @ts-check
// The form's second part: a choice among the kinds of route.
import { choice, field, fill, h, section, soft } from "../dom.js";
import { BetweenTowns } from "../views/between_towns.js";
import { pathFile } from "../views/path_file.js";
import { highwaysOf } from "../words.js";
import { countiesEditor } from "./counties.js";
import { SegmentsEditor } from "./segments.js";

/**
 * @import { Leg, Route } from "../roads.js"
 * @import { County } from "./counties.js"
 * @import { Highway } from "./segments.js"
 * @typedef {{ element: HTMLElement, route: () => Route }} Editor
 * @typedef {{ label: string, editor: Editor | BetweenTowns, isKept?: boolean }} Kind
 */

/** @param {string[]} kept */
function bridgesEditor(kept) {
  const text = kept.map((number) => number.replace(/[\s,;]/g, "")).join(", ");
  const numbers = h("textarea", { rows: 3, "data-field": "route.bridges" }, text);
  return {
    element: field("Structure numbers in travel order", numbers),
    route: () => ({ bridges: numbers.value.split(/[\s,;]+/).filter(Boolean) }),
  };
}

/** @param {Leg[]} legs */
function sameRoads(legs) {
  const element = h(
    "div",
    null,
    h("p", null, h("strong", null, highwaysOf(legs).join(", then "))),
    soft("These roads are screened as they are. To look for the best way for this truck, choose “Between towns”."),
  );
  return { element, route: () => ({ legs }) };
}

/**
 * A path or legs, with any bridges that the earlier request named beside them.
 * @param {Editor} editor
 * @param {string[] | null | undefined} bridges
 * @returns {Editor}
 */
function withAddedBridges(editor, bridges) {
  if (!bridges) return editor;
  const keep = choice(`Also screen ${bridges.join(", ")}, as the earlier request asked`, {
    type: "checkbox",
    checked: true,
  });
  return {
    element: h("div", null, editor.element, keep),
    route: () => ({ ...editor.route(), bridges: keep.control.checked ? bridges : null }),
  };
}

function statewide() {
  return { element: soft("A trial over every bridge, drawn as a map."), route: () => ({ statewide: true }) };
}

export class RouteEditor {
  towns = new BetweenTowns();
  place = h("div", { "data-field": "route", role: "group", "aria-label": "Route", tabindex: -1 });

  /**
   * @param {Highway[]} highways
   * @param {County[]} counties
   * @param {Route} kept
   */
  constructor(highways, counties, kept) {
    const listed = kept.path || kept.legs ? null : kept.bridges;
    const path = withAddedBridges(pathFile(kept.path), kept.path && kept.bridges);
    /** @type {Kind[]} */
    const kinds = [
      { label: "By highway", editor: new SegmentsEditor(highways, counties, kept.segments ?? [{}]) },
      { label: "Between towns", editor: this.towns },
      { label: "From a router's file", editor: path, isKept: Boolean(kept.path) },
      { label: "By structure number", editor: bridgesEditor(listed ?? []), isKept: Boolean(listed) },
      { label: "By county", editor: countiesEditor(counties, kept.counties ?? []), isKept: Boolean(kept.counties) },
      { label: "Statewide map", editor: statewide(), isKept: kept.statewide },
    ];
    if (kept.legs) {
      kinds.unshift({
        label: "The same roads",
        editor: withAddedBridges(sameRoads(kept.legs), kept.bridges),
        isKept: true,
      });
      this.towns.startFrom(kept.legs);
    }
    const first = kinds.find((kind) => kind.isKept) ?? kinds[0];
    const radios = kinds.map(({ label, editor }) =>
      choice(label, { type: "radio", name: "kind", checked: label === first.label, onchange: () => this.show(editor) }),
    );
    const chooser = h("fieldset", { class: "kinds", "aria-label": "Kind of route" }, radios);
    this.element = section("2. Route", chooser, this.place);
    this.editor = first.editor;
    this.show(first.editor);
  }

  /** @param {Editor | BetweenTowns} editor */
  show(editor) {
    this.editor = editor;
    fill(this.place, editor.element);
    if (editor === this.towns) this.towns.open();
  }

  /** Between towns there is none, until one is found. */
  route() {
    return this.editor instanceof BetweenTowns ? null : this.editor.route();
  }

  isBetweenTowns() {
    return this.editor === this.towns;
  }
}
