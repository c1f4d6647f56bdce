// The review queue, the log book and bridge search.
import { download, get, isEngineer, path } from "../api.js";
import { button, empty, field, h, link, output, row, select, showing, soft, submit, table, values } from "../dom.js";
import { statusInWords } from "../record/names.js";
import { badge, days, figure, moment, where, words } from "../words.js";

const any = (name, choices, inWords = words) => select({ name }, [["", "Any"], ...choices.map((each) => [each, inWords(each)])]);

/** A searchable list that loads a page at a time. */
async function list({ title, address, columns, nothing, filters, actions, fixed, introduction }) {
  const results = output();
  async function page(query, earlier = [], cursor) {
    const { items, total, next_cursor } = await get(address, cursor ? { ...query, cursor } : query);
    const all = [...earlier, ...items];
    if (!all.length) return empty(nothing);
    return [soft(`${figure(all.length)} of ${figure(total)}`), table(title, columns, all),
      next_cursor != null && row(button("Show more", showing(results, () => page(query, all, next_cursor))))];
  }
  const search = showing(results, () => page({ ...fixed, ...values(form) }));
  const form = h("form", { onsubmit: search }, filters && row(filters, submit("Search"), actions?.(() => values(form))));
  await search();
  return [h("h1", null, title), h("section", null, introduction, form, results)];
}

const SCREENINGS = [
  ["Screened", (each) => [link(path`screenings/${each.id}`, moment(each.created_at)), h("div", { class: "soft" }, `by ${each.created_by}`)]],
  ["Reference", (each) => each.reference],
  ["Computed", (each) => badge(each.verdict)],
  ["Review", (each) => [each.exploratory ? "Trial" : words(each.outcome) + (each.recheck_of ? " (screened again)" : ""), each.refusal && h("div", { class: "soft" }, `Refused anyway. ${each.refusal}`)]],
  ["Permit", (each) => [words(each.permit_type), h("div", { class: "soft" }, days(each).split(" ").map((word) => [h("span", { class: "whole" }, word), " "]))]],
  ["Gross (lb)", (each) => figure(each.gross_weight_lb), "number"],
  ["Bridges", (each) => figure(each.bridge_count), "number"],
];

const QUEUE = [
  ...SCREENINGS.slice(0, -1),
  ["To decide", (each) => [h("strong", null, figure(each.waiting_count)), h("div", { class: "soft" }, `${figure(each.bridge_count)} crossed`)], "number"],
];

export function queueView(bridge) {
  if (!bridge) return list({ title: "Review queue", address: "reviews", columns: QUEUE, nothing: "Nothing is waiting for an engineer." });
  return list({
    title: `Permits that wait at bridge ${bridge}`, address: "reviews", columns: QUEUE, fixed: { waiting_at: bridge },
    nothing: "No permit waits at this bridge. To let an approval stand, screen the truck that you rated over it, and decide that screening.",
    introduction: soft("Open a permit to decide it, and to let the approval stand for later trucks. ", link(path`bridges/${bridge}`, "The bridge's page"), " · ", link("reviews", "The whole queue")),
  });
}

export function logView() {
  const exported = output();
  return list({
    title: "Log book", address: "screenings", columns: SCREENINGS, nothing: "No screening fits.",
    filters: [
      field("From", h("input", { name: "from_date", type: "date" })), field("To", h("input", { name: "to_date", type: "date" })),
      field("Reference", h("input", { name: "reference" })), field("Bridge", h("input", { name: "bridge" })),
      field("Verdict", any("verdict", ["pass", "restrict", "fail"])),
    ],
    actions: (query) => [button("Export CSV", showing(exported, () => download(`screenings.csv?${new URLSearchParams(query())}`, "log-book.csv"))), exported],
  });
}

export const bridgesView = () => list({
  title: "Bridges", address: "bridges", nothing: "No bridge fits. An engineer can upload the state's NBI file.",
  columns: [
    ["Structure", (each) => link(path`bridges/${each.id}`, each.id)],
    ["Name", (each) => each.name],
    ["Where", (each) => each.locations.map(where).join(", ")],
    ["Status", (each) => statusInWords(each.status)],
    ["Model", (each) => (each.stale_model ? "Stale" : each.has_model ? "Yes" : "")],
  ],
  filters: [
    field("Name or number", h("input", { name: "q", autofocus: true })), field("Highway", h("input", { name: "highway" })),
    field("Status", any("status", ["open", "posted", "posted_emergency_only", "posting_unconfirmed", "closed"], statusInWords)),
  ],
  actions: () => [link("overview", "Overview", { class: "button" }), isEngineer() && link("upload", "Upload", { class: "button" })],
});
