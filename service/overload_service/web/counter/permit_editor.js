// @ts-check
// The form's third part: the permit's details, and the policy that it is screened under.
import { policyWarning } from "../answer/verdict.js";
import { choice, field, fill, h, notice, output, row, select } from "../dom.js";
import { PERMIT_TYPES } from "../words.js";

/**
 * @import { Request } from "./requests.js"
 * @typedef {{ is_default: boolean, for_permits?: boolean, warning: string | null, policy: { name: string, title: string } }} PolicyVersion
 */

/**
 * With none allowed, the default stays, so that the service can say why it refuses a permit.
 * @param {PolicyVersion[]} policies
 */
function forPermits(policies) {
  const allowed = policies.filter((version) => version.for_permits !== false);
  return allowed.length > 0 ? allowed : policies.filter((version) => version.is_default);
}

/**
 * @param {PolicyVersion[]} policies
 * @param {string | null | undefined} kept
 */
function policyChooser(policies, kept) {
  const named = (/** @type {unknown} */ name) => policies.find(({ policy }) => policy.name === name);
  const first = named(kept?.toLowerCase()) ?? policies.find((version) => version.is_default);
  const options = policies.map(({ policy, is_default }) => [
    policy.name,
    is_default ? `${policy.title} (the agency's default)` : policy.title,
  ]);
  const warning = output();
  const onchange = () => fill(warning, policyWarning(named(control.value)?.warning));
  const control = select({ "data-field": "policy", onchange }, options, first?.policy.name);
  onchange();
  const element = [
    policies.length > 1 && row(field("Policy: whose rules apply", control)),
    kept &&
      !named(kept.toLowerCase()) &&
      notice(
        [
          `The earlier screening's policy is no longer in force for permits. This form has ${control.selectedOptions[0]?.text}.`,
        ],
        "caution",
      ),
    warning,
  ];
  return { element, name: () => control.value, isDefault: () => named(control.value)?.is_default };
}

/**
 * @param {PolicyVersion[]} policies
 * @param {Request | null} kept
 */
export function permitEditor(policies, kept) {
  /** @type {(name: "reference" | "start_date" | "end_date", type: string) => HTMLInputElement} */
  const input = (name, type) =>
    h("input", { name, type, "data-field": name, autocomplete: "off", value: kept?.[name] });
  const reference = input("reference", "text");
  const firstDay = input("start_date", "date");
  const lastDay = input("end_date", "date");
  const type = select({ "data-field": "permit_type" }, Object.entries(PERMIT_TYPES), kept?.permit_type);
  const policy = policyChooser(forPermits(policies), kept?.policy);
  const construction = choice("Construction loading, such as a scraper", {
    type: "checkbox",
    checked: kept?.construction_loading,
  });
  // Only the API asks for a trial of a route. Changing its truck must not turn it into a permit unseen.
  const wasATrial = Boolean(kept?.exploratory && !kept.route.statewide);
  const trial = choice("A trial, and not for a permit", { type: "checkbox", checked: wasATrial });

  const element = [
    row(field("Type", type), field("Reference", reference)),
    row(field("First day (blank is today)", firstDay), field("Last day", lastDay)),
    policy.element,
    construction,
    wasATrial && trial,
  ];
  const details = () => ({
    // A permit that names no policy follows the agency's default if that changes.
    policy: policy.isDefault() ? null : policy.name(),
    permit_type: type.value,
    reference: reference.value || null,
    start_date: firstDay.value || null,
    end_date: lastDay.value || null,
    construction_loading: construction.control.checked,
    exploratory: trial.control.checked,
  });
  return { element, details, reference, hasDefaultPolicy: policy.isDefault };
}
