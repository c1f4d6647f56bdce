// @ts-check
// A kind of route: stretches of highway, each between two markers.
import { button, choice, field, fill, h, row, select, soft } from "../dom.js";
import { count } from "../words.js";
import { countyChoices, countyName, lackNames, ONLY_CODES } from "./counties.js";
import { typed } from "./typing.js";

/**
 * @import { Segment } from "../roads.js"
 * @import { County } from "./counties.js"
 *
 * @typedef {object} Highway
 * @property {string} name
 * @property {string[]} spellings
 * @property {number} bridges
 * @property {number | null} from_mrm
 * @property {number | null} to_mrm
 * @property {string | null} doubt
 */

const MARKERS = "MRM is the mileage reference marker, or milepost. Give the two in the order of travel.";

/** @param {string} highway */
function spelled(highway) {
  const squeezed = highway.toUpperCase().replace(/[\s.-]/g, "");
  return squeezed.replace(/(?<!\d)0+(?=\d)/, "");
}

/** @param {Highway} highway */
function about({ name, bridges, from_mrm, to_mrm, doubt }) {
  return [
    from_mrm != null && `${name} has ${count(bridges, "bridge")}, from MRM ${from_mrm} to ${to_mrm}.`,
    doubt && ` It needs a county, because ${doubt}.`,
  ];
}

class SegmentEditor {
  hint = soft();

  /**
   * @param {SegmentsEditor} list
   * @param {Partial<Segment>} start
   */
  constructor(list, start) {
    this.highways = list.highways;
    this.counties = list.counties;
    const oninput = () => this.onhighway();
    const marker = { inputmode: "decimal", autocomplete: "off" };
    const county = start.county == null ? [] : [countyName(start.county, list.counties)];
    const counties = countyChoices(list.counties, county).map((name) => [name, name]);
    /** @type {Record<string, HTMLInputElement>} */
    this.inputs = {
      highway: h("input", { list: "highways", autocomplete: "off", value: start.highway, oninput }),
      from_mrm: h("input", { ...marker, value: start.from_mrm }),
      to_mrm: h("input", { ...marker, value: start.to_mrm }),
      county: select(null, [["", "Choose…"], ...counties], county[0]),
    };
    this.county = field("County", this.inputs.county);
    this.ramps = choice("Ramps", { type: "checkbox", checked: start.ramps });
    this.frontageRoads = choice("Frontage roads", { type: "checkbox", checked: start.frontage_roads });
    this.bothDirections = choice("Both directions", { type: "checkbox", checked: start.both_directions });
    this.remover = button("Remove", () => list.remove(this), null);
    const { highway, from_mrm, to_mrm } = this.inputs;
    this.element = h(
      "div",
      { class: "segment", role: "group", tabindex: -1 },
      row(field("Highway", highway), field("From MRM", from_mrm), field("To MRM", to_mrm), this.county),
      h("div", { class: "row options" }, this.ramps, this.frontageRoads, this.bothDirections),
      h("div", { class: "about" }, this.hint, this.remover),
    );
    this.describeHighway();
  }

  describeHighway() {
    const wanted = spelled(this.inputs.highway.value);
    const known = this.highways.find(({ name, spellings }) => [name, ...spellings].map(spelled).includes(wanted));
    this.county.hidden = !known?.doubt && !this.inputs.county.value;
    fill(this.hint, known && about(known), !this.county.hidden && lackNames(this.counties) && ` ${ONLY_CODES}`);
  }

  /** A county belongs to the highway that it was chosen for. */
  onhighway() {
    this.inputs.county.value = "";
    this.describeHighway();
  }

  /** @param {number} index */
  placeAt(index) {
    this.element.setAttribute("aria-label", `Segment ${index + 1}`);
    this.remover.setAttribute("aria-label", `Remove segment ${index + 1}`);
    this.element.dataset.field = `route.segments.${index}`;
    for (const [name, input] of Object.entries(this.inputs)) input.dataset.field = `route.segments.${index}.${name}`;
  }

  isFilled() {
    return Object.values(this.inputs).some((input) => input.value.trim());
  }

  /** @returns {Segment} */
  segment() {
    const { highway, from_mrm, to_mrm, county } = this.inputs;
    return {
      highway: highway.value.trim(),
      from_mrm: typed(from_mrm.value.trim()),
      to_mrm: typed(to_mrm.value.trim()),
      county: county.value || null,
      ramps: this.ramps.control.checked,
      frontage_roads: this.frontageRoads.control.checked,
      both_directions: this.bothDirections.control.checked,
    };
  }
}

export class SegmentsEditor {
  /** @type {SegmentEditor[]} */
  editors = [];
  list = h("div", null);

  /**
   * @param {Highway[]} highways
   * @param {County[]} counties
   * @param {Partial<Segment>[]} start
   */
  constructor(highways, counties, start) {
    this.highways = highways;
    this.counties = counties;
    for (const segment of start) this.add(segment);
    const options = highways.map(({ name }) => h("option", { value: name }));
    const adder = button("Add a segment", () => this.addAnother(), null);
    this.element = h("div", null, soft(MARKERS), this.list, h("datalist", { id: "highways" }, options), row(adder));
  }

  renumber() {
    for (const [index, editor] of this.editors.entries()) {
      editor.placeAt(index);
      editor.remover.hidden = this.editors.length === 1;
    }
  }

  /** @param {Partial<Segment>} segment */
  add(segment) {
    const editor = new SegmentEditor(this, segment);
    this.editors.push(editor);
    this.list.append(editor.element);
    this.renumber();
    return editor;
  }

  /** It starts with the ticks of the one before. */
  addAnother() {
    const { ramps, frontage_roads, both_directions } = this.editors[this.editors.length - 1].segment();
    this.add({ ramps, frontage_roads, both_directions }).inputs.highway.focus();
  }

  /** @param {SegmentEditor} editor */
  remove(editor) {
    const index = this.editors.indexOf(editor);
    this.editors.splice(index, 1);
    while (editor.element.nextElementSibling?.matches(".fault")) editor.element.nextElementSibling.remove();
    editor.element.remove();
    this.renumber();
    this.editors[Math.max(index - 1, 0)].inputs.highway.focus();
  }

  /** Blank segments at the end are left out. */
  route() {
    const last = this.editors.findLastIndex((editor) => editor.isFilled());
    return { segments: this.editors.slice(0, Math.max(last + 1, 1)).map((editor) => editor.segment()) };
  }
}
