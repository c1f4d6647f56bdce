// @ts-check
// On a bridge's page: the permits that wait at it, and the findings that an engineer could record.
import { get, isEngineer, path } from "../api.js";
import { h, link, section, soft } from "../dom.js";
import { count } from "../words.js";
import { findingForm } from "./remedies.js";

/**
 * @param {string} bridge
 * @param {number} total
 */
function waitingPermits(bridge, total) {
  const text = `${count(total, "permit")} ${total === 1 ? "waits" : "wait"} at this bridge`;
  return h("p", null, link(path`reviews/at/${bridge}`, text, null));
}

/**
 * @param {string} bridge
 * @param {string} [chosen] The fact that the engineer came to record.
 */
export async function settlingSection(bridge, chosen) {
  /** @type {[{ total: number }, { revision: number, facts: string[] } | false]} */
  const [{ total }, open] = await Promise.all([
    get("reviews", { waiting_at: bridge, limit: 1 }),
    isEngineer() && get(path`bridges/${bridge}/open-findings`, undefined),
  ]);
  const forms = open
    ? open.facts.map((fact) => findingForm({ bridge, fact, revision: open.revision, isOpen: fact === chosen }))
    : [];
  if (total === 0 && forms.length === 0) return null;
  const panel = section(
    "Still to settle",
    total > 0 && waitingPermits(bridge, total),
    forms.length > 0 && soft("Its record leaves these in question. A finding holds for every truck."),
    forms,
  );
  panel.classList.add("screen-only");
  return panel;
}
