// @ts-check
// What the inventory amounts to, and what to do next.
import { get, isEngineer } from "../api.js";
import { lackNames } from "../counter/counties.js";
import { empty, h, link, output, row, section, soft, table } from "../dom.js";
import { highwayLists } from "../views/road_reports.js";
import { bottleneckTable } from "../views/work_list.js";
import { count, figure } from "../words.js";
import { working } from "./working.js";

/**
 * @import { County } from "../counter/counties.js"
 * @typedef {{ meaning: string, bridges: number }} Share
 * @typedef {object} Overview
 * @property {number} bridges
 * @property {string[]} states
 * @property {number} can_be_rated
 * @property {number} rated_but_in_doubt
 * @property {{ model: number, known_ratings: number, inventory: number }} by_basis
 * @property {Share[]} not_rated
 * @property {{ name: string, title: string, warning: string | null }} policy
 * @property {boolean} has_roads
 * @property {import("../views/road_reports.js").HighwayReport} highways
 * @property {import("../views/work_list.js").Bottleneck[]} work_list
 */

const MOST_HIGHWAYS_NAMED = 40;

/**
 * @param {number} number
 * @param {string} label
 */
const tile = (number, label) => h("li", null, h("strong", null, figure(number)), ` ${label}`);

/** @param {Overview} overview */
function totals({ bridges, states, can_be_rated, highways }) {
  const doubted = Object.keys(highways.in_doubt).length;
  const place = states.length > 0 ? ` in ${states.join(" and ")}` : "";
  return h(
    "ul",
    { class: "tiles", "aria-label": "Totals" },
    tile(bridges, `${bridges === 1 ? "bridge" : "bridges"}${place}`),
    tile(can_be_rated, "can be rated"),
    tile(bridges - can_be_rated, "are not rated"),
    tile(doubted, `${doubted === 1 ? "highway" : "highways"} in doubt`),
  );
}

/** @param {Overview["policy"]} policy */
function policyWarning({ warning }) {
  return warning && h("div", { class: "notice caution" }, h("strong", null, "Check the policy. "), warning);
}

/**
 * @param {string} heading
 * @param {Share[]} shares
 */
function shareTable(heading, shares) {
  /** @type {[string, (share: Share) => string, string?][]} */
  const columns = [
    [heading, (share) => share.meaning],
    ["Bridges", (share) => figure(share.bridges), "number"],
  ];
  return shares.length > 0 && table(heading, columns, shares);
}

/** @param {Overview} overview */
function ratings({ by_basis, not_rated, rated_but_in_doubt, policy }) {
  const bases = [
    { meaning: "A model", bridges: by_basis.model },
    { meaning: "Known ratings, as an estimate", bridges: by_basis.known_ratings },
    { meaning: "The NBI record, as an estimate", bridges: by_basis.inventory },
  ];
  const inDoubt = `Among them, a doubt sends ${count(rated_but_in_doubt, "bridge")} to an engineer, whatever the rating.`;
  return section(
    "What can be rated",
    soft(`For a single trip today, under the policy “${policy.title}”.`),
    shareTable("Rated from", bases),
    rated_but_in_doubt > 0 && soft(inDoubt),
    shareTable("Not rated", not_rated),
  );
}

/**
 * @param {string} title
 * @param {unknown[]} contents
 */
const step = (title, ...contents) => h("li", null, h("h3", null, title), contents);

function policyStep() {
  return step(
    "Give the state its own rules",
    h("p", null, "On the server, ", h("code", null, "overload policy new"), " writes a commented policy file."),
    h("p", null, "Have an engineer go through it before any permit is issued."),
  );
}

/**
 * @param {string} title
 * @param {string} why
 * @param {string} action
 */
function uploadStep(title, why, action) {
  const how = isEngineer() ? row(link("upload", action, { class: "button" })) : soft("An engineer can upload them.");
  return step(title, h("p", null, why), how);
}

function roadStep() {
  const why = "Without them no route can be found, and a bridge may be missed where two highways share the road.";
  return uploadStep("Add the highways' lines", why, "Upload a road file");
}

function countyStep() {
  const why = "Clerks see a county's FIPS code, such as 001, until county outlines give its name.";
  return uploadStep("Name the counties", why, "Upload county outlines");
}

/**
 * @param {Overview} overview
 * @param {County[]} counties
 */
function nextSteps({ policy, has_roads }, counties) {
  const screening = step(
    "Screen a truck",
    h("p", null, "Start from an example, or paste an axle table."),
    row(link("", "Screen a truck", { class: "button primary" })),
  );
  const steps = [
    policy.warning && policyStep(),
    !has_roads && roadStep(),
    lackNames(counties) && countyStep(),
    screening,
  ];
  return section("Next steps", h("ol", { class: "steps" }, steps));
}

/** @param {Overview["highways"]} report */
function highways(report) {
  const doubted = Object.keys(report.in_doubt).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const more = doubted.length - MOST_HIGHWAYS_NAMED;
  const names = doubted.slice(0, MOST_HIGHWAYS_NAMED).join(", ") + (more > 0 ? ` and ${figure(more)} more` : "");
  const finding =
    doubted.length > 0
      ? [h("strong", null, "In doubt: "), `${names}. Their markers alone do not name one stretch of road.`]
      : "No highway is in doubt.";
  return section(
    "Highways",
    h("p", null, finding),
    highwayLists(report, () => true),
  );
}

/** @param {Overview["work_list"]} bridges */
function topOfTheWorkList(bridges) {
  const whole = row(link("work", "The whole work list", { class: "button" }));
  return section("Top of the work list", bottleneckTable(bridges), bridges.length > 0 && whole);
}

async function overviewSections() {
  /** @type {[Overview, County[]]} */
  const [overview, counties] = await Promise.all([get("overview", undefined), get("counties", undefined)]);
  if (overview.bridges === 0) return empty(["No bridge is stored yet. ", link("", "Load a state's bridges", null)]);
  return [
    totals(overview),
    policyWarning(overview.policy),
    h("div", { class: "columns" }, ratings(overview), nextSteps(overview, counties)),
    highways(overview.highways),
    topOfTheWorkList(overview.work_list),
  ];
}

/** It fills itself, since a whole state takes some seconds. */
export function overviewPanel() {
  const place = output();
  working(place, "Rating every bridge…", overviewSections);
  return place;
}

export const overviewView = () => [h("h1", null, "Overview of the inventory"), overviewPanel()];
