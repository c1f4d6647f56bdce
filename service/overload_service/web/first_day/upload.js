// @ts-check
// Uploads a file of bridges or roads, after a preview of what it would change.
import { download, isEngineer, post } from "../api.js";
import { button, choice, field, h, output, row, section, showing, soft } from "../dom.js";
import { figure } from "../words.js";
import { importReport } from "./import_report.js";
import { overviewPanel } from "./overview.js";
import { working } from "./working.js";

/** @typedef {import("./import_report.js").Summary} Summary */

const KINDS =
  "An NBI file, a table of bridges (CSV or xlsx), bridge JSON, roads (GeoJSON or a zipped shapefile), or a zip";
const LARGE_BYTES = 1e6;

/** @param {File} file */
function described(file) {
  return file.size < LARGE_BYTES ? file.name : `${file.name} (${figure(file.size / 1e6, 1)} MB)`;
}

/**
 * @param {Summary} summary
 * @param {() => void} store
 */
function nextStep(summary, store) {
  if (summary.refused.length > 0) return soft("Mend what is refused, and choose the file again.");
  const hasChanges = summary.added + summary.changed > 0 || summary.roads?.is_changed;
  return hasChanges && row(button("Store these changes", store, { class: "primary" }));
}

/** @param {HTMLElement} result */
function templateButtons(result) {
  return ["xlsx", "csv"].map((kind) => {
    const save = showing(result, () => download(`imports/template.${kind}`, `bridges.${kind}`));
    return button(`Template (${kind})`, save, null);
  });
}

/**
 * The controls, and the place where the preview and the outcome appear.
 * @param {(summary: Summary) => unknown} afterStoring Gives what to show under the outcome.
 */
export function uploadForm(afterStoring) {
  const result = output();
  const input = h("input", { type: "file", onchange: preview, onclick: () => (input.value = "") });
  const nameField = h("input", { maxlength: 80, autocomplete: "off", onchange: preview });
  const replace = choice("Drop the stored highways that the file lacks", { type: "checkbox", onchange: preview });
  const roadOptions = h(
    "details",
    null,
    h("summary", null, "Options for a road file"),
    row(field("The field that holds its names, if it is not found", nameField), replace),
  );
  const controls = h("fieldset", { class: "upload" }, row(field(KINDS, input), templateButtons(result)), roadOptions);

  /**
   * The controls are locked meanwhile, so that the answer is always about what they show.
   * @param {string} activity
   * @param {() => Promise<unknown>} work
   */
  async function send(activity, work) {
    controls.disabled = true;
    const finished = working(result, activity, work);
    result.scrollIntoView({ block: "nearest" });
    await finished;
    controls.disabled = false;
    result.tabIndex = -1;
    result.focus();
  }

  function preview() {
    /** @type {File | undefined} */
    const file = input.files[0];
    if (!file) return;
    const options = new URLSearchParams({ replace_roads: replace.control.checked });
    if (nameField.value.trim()) options.set("name_field", nameField.value.trim());
    send(`Reading and checking ${described(file)}…`, async () => {
      const contents = new Blob([await file.arrayBuffer()]); // so that what is stored is what was previewed
      const summary = await post(`imports?dry_run=true&${options}`, contents);
      const store = () => send(`Storing ${described(file)}…`, () => stored(contents, options));
      return section("Preview: nothing is stored yet", importReport(summary, nextStep(summary, store)));
    });
  }

  /**
   * @param {Blob} contents
   * @param {URLSearchParams} options
   */
  async function stored(contents, options) {
    const summary = await post(`imports?${options}`, contents);
    return [section("Stored", importReport(summary, null)), afterStoring(summary)];
  }

  return { controls, result };
}

export function uploadView() {
  if (!isEngineer()) throw new Error("Only an engineer or an administrator can upload a file.");
  const { controls, result } = uploadForm(overviewPanel);
  return [h("h1", null, "Upload bridges or roads"), h("section", null, controls), result];
}
