// @ts-check
// Previews the work, and saves exactly what was previewed.
import { call, path, post } from "../api.js";
import { button, choice, failure, fill, h, output, row, section, soft } from "../dom.js";
import { acknowledgement } from "../views/acknowledgement.js";
import { toSend, unreadFaults } from "./place.js";
import { previewView } from "./preview.js";
import { forget } from "./unsaved.js";

/**
 * @typedef {import("./place.js").Part} Part
 * @typedef {import("./place.js").Fault} Fault
 */

/**
 * @param {Part} bridge
 * @param {Part} work
 * @param {boolean} isConfirmed
 * @returns {Part}
 */
function trialOf(bridge, work, isConfirmed) {
  if (work.isFinding) return { finding: toSend(work.finding) };
  // Members that say nothing of sections could not replace ones that have them.
  const members = toSend(work.members).map((/** @type {Part} */ member) => ({ sections: [], ...member }));
  const method = bridge.members.length > 0 ? bridge.rating_method : (members[0].rating_method ?? bridge.rating_method);
  return { members, rating_method: method, confirm_model: isConfirmed };
}

/**
 * @param {Part} bridge
 * @param {Part} trial
 * @param {number} revision
 */
async function store(bridge, trial, revision) {
  if (trial.finding) await post(path`bridges/${bridge.id}/findings`, { ...trial.finding, revision });
  else await call("PUT", path`bridges/${bridge.id}`, { ...trial, revision });
  forget(bridge.id);
  location.hash = path`#/bridges/${bridge.id}`;
}

/**
 * The API names a finding's fields with or without their prefix.
 * @param {Fault} fault
 */
const ofFinding = (fault) => ({ ...fault, field: `finding.${fault.field.replace(/^finding\.?/, "")}` });

/** @param {Error} error */
function conflict(error) {
  return [
    failure(new Error("Someone else has changed this bridge, so nothing was saved. Your typing is kept.")),
    soft(error.message),
    row(button("Load the new revision beside my work", () => dispatchEvent(new Event("reopened")), null)),
  ];
}

/**
 * @param {Part} bridge
 * @param {() => Part} currentWork
 * @param {(faults: Fault[]) => unknown} showFaults Marks them in the form, and returns a list of them.
 */
export function savingPanel(bridge, currentWork, showFaults) {
  const result = output();
  let turn = 0; // an answer that arrives after an edit is not about the form as it stands

  /** @param {any} error */
  function explained(error) {
    if (error.status === 409) return conflict(error);
    if (!error.faults?.length) return failure(error);
    return showFaults(currentWork().isFinding ? error.faults.map(ofFinding) : error.faults);
  }

  /**
   * @param {Part} trial
   * @param {Part} answer
   */
  function offer(trial, answer) {
    const outcome = output();
    const save = button(trial.finding ? "Save the spans" : "Save the model", null, { class: "primary" });
    save.addEventListener("click", async () => {
      save.disabled = true;
      await store(bridge, trial, currentWork().revision).catch((error) => fill(outcome, explained(error)));
      save.disabled = false;
    });
    const isDoubted = answer.doubts.some((/** @type {Part} */ doubt) => doubt.kind !== "unchecked_moments");
    const confirmation = choice("I have looked into the doubts, and confirm that this model holds for every truck", {
      type: "checkbox",
      checked: trial.confirm_model,
      onchange: () => preview(!trial.confirm_model).then(() => result.querySelector("[type=checkbox]")?.focus()),
    });
    return [
      !trial.finding && !trial.confirm_model && acknowledgement(answer.doubts, confirmation.control),
      !trial.finding && (isDoubted || trial.confirm_model) && confirmation,
      row(save, soft("This stores a new revision, and screens open permits again.")),
      outcome,
    ];
  }

  /** @param {boolean} isConfirmed */
  async function preview(isConfirmed) {
    const [mine, work] = [++turn, currentWork()];
    const faults = work.isFinding ? unreadFaults(work.finding, "finding") : unreadFaults(work.members, "members");
    const listed = showFaults(faults);
    if (faults.length > 0) return void fill(result, listed);
    const trial = trialOf(bridge, work, isConfirmed);
    fill(result, soft("Working…"));
    try {
      const answer = await post(path`bridges/${bridge.id}/preview`, trial);
      if (mine !== turn) return;
      fill(result, previewView(answer), offer(trial, answer));
      if (!isConfirmed) element.scrollIntoView();
    } catch (error) {
      if (mine === turn) fill(result, explained(error));
    }
  }

  /** Withdraws the preview, and with it the offer to save. */
  function outdate() {
    turn++;
    fill(result, soft("Preview the model as it stands, and then you can save it."));
  }

  const start = button("Preview", () => preview(false), { class: "primary" });
  const element = h("div", null, section("Before saving", row(start), result));
  outdate();
  return { element, outdate };
}
