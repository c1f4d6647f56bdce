// @ts-check
// A screening as the API gives it, and as it stands after the engineers' decisions.

/**
 * @import { Request } from "../counter/requests.js"
 * @import * as Mapped from "../roads.js"
 * @import { Overhead } from "../views/overhead.js"
 * @import { INSTRUCTIONS } from "../words.js"
 *
 * @typedef {object} AnalysisTruck
 * @property {number} gross_weight_lb
 * @property {number[]} axle_weights_lb
 * @property {number[]} axle_spacings_ft
 * @property {number[]} axle_widths_ft
 * @property {number[][]} wheels_ft
 * @property {boolean[]} wheels_assumed
 * @property {number | null} height_ft
 * @property {number | null} overall_width_ft
 *
 * @typedef {object} Particulars
 * @property {Request} request
 * @property {AnalysisTruck} vehicle
 * @property {Mapped.Verdict} verdict
 * @property {boolean} exploratory
 * @property {string | null} reference
 * @property {"single_trip" | "multi_trip" | "annual"} permit_type
 * @property {string} start_date
 * @property {string} end_date
 * @property {string} created_at
 * @property {string} created_by
 * @property {string} policy_digest
 * @property {string[]} warnings
 * @property {string | null} [policy_warning]
 * @typedef {Omit<Mapped.Screening, "request"> & Particulars} Screening
 *
 * @typedef {{ outcome: string, version: number, refusal: string | null, replaced_by: string | null }} Review
 * @typedef {keyof typeof INSTRUCTIONS} Restriction
 * @typedef {{ computed: Mapped.Verdict, needs_review: boolean, needs_decision?: boolean }} BeforeDecisions
 * @typedef {Overhead & BeforeDecisions & { highway: string | null }} Structure
 * @typedef {Structure & { rating_factor: number | null, safe_load_tons: number | null }} Bridge
 * @typedef {{ screening: Screening, review: Review | null, bridges: Bridge[], overhead: Structure[] }} Standing
 */

export {};
