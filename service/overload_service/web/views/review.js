// The engineer's decisions on one screening.
import { get, path, post } from "../api.js";
import { button, choice, failure, field, h, link, notice, output, row, section, select, showing, soft, submit } from "../dom.js";
import { INSTRUCTIONS, figure, words } from "../words.js";
import { decisionTable, placeAndName, recorded } from "./decisions.js";
import { forgetDraft, keepDraft, strandedDrafts } from "./drafts.js";
import { gageFinding } from "./gage.js";
import { modelCheckInReview } from "./model_check.js";
import { settling, withDecisionLabels } from "./remedies.js";

const MOST_FORMS_OPEN = 10;

const changed = () => void dispatchEvent(new Event("changed"));

/** Returns what to show where the review has moved on, and nothing was stored. */
async function decide(review, decision, form) {
  try {
    await post(path`reviews/${review.screening_id}/decisions`, { version: review.version, decisions: [decision] });
  } catch (error) {
    if (error.status !== 409) throw withDecisionLabels(error);
    return [failure(error), row(button("See where it stands", changed))];
  }
  if (form) forgetDraft(form);
  changed();
}

/** One structure's part of the review, where the page stays when it is drawn again. */
const block = (bridge, ...contents) =>
  h("div", { class: "decision", "data-landmark": bridge.id, tabindex: -1 }, h("h3", null, placeAndName(bridge) || bridge.id), contents);

/** Runs the analysis at once, so that accepting it is one click. */
function gageOffer(review, bridge) {
  const [offer, result] = [output(), output()];
  showing(offer, async () => {
    const found = await get(path`screenings/${review.screening_id}/bridges/${bridge.id}/gage`);
    return [gageFinding(found), notice(found.warnings), found.verdict !== "fail" &&
      row(button("Accept the gage analysis", showing(result, () => decide(review, { bridge: bridge.id, action: "accept_gage" })), { class: "primary" }))];
  })();
  return [offer, result];
}

/** `under` is the same structure where the load may not fit under it. Neither gage nor a standing approval answers for that. */
function decisionForm(review, bridge, vehicle, under) {
  const onlyByGage = bridge.reason === "overstressed" && vehicle.single_lane_use === "automatic";
  const approvable = (bridge.needs_review && !onlyByGage) || bridge.computed !== "fail";
  const actions = [
    ["", "Choose…"],
    approvable && !bridge.restrictions.length && ["approve", "Approve"],
    approvable && ["approve_with_restrictions", "Approve with restrictions"],
    ["reject", "Reject"],
    ["return", "Return to the permit office"],
  ].filter(Boolean);
  const singleLane = bridge.ratings?.single_lane;
  const restrictions = h("fieldset", { hidden: true, "aria-label": "Restrictions" },
    singleLane && choice(`Grant single-lane (it rates ${figure(singleLane.low_impact, 3)} at low impact)`, { type: "checkbox", name: "single_lane" }),
    Object.entries(INSTRUCTIONS).map(([value, label]) => choice(label, { type: "checkbox", name: "restrictions", value, checked: bridge.restrictions.includes(value) })));
  const action = select({ required: true, onchange: () => (restrictions.hidden = action.value !== "approve_with_restrictions") }, actions);
  const reason = h("input", { required: true, maxlength: 2000 });
  const result = output();
  const { remedies, standing, standingTerms } = under ? { standingTerms: () => ({}) } : settling(review.screening_id, bridge.id);
  const onsubmit = showing(result, async () => {
    const ticked = new FormData(form);
    const more = restrictions.hidden ? {} : { restrictions: ticked.getAll("restrictions"), single_lane: ticked.has("single_lane") };
    return decide(review, { bridge: bridge.id, action: action.value, reason: reason.value, ...more, ...(action.value.startsWith("approve") && standingTerms()) }, form);
  });
  const form = h("form", { onsubmit, "aria-label": `Decide bridge ${bridge.id}` },
    row(field("Decision", action), field("Reason", reason)), restrictions, approvable && standing, row(submit("Record")), result);
  keepDraft(form, { screening: review.screening_id, bridge: bridge.id, form: "decision" });
  return block(bridge,
    !bridge.isOverhead && h("p", null, link(path`screenings/${review.screening_id}/bridges/${bridge.id}`, `Bridge ${bridge.id}`), `. ${bridge.message} ${bridge.warnings.join(" ")}`),
    under && h("p", null, link(path`bridges/${under.id}`, `Under ${under.id}`), `. ${under.message} ${under.warnings.join(" ")}`),
    under && soft(!bridge.isOverhead && "The route also crosses it, and one decision answers for both. ", "The driver's sheet prints your reason, so say there how the load gets by."),
    modelCheckInReview(bridge),
    bridge.gage === "offered" && !under && gageOffer(review, bridge),
    remedies, form);
}

export function reviewPanel({ screening, review, bridges, overhead }, mayDecide) {
  const structures = new Map([...overhead, ...bridges].map((bridge) => [bridge.id, bridge]));
  const listed = review.outcome === "pending" ? [...structures.values()].filter((bridge) => bridge.needs_decision || bridge.decision) : [];
  const waiting = listed.filter((bridge) => bridge.needs_decision);
  const under = (bridge) => overhead.find((each) => each.id === bridge.id && each.computed === "fail");
  const part = (bridge) => (bridge.needs_decision ? decisionForm(review, bridge, screening.vehicle, under(bridge)) : block(bridge, recorded(bridge.decision)));
  const forms = waiting.length > 0 && (mayDecide ? listed.map(part) : soft("Only an engineer can decide."));
  return section(`Review: ${words(review.outcome).toLowerCase()}`,
    strandedDrafts(review.screening_id, waiting.map((bridge) => bridge.id)),
    review.refusal && review.outcome === "pending" && notice([`This permit is refused whatever is decided. ${review.refusal}`]),
    mayDecide && waiting.length > MOST_FORMS_OPEN ? h("details", { class: "waiting", open: review.history.length > 0 }, h("summary", null, h("strong", null, `Decide ${waiting.length} bridges`)), forms) : forms,
    review.history.length > 0 && decisionTable(review.history, structures));
}
