// @ts-check
// What a review offers besides a decision: the one fact that would settle the bridge, and the NBI's suggestion.
import { get, path, post } from "../api.js";
import { choice, field, h, link, output, row, showing, soft, submit } from "../dom.js";
import { cannotDescribe, kindNotOffered, uploadAModel } from "../editor/scope.js";
import { figure } from "../words.js";
import { forgetDraft, keepDraft, restoreDrafts } from "./drafts.js";

/**
 * @typedef {{ kind: string, text: string, settles_this_truck: boolean | null }} Remedy
 * @typedef {{ vehicle: string, recorded_rating_factor: number, rating_factor: number, line: string }} Suggestion
 * @typedef {{ revision: number, remedies: Remedy[], suggestion: Suggestion | null, may_stand: boolean }} Offer
 */

/** @type {Record<string, string>} */
export const FACTS = {
  emergency_posting: "The posting is for emergency vehicles only",
  interior_beam_controls: "An interior beam controls, so the single-lane gain holds",
  real_spans: "These are the real spans",
  load_test_rating: "The load test's rating may be used",
};

/** @type {Record<string, string>} */
const INVITATIONS = {
  emergency_posting: "Record that the posting is for emergency vehicles only",
  interior_beam_controls: "Record that an interior beam controls, so the single-lane gain holds",
  real_spans: "Enter the real spans",
  load_test_rating: "Record that the load test's rating may be used",
};

/** @type {Record<string, string>} */
const LABELS = {
  action: "Decision",
  reason: "Reason",
  restrictions: "Restrictions",
  rating_factor: "Your rating factor for this truck",
  expires_on: "Last day",
};

/**
 * A refused decision, with the form's labels for its fields. The form sends one decision, so its place says nothing.
 * @param {import("../counter/faults.js").Refusal} error
 */
export function withDecisionLabels(error) {
  const faults = error.faults?.map(({ field: place, message }) => {
    const [list, , name] = place.split(".");
    return { field: list === "decisions" ? (LABELS[name] ?? "") : place, message };
  });
  return Object.assign(new Error(error.message), { faults });
}

/**
 * Reads "30 + 40 + 30". Anything else is refused, since a comma could be a decimal mark.
 * @param {string} text
 */
function lengths(text) {
  if (text.trim() === "") return [];
  const parts = text.split("+").map((part) => part.trim());
  if (!parts.every((part) => /^\d+(\.\d+)?$/.test(part))) {
    throw new Error(`Write lengths in feet, like 30 + 40.5 + 30, not "${text}".`);
  }
  return parts.map(Number);
}

/** @param {Remedy} remedy */
function outlook(remedy) {
  if (remedy.settles_this_truck === null) return "";
  return remedy.settles_this_truck ? " That would clear this truck." : " This truck would still not clear.";
}

/**
 * @param {object} about
 * @param {string} about.bridge
 * @param {string} about.fact
 * @param {number} about.revision
 * @param {boolean} about.isOpen
 * @param {string} [about.screening] In whose review it is offered.
 * @param {string} [about.effect] On that screening's truck.
 */
export function findingForm({ bridge, fact, revision, isOpen, screening, effect = "" }) {
  const result = output();
  const reason = h("input", { required: true, maxlength: 2000 });
  const spans = h("input", { required: true, placeholder: "30 + 40 + 30" });
  const hinges = h("input", null);
  const needsSpans = fact === "real_spans";
  const onsubmit = showing(result, async () => {
    const figures = needsSpans ? { spans_ft: lengths(spans.value), hinges_ft: lengths(hinges.value) } : {};
    await post(path`bridges/${bridge}/findings`, { fact, reason: reason.value, revision, ...figures });
    forgetDraft(form);
    dispatchEvent(new Event("changed"));
  });
  const figureFields = needsSpans && [
    field("Main spans (ft)", spans),
    field("Hinges and joints, from the start (ft)", hinges),
  ];
  const form = h(
    "form",
    { onsubmit, "aria-label": `${FACTS[fact]}: bridge ${bridge}` },
    row(figureFields, field("How you know", reason), submit("Record this fact")),
    result,
  );
  keepDraft(form, { screening, bridge, form: fact, revision });
  const details = h("details", { open: isOpen }, h("summary", null, `${INVITATIONS[fact]}.${effect}`), form);
  restoreDrafts(details);
  return details;
}

/**
 * @param {import("../editor/place.js").Part} bridge
 * @param {boolean} mayStand
 */
function modelling(bridge, mayStand) {
  const kind = kindNotOffered(bridge);
  if (!kind) return link(path`bridges/${bridge.id}/model`, `Model bridge ${bridge.id} from its plans`, null);
  const settle = mayStand ? "To settle it, let your approval stand, or " : "To model it, ";
  return h("span", { class: "soft" }, `${cannotDescribe(kind)} ${settle}`, uploadAModel(), ".");
}

/** @param {Suggestion} suggestion */
function advice(suggestion) {
  const recorded = `${figure(suggestion.recorded_rating_factor, 3)} for ${suggestion.vehicle}`;
  return soft(
    h("strong", null, "Advice, not a rating: "),
    `the NBI's ${recorded} suggests ${figure(suggestion.rating_factor, 3)} for this truck, by the ${suggestion.line}.`,
  );
}

/**
 * The remedies for one bridge, and the fields by which its decision can stand.
 * @param {string} screening
 * @param {string} bridge
 */
export function settling(screening, bridge) {
  const remedies = output();
  const factor = h("input", { type: "number", min: 1, step: "any", placeholder: "1" });
  const until = h("input", { type: "date" });
  const terms = h(
    "div",
    { hidden: true },
    row(field("Your rating factor for this truck", factor), field("Last day, if earlier than the policy's", until)),
    soft("Trucks that load the bridge no more will cross without review, some of them slowly if the policy allows."),
  );
  const tick = choice("Let this approval stand for later trucks", { type: "checkbox" });
  const checkbox = tick.querySelector("input");
  checkbox.addEventListener("change", () => {
    terms.hidden = !checkbox.checked;
    standing.hidden = false; // a tick that is restored must be seen, even before the offer has loaded
  });
  const standing = h("div", { hidden: true }, tick, terms);

  const load = showing(remedies, async () => {
    /** @type {[Offer, import("../editor/place.js").Part]} */
    const [offer, stored] = await Promise.all([
      get(path`screenings/${screening}/bridges/${bridge}/remedies`, undefined),
      get(path`bridges/${bridge}`, undefined),
    ]);
    standing.hidden = !offer.may_stand && !checkbox.checked;
    /** @param {Remedy} remedy */
    function form(remedy) {
      const isOpen = remedy.settles_this_truck === true;
      return findingForm({
        bridge,
        fact: remedy.kind,
        revision: offer.revision,
        isOpen,
        screening,
        effect: outlook(remedy),
      });
    }
    return [
      offer.suggestion && advice(offer.suggestion),
      offer.remedies.filter((remedy) => remedy.kind in FACTS).map(form),
      h("p", { class: "screen-only" }, modelling(stored, offer.may_stand)),
    ];
  });

  /** What an approval adds to its decision. */
  function standingTerms() {
    if (!checkbox.checked) return {};
    return {
      standing: true,
      rating_factor: factor.value ? Number(factor.value) : null,
      expires_on: until.value || null,
    };
  }

  // A county's review can have hundreds of bridges, so each is asked about only as it comes near the screen.
  const watcher = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      watcher.disconnect();
      load(undefined);
    },
    { rootMargin: "1500px" },
  );
  watcher.observe(remedies);
  return { remedies, standing, standingTerms };
}
