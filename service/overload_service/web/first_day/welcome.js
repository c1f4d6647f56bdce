// @ts-check
// What the page shows until the first bridges are stored.
import { get, isEngineer } from "../api.js";
import { h, section, soft } from "../dom.js";
import { overviewPanel } from "./overview.js";
import { uploadForm } from "./upload.js";

const DOWNLOADS = "https://www.fhwa.dot.gov/bridge/nbi/nbi_data.cfm";

let hasBridges = false; // none is ever removed, so a clerk waits for this question only once

export async function isInventoryEmpty() {
  hasBridges ||= (await get("bridges", { limit: 1 })).items.length > 0;
  return !hasBridges;
}

function downloadStep() {
  const address = h("a", { href: DOWNLOADS, target: "_blank", rel: "noreferrer" }, DOWNLOADS);
  return section(
    "1. Download your state's file",
    h("p", null, "The Federal Highway Administration publishes the National Bridge Inventory (NBI):"),
    h("p", { class: "address" }, address),
    soft(
      "Take the SNBI JSON file, such as SD26.json. The delimited files of 2025 and earlier, such as SD23.txt, work too.",
    ),
  );
}

function commandLine() {
  return section(
    "Or use the command line",
    h("p", null, "On the server, this does the same, and can fetch the file from its address:"),
    h("pre", null, h("code", null, "overload import FILE_OR_ADDRESS")),
  );
}

/** @param {import("./import_report.js").Summary} summary */
function showWhatCameIn(summary) {
  if (summary.added === 0) return overviewPanel();
  location.hash = "#/overview";
  return null;
}

function forAnEngineer() {
  const { controls, result } = uploadForm(showWhatCameIn);
  return [
    h("h1", null, "Load your state's bridges"),
    h("p", null, "No bridge is stored yet. One public file is enough to start screening trucks."),
    downloadStep(),
    section("2. Upload it", soft("You will see a preview before anything is stored."), controls),
    result,
    commandLine(),
  ];
}

function forAScreener() {
  return h(
    "section",
    null,
    h("h1", null, "No bridges are loaded yet"),
    h(
      "p",
      null,
      "No truck can be screened until they are. Ask a bridge engineer or your administrator to open this page.",
    ),
    soft("It will show them how to load your state's bridges."),
  );
}

export const welcomeView = () => h("div", { class: "paper welcome" }, isEngineer() ? forAnEngineer() : forAScreener());

/** For the sign-in page. Without a key, the page cannot ask whether any has been made. */
export function firstKeyHelp() {
  return [
    h("h2", { class: "first-key" }, "A new installation?"),
    h("p", null, "If no key has been made yet, make the first on the server, and paste what this prints:"),
    h("pre", null, h("code", null, "overload keys create YOUR_NAME --role admin")),
  ];
}
