// @ts-check
// The API's names for statuses, reasons and the like, in words.
import { words } from "../words.js";

/** @type {(names: Record<string, string>) => (name: string) => string} */
const namedBy = (names) => (name) => (Object.hasOwn(names, name) ? names[name] : words(name));

export const statusInWords = namedBy({
  posted_emergency_only: "Posted for emergency vehicles only",
  posting_unconfirmed: "May need a posting",
});

export const reasonInWords = namedBy({
  needs_restriction: "Needs a restriction",
  estimate_too_low: "Its estimate is too low",
  wide_axle_review: "Wide axles need a review",
  roadway_too_narrow: "Its roadway is too narrow",
  too_tall: "The load is too tall",
  weight_limit: "Under a weight limit",
  width_limit: "Under a width limit",
  posted: "Posted for load",
  posting_unconfirmed: "May need a posting",
  no_overloads: "Barred to overloads",
  culvert_not_checked: "A culvert, which the policy does not check",
  needs_model: "Needs a model",
  no_rating: "No usable rating on record",
  stale_model: "Changed since its model was made",
  model_doubtful: "Its model is in doubt",
  record_doubtful: "Its record is in doubt",
});

export const limitStateInWords = namedBy({
  service_i: "Service I",
  service_ii: "Service II",
  service_iii: "Service III",
  concrete_stress_half_dead: "Concrete stress, with half the dead load",
});

export const actionInWords = namedBy({
  approve: "Approved",
  approve_with_restrictions: "Approved with restrictions",
  accept_gage: "Approved by gage",
  reject: "Rejected",
  return: "Returned to the permit office",
});

export const restrictionInWords = namedBy({
  speed_5_mph: "At 5 mph",
  only_vehicle: "Alone on the bridge",
  centerline: "Down the centerline",
});

export const strengthTableInWords = namedBy({ mbe: "AASHTO MBE", south_dakota: "South Dakota" });

export const datedRestrictionInWords = namedBy({ gross_weight: "Weight limit", width: "Width limit" });

/** @param {{ material: string, kind: string }} member */
export const memberInWords = ({ material, kind }) =>
  `${material === "prestressed" ? "Prestressed concrete" : words(material)} ${kind}`;
