// @ts-check
// A kind of route: two towns, typed or clicked, between which the service finds a way.
import { post } from "../api.js";
import { button, field, fill, h, output, row, showing, soft, submit } from "../dom.js";
import { RoadMap } from "../drawings/map.js";
import { loadRoads } from "../roads.js";
import { foundRoute } from "./found_route.js";

/**
 * @import { Choice } from "../drawings/map.js"
 * @import { Leg, Place, Position } from "../roads.js"
 * @import { FoundRoute } from "./found_route.js"
 */

const MOST_STOPS = 20;
const NO_ROAD_FILE = "No route can be found, because no highway lines have been imported. An engineer can upload them.";

/**
 * What was typed to find each route, by its legs. A screening records only the legs.
 * @type {Map<string, { from: string, to: string, via: string[] }>}
 */
const questions = new Map();

/**
 * A longitude and a latitude, or else a name.
 * @param {HTMLInputElement} input
 */
function stopIn(input) {
  const text = input.value.trim();
  const match = text.match(/^[[(]?\s*(-?\d+(?:\.\d+)?)\s*[, ]\s*(-?\d+(?:\.\d+)?)\s*[\])]?$/);
  return match ? [Number(match[1]), Number(match[2])] : text;
}

/** @param {Position} position */
const written = (position) => position.map((degrees) => degrees.toFixed(4)).join(", ");

/** @param {string} name The request's field, so that a fault can be put beside it. */
const stopInput = (name) => h("input", { "data-field": name, list: "towns", autocomplete: "off" });

export class BetweenTowns {
  /** @type {HTMLInputElement} */
  from = stopInput("from");
  /** @type {HTMLInputElement} */
  to = stopInput("to");
  /** @type {HTMLInputElement[]} */
  via = [];
  /** @type {Place[]} */
  places = [];
  /** @type {RoadMap | null} */
  map = null;
  /** Counts changes to the question, so that a late answer to an earlier one is dropped. */
  turn = 0;
  stops = row();
  sheet = h("div", null);
  clicked = h("p", { class: "soft", role: "status" });
  result = output();
  element = h(
    "div",
    null,
    row(field("From", this.from), field("To", this.to)),
    this.stops,
    row(
      submit("Find a route"),
      button("Add a stop", () => this.addStop(), null),
    ),
    this.sheet,
    this.result,
  );

  /**
   * Fills in the towns that these legs were found between or, where they are not known, the legs' two ends.
   * @param {Leg[]} legs
   */
  startFrom(legs) {
    const ends = { from: written(legs[0].start), to: written(legs[legs.length - 1].end), via: [] };
    const { from, to, via } = questions.get(JSON.stringify(legs)) ?? ends;
    this.from.value = from;
    this.to.value = to;
    for (const stop of via) {
      this.addStop();
      this.via[this.via.length - 1].value = stop;
    }
  }

  /** The roads are fetched when this kind is first chosen. */
  open() {
    if (!this.map) showing(this.sheet, () => this.load())(undefined);
  }

  async load() {
    const roads = await loadRoads(null);
    if (roads.links.length === 0) return soft(NO_ROAD_FILE);
    this.places = roads.places;
    this.map = new RoadMap({
      label: "Map on which to choose the towns.",
      roads,
      overlay: { pins: this.pins() },
      onchoose: (choice) => this.take(choice),
    });
    fill(this.clicked, `Type two towns, or click ${this.places.length > 0 ? "them" : "two points"} on the map.`);
    const options = this.places.map((place) => h("option", { value: place.name }));
    return [this.map.element, this.clicked, h("datalist", { id: "towns" }, options)];
  }

  addStop() {
    if (this.via.length >= MOST_STOPS) return;
    const input = stopInput(`via.${this.via.length}`);
    this.via.push(input);
    this.stops.append(field(`Stop ${this.via.length}`, input));
    input.focus();
  }

  /** @param {string} name */
  named(name) {
    return this.places.filter((place) => place.name.toLowerCase() === name.toLowerCase());
  }

  /**
   * A click fills the first blank box. With none blank, it starts again.
   * @param {Choice} choice
   */
  take({ place, position }) {
    if (!place && this.places.length > 0) {
      fill(this.clicked, "No town is named there. Zoom in to see more.");
      return;
    }
    const inputs = [this.from, this.to, ...this.via];
    if (inputs.every((each) => each.value.trim())) {
      for (const each of inputs) each.value = "";
    }
    const input = inputs.find((each) => !each.value.trim()) ?? this.from;
    const hasOwnName = place && this.named(place.name).length === 1;
    input.value = hasOwnName ? place.name : written(place?.position ?? position);
    fill(this.clicked, `${input.labels?.[0].firstChild?.textContent}: ${place?.name ?? input.value}.`);
    this.forget();
  }

  pins() {
    const letters = ["A", ...this.via.map((_, index) => String(index + 1)), "B"];
    return [this.from, ...this.via, this.to].flatMap((input, index) => {
      const stop = stopIn(input);
      const position = typeof stop === "string" ? this.named(stop)[0]?.position : stop;
      return position ? { letter: letters[index], position } : [];
    });
  }

  /** A found route answers one question, and goes when that changes. */
  forget() {
    this.turn++;
    fill(this.result);
    this.map?.show({ pins: this.pins() });
  }

  /** Leaves out blank stops, and tells each box where the request has it. */
  filledStops() {
    const filled = this.via.filter((input) => input.value.trim());
    for (const input of this.via) input.dataset.field = `via.${filled.indexOf(input)}`;
    return filled.map(stopIn);
  }

  /** @param {() => object} application The truck and the permit's details. */
  async find(application) {
    const turn = ++this.turn;
    this.map?.show({ pins: this.pins() });
    const stops = { from: stopIn(this.from), to: stopIn(this.to), via: this.filledStops() };
    /** @type {FoundRoute} */
    const found = await post("routes", { ...application(), ...stops });
    if (turn !== this.turn) return null;
    if (found.route) {
      const via = this.via.map((input) => input.value).filter((text) => text.trim());
      questions.set(JSON.stringify(found.route.legs), { from: this.from.value, to: this.to.value, via });
    }
    const pins = this.pins();
    const isPinned = pins.length === stops.via.length + 2 || !found.route;
    this.map?.show({ route: found.lines, structures: found.obstacles, pins: isPinned ? pins : undefined });
    return foundRoute(found, application);
  }
}
