// @ts-check
// The form's first part: a truck that is pasted, picked, entered by group or typed.
import { post } from "../api.js";
import { button, field, fill, h, output, row, section, select, showing, soft } from "../dom.js";
import { count } from "../words.js";
import { AxleGroups } from "./axle_groups.js";
import { AxleTable, axlesOf } from "./axle_table.js";
import { inWords } from "./faults.js";
import { recentTrucks } from "./recent_trucks.js";
import { truckPreview } from "./truck_preview.js";
import { TruckSize } from "./truck_size.js";

/**
 * @import { Truck } from "./axle_table.js"
 * @typedef {{ description: string, vehicle: Truck }} Offer
 */

export class TruckEditor {
  height = new TruckSize("height_ft", "height");
  width = new TruckSize("overall_width_ft", "overall width");
  /** @type {HTMLSelectElement[]} */
  pickers = [];
  table = new AxleTable((event) => this.onpaste(event));
  groups = new AxleGroups(this.table);
  /** @type {HTMLTextAreaElement} */
  paste = h("textarea", {
    rows: 2,
    autofocus: true,
    onpaste: (/** @type {ClipboardEvent} */ event) => this.onpaste(event),
    onchange: () => this.paste.value.trim() && this.read(this.paste.value),
  });
  pasteResult = output();
  note = output();
  preview = h("div", null);
  /** Rises with each new truck or group, so that a paste that is answered late is dropped. */
  turn = 0;

  /**
   * @param {Offer[]} examples
   * @param {Truck | null} start
   */
  constructor(examples, start) {
    this.element = section(
      "1. Truck",
      field("Paste the axle table from a permit system or a spreadsheet", this.paste),
      this.pasteResult,
      row(
        this.picker("Or reuse a recent truck", recentTrucks()),
        this.picker("Or start from an example", examples),
        button("Clear", () => this.clear(), null),
      ),
      this.groups.element,
      this.note,
      this.table.element,
      row(field("Height (ft), optional", this.height.input), field("Overall width (ft), optional", this.width.input)),
      this.height.caution,
      this.width.caution,
      this.preview,
    );
    this.element.addEventListener("input", () => fill(this.preview, truckPreview(this.vehicle())));
    // A picker that still named its truck after an edit could not be used to get that truck back.
    for (const part of [this.groups.element, this.table.element, this.height.input, this.width.input]) {
      part.addEventListener("input", () => this.resetPickers());
    }
    this.groups.element.addEventListener("input", () => {
      this.turn += 1;
    });
    this.element.addEventListener("input", () => this.groups.showCautions());
    this.load(start);
  }

  /**
   * @param {string} label
   * @param {Offer[]} offers
   */
  picker(label, offers) {
    if (offers.length === 0) return null;
    const onchange = () => {
      const chosen = control.value;
      if (!chosen) return;
      this.load(offers[Number(chosen)].vehicle);
      control.value = chosen;
    };
    const options = offers.map((offer, index) => [String(index), offer.description]);
    const control = select({ onchange }, [["", "Choose…"], ...options], "");
    this.pickers.push(control);
    return field(label, control);
  }

  resetPickers() {
    for (const picker of this.pickers) picker.value = "";
  }

  /** @returns {Truck} */
  vehicle() {
    return { ...this.table.truck(), height_ft: this.height.value(), overall_width_ft: this.width.value() };
  }

  clear() {
    this.height.startFrom("");
    this.width.startFrom("");
    this.load(null);
  }

  /**
   * Nothing of the truck before is left, but for a size that the clerk typed. The form hears of it as it does of typing.
   * @param {Truck | null} truck
   */
  load(truck) {
    this.turn += 1;
    this.table.show(truck ? axlesOf(truck) : []);
    this.height.take(truck?.height_ft);
    this.width.take(truck?.overall_width_ft);
    this.groups.reset();
    this.resetPickers();
    fill(this.note);
    this.element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** @param {ClipboardEvent} event */
  onpaste(event) {
    const text = event.clipboardData?.getData("text") ?? "";
    if (!/\n./.test(text)) return;
    event.preventDefault();
    this.read(text);
  }

  /**
   * The old truck goes first, so that a paste that fails cannot leave it to be screened by mistake.
   * @param {string} text
   */
  read(text) {
    const reading = showing(this.pasteResult, async () => {
      this.load(null);
      const turn = this.turn;
      const truck = await post("trucks", new Blob([text])).catch((error) => Promise.reject(inWords(error)));
      if (turn !== this.turn) return;
      this.load(truck);
      this.paste.value = "";
      fill(this.note, soft(`Read ${count(truck.axle_weights_lb.length, "axle")}.`));
    });
    reading(undefined);
  }
}
