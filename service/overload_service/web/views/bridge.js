// One bridge: its data, its revisions and, for an engineer, its status, flags and dated restrictions.
import { call, get, isEngineer, path, post } from "../api.js";
import { button, choice, facts, field, h, link, notice, output, row, section, select, showing, soft, submit, table, values } from "../dom.js";
import { kindNotOffered, whatWorksInstead } from "../editor/scope.js";
import { clearance, isRoom } from "../record/measures.js";
import { datedRestrictionInWords, memberInWords, statusInWords } from "../record/names.js";
import { structureInWords } from "../record/phrases.js";
import { recordSection } from "../record/section.js";
import { count, figure, moment, where } from "../words.js";
import { approvalsSection, findingsSection } from "./approvals.js";
import { forgetDraft, keepDraft } from "./drafts.js";
import { modelCheck } from "./model_check.js";
import { settlingSection } from "./settling.js";

const changed = () => void dispatchEvent(new Event("changed"));

function statusForm(bridge) {
  const result = output();
  const statuses = [...new Set(["open", "posted_emergency_only", "posted", "closed", bridge.status])];
  const onsubmit = showing(result, async () => {
    const { status, no_overloads, near_interstate, culvert } = values(form);
    const flags = { no_overloads: JSON.parse(no_overloads), near_interstate: JSON.parse(near_interstate), culvert: Boolean(culvert) };
    await call("PUT", path`bridges/${bridge.id}`, { revision: bridge.revision, status, ...flags });
    forgetDraft(form);
    changed();
  });
  const form = h("form", { onsubmit },
    row(field("Status", select({ name: "status" }, statuses.map((each) => [each, statusInWords(each)]), bridge.status)),
      field("Overloads", select({ name: "no_overloads" }, [["null", "As the policy lists"], ["true", "Not allowed"], ["false", "Allowed"]], String(bridge.no_overloads)))),
    row(field("Within a mile of the Interstate", select({ name: "near_interstate" }, [["null", "Not recorded"], ["true", "Yes"], ["false", "No"]], String(bridge.near_interstate)))),
    choice("Culvert", { type: "checkbox", name: "culvert", checked: bridge.culvert }),
    row(submit("Save")), soft("Open permits over this bridge are screened again."), result);
  keepDraft(form, { bridge: bridge.id, form: "status", revision: bridge.revision });
  return section("Status and flags", form);
}

function restrictionsSection(bridge, editable) {
  const result = output();
  const address = path`bridges/${bridge.id}/restrictions`;
  const limit = (each) => (each.gross_weight_lb ? `, ${figure(each.gross_weight_lb)} lb` : each.width_ft ? `, ${each.width_ft} ft` : "");
  const columns = [
    ["Kind", (each) => datedRestrictionInWords(each.kind) + limit(each)], ["From", (each) => each.start_date], ["Until", (each) => each.end_date], ["Note", (each) => each.note],
    ...(editable ? [["Action", (each) => button("Lift", showing(result, () => post(`${address}?lift=true`, each).then(changed)))]] : []),
  ];
  const onsubmit = showing(result, async () => {
    const { limit: most, ...restriction } = values(form);
    const name = restriction.kind === "width" ? "width_ft" : "gross_weight_lb";
    await post(address, most ? { ...restriction, [name]: Number(most) } : restriction);
    forgetDraft(form);
    changed();
  });
  const form = h("form", { onsubmit },
    row(field("Kind", select({ name: "kind" }, ["no_overloads", "closed", "gross_weight", "width"].map((each) => [each, datedRestrictionInWords(each)]))),
      field("Limit (lb or ft)", h("input", { name: "limit", type: "number", step: "any" }))),
    row(field("From", h("input", { name: "start_date", type: "date" })), field("Until", h("input", { name: "end_date", type: "date" }))),
    row(field("Note", h("input", { name: "note", maxlength: 200 })), submit("Add restriction")));
  keepDraft(form, { bridge: bridge.id, form: "restriction" });
  return section("Dated restrictions", bridge.restrictions.length ? table("Dated restrictions", columns, bridge.restrictions) : soft("None."), editable && form, result);
}

/** An entered figure is used before the record's, in which 0 and 99.9 m are not clearances. */
function underclearance({ underclearance_ft, nbi }) {
  if (underclearance_ft != null) return `${figure(underclearance_ft, 2)} ft, as entered`;
  const recorded = [nbi?.underclearance_m, ...(nbi?.roads_below ?? []).map((road) => road.vertical_clearance_m)].filter(isRoom);
  return recorded.length ? `${clearance(Math.min(...recorded))}, in the record` : null;
}

const MEMBERS = [
  ["Member", (each) => each.name],
  ["Kind", memberInWords],
  ["Spans (ft)", (each) => each.spans_ft.join(" + ")],
  ["Rated by", (each) => [[each.sections, `${each.material} section`], [each.checks, "check"], [each.capacities, "capacity range"], [each.known_ratings, "known rating"]]
    .filter(([items]) => items.length).map(([items, noun]) => count(items.length, noun)).join(", ")],
];

function modelActions(bridge) {
  const { id, members } = bridge;
  const kind = kindNotOffered(bridge);
  const limit = kind && h("p", { class: "screen-only" }, whatWorksInstead(id, kind));
  if (kind && !members.length) return [limit, h("p", { class: "soft screen-only" }, "If it is really a slab or has girders, ", link(path`bridges/${id}/model`, "open the editor"), ".")];
  if (!members.length) return row(link(path`bridges/${id}/model`, "Model this bridge", { class: "button primary" }));
  return [limit, row(link(path`bridges/${id}/model`, "Edit the model", { class: "button" }), link(path`bridges/${id}/copy`, "Copy the model to other bridges", { class: "button" }))];
}

export async function bridgeView(number, revision, fact) {
  const current = await get(path`bridges/${number}`);
  const bridge = revision && Number(revision) !== current.revision ? await get(path`bridges/${number}`, { revision }) : current;
  const editable = isEngineer() && bridge === current;
  const { approvals } = bridge === current ? await get(path`bridges/${number}/approvals`) : bridge;
  const revisions = Array.from({ length: current.revision }, (_, index) => current.revision - index);
  return [
    h("h1", null, `Bridge ${bridge.id}`),
    row(link(path`bridges/${number}/rating`, "Load rating summary", { class: "button" }),
      current.revision > 1 && link(path`bridges/${number}/compare/${bridge === current ? current.revision - 1 : bridge.revision}/${current.revision}`, "Compare revisions", { class: "button" })),
    notice([bridge !== current && `This is revision ${bridge.revision}; the current one is ${current.revision}.`, ...bridge.warnings].filter(Boolean)),
    bridge === current && (await settlingSection(bridge.id, fact)),
    approvalsSection(bridge.id, approvals, editable), findingsSection(bridge.id, bridge.findings, editable),
    h("div", { class: "columns" },
      h("div", null,
        section("Summary", facts(
          ["Name", bridge.name], ["Structure", bridge.nbi && structureInWords(bridge.nbi)], ["Where", bridge.locations.map(where).join(", ")], ["Status", statusInWords(bridge.status)],
          ["Highways below", bridge.highways_below.map(where).join(", ")], ["Underclearance", underclearance(bridge)],
          ["Flags", [bridge.culvert && "Culvert", bridge.no_overloads && "No overloads"].filter(Boolean).join(", ")],
          ["Stored", `${moment(bridge.stored_at)} by ${bridge.stored_by}`],
          ["Revisions", h("div", { class: "revisions" }, revisions.map((each) => (each === bridge.revision ? h("strong", null, String(each)) : link(path`bridges/${number}/${each}`, String(each), { "aria-label": `Revision ${each}` }))))])),
        modelCheck(bridge, editable),
        section("Model", bridge.members.length ? [table("Members", MEMBERS, bridge.members),
          h("details", { class: "screen-only" }, h("summary", null, "Every field"), h("pre", null, JSON.stringify(bridge.members, (_, value) => value ?? undefined, 1)))] : soft("It has no model."),
          editable && modelActions(bridge))),
      h("div", null, editable && statusForm(bridge), restrictionsSection(bridge, editable))),
    bridge.nbi && recordSection(bridge.nbi),
  ];
}
