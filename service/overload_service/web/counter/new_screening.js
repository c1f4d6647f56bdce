// @ts-check
// The form at the counter: a truck, a route and a permit.
import { get } from "../api.js";
import { h, output, row, section, showing, soft, submit } from "../dom.js";
import { withCountyCodes } from "./counties.js";
import { markingFaults } from "./faults.js";
import { permitEditor } from "./permit_editor.js";
import { screenAndOpen, takeKeptRequest } from "./requests.js";
import { RouteEditor } from "./route_editor.js";
import { TruckEditor } from "./truck_editor.js";

const KEPT = "This starts from the earlier screening's route and permit. That screening stays as it is.";

export async function newScreeningView() {
  const lists = ["example-trucks", "highways", "counties", "policies"].map((name) => get(name, undefined));
  const [examples, highways, counties, policies] = await Promise.all(lists);
  const kept = takeKeptRequest();
  const truck = new TruckEditor(examples, kept?.vehicle ?? null);
  const routes = new RouteEditor(highways, counties, kept?.route ?? {});
  const permit = permitEditor(policies, kept);
  const result = output();

  function application() {
    // A date that is not whole reads as blank, which would mean today.
    if (!form.reportValidity()) throw new Error("Nothing was screened. Mend what is marked.");
    return { vehicle: truck.vehicle(), ...permit.details() };
  }
  function route() {
    const asTyped = routes.route();
    return asTyped && !permit.hasDefaultPolicy() ? withCountyCodes(asTyped, counties) : asTyped;
  }
  const screen = showing(result, () =>
    markingFaults(form, "Nothing was screened.", () => screenAndOpen({ ...application(), route: route() })),
  );
  const find = showing(routes.towns.result, () =>
    markingFaults(form, "No route was looked for.", () => routes.towns.find(application)),
  );
  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    return routes.isBetweenTowns() ? find(event) : screen(event);
  }
  /** @param {Event} event */
  function oninput({ target }) {
    if (target !== permit.reference) routes.towns.forget();
  }
  function onchange() {
    screenRow.hidden = routes.isBetweenTowns();
  }

  const screenRow = h("div", null, row(submit("Screen this truck")), result);
  /** @type {HTMLFormElement} */
  const form = h(
    "form",
    { class: "columns", onsubmit, oninput, onchange },
    truck.element,
    h("div", null, routes.element, section("3. Permit", permit.element, screenRow)),
  );
  return [h("h1", null, "New screening"), kept && soft(KEPT), form];
}
