// Signs in, and shows the view that the address names.
import { get, key, session } from "./api.js";
import { button, empty, failure, field, fill, h, link, output, row, showing, soft, submit } from "./dom.js";
import { editorView } from "./editor/view.js";
import { overviewView } from "./first_day/overview.js";
import { uploadView } from "./first_day/upload.js";
import { firstKeyHelp, isInventoryEmpty, welcomeView } from "./first_day/welcome.js";
import { bridgeView } from "./views/bridge.js";
import { calculationView } from "./views/calculation.js";
import { comparisonView } from "./views/comparison.js";
import { copiesView } from "./views/copies.js";
import { restoreDrafts } from "./views/drafts.js";
import { driverView } from "./answer/driver.js";
import { bridgesView, logView, queueView } from "./views/lists.js";
import { newScreeningView } from "./counter/new_screening.js";
import { disagreementsView, ratingView } from "./views/rating.js";
import { beginRedrawing } from "./views/redrawing.js";
import { screeningView } from "./answer/screening.js";
import { workListView } from "./views/work_list.js";

const VIEWS = [
  [/^$/, newScreeningView],
  [/^screenings\/([^/]+)$/, screeningView],
  [/^screenings\/([^/]+)\/driver$/, driverView],
  [/^screenings\/([^/]+)\/bridges\/([^/]+)$/, calculationView],
  [/^reviews(?:\/at\/([^/]+))?$/, queueView],
  [/^work$/, workListView],
  [/^log$/, logView],
  [/^bridges$/, bridgesView],
  [/^bridges\/([^/]+)(?:\/(\d+))?$/, bridgeView],
  [/^bridges\/([^/]+)\/findings\/([^/]+)$/, (number, fact) => bridgeView(number, undefined, fact)],
  [/^bridges\/([^/]+)\/rating$/, ratingView],
  [/^bridges\/([^/]+)\/model$/, editorView],
  [/^bridges\/([^/]+)\/copy$/, copiesView],
  [/^bridges\/([^/]+)\/compare\/(\d+)\/(\d+)$/, comparisonView],
  [/^postings$/, disagreementsView],
  [/^upload$/, uploadView],
  [/^overview$/, overviewView],
];
const main = document.querySelector("main");
const needsKey = document.documentElement.dataset.keys === "required";
let latest = 0;

function signInView() {
  const input = h("input", { type: "password", required: true, autocomplete: "current-password", autofocus: true });
  const result = output();
  const onsubmit = showing(result, async () => {
    key.set(input.value.trim());
    session.caller = await get("me").catch((error) => {
      key.set(null);
      throw error;
    });
    show();
  });
  return h("section", { class: "paper" }, h("h1", null, "Sign in"),
    h("form", { onsubmit }, row(field("API key", input), submit("Sign in")), result),
    soft("Your administrator makes keys. Yours is kept only until this tab is closed."), firstKeyHelp());
}

function signOut() {
  key.set(null);
  location.reload();
}

async function currentView() {
  if (needsKey && !key.get()) return signInView();
  session.caller ??= await get("me");
  fill(document.querySelector("#who"), needsKey && [`${session.caller.name} (${session.caller.role})`, button("Sign out", signOut)]);
  if (location.hash.slice(2) === "" && (await isInventoryEmpty())) return welcomeView();
  for (const [pattern, view] of VIEWS) {
    const match = location.hash.slice(2).match(pattern);
    if (match) return view(...match.slice(1).map((part) => part && decodeURIComponent(part)));
  }
  throw new Error("There is no such page.");
}

const viewOrFailure = () =>
  currentView().catch((error) => {
    if (error.status !== 401) return [h("h1", null, "This cannot be shown"), failure(error), row(button("Try again", show), link("", "New screening"))];
    key.set(null);
    return signInView();
  });

function entitle() {
  document.title = `${main.querySelector("h1").textContent} · Overload screening`;
}

/** After a change, the old view stays until the new one is ready. */
async function refresh() {
  if (!main.querySelector("h1")) return show(); // another view is still loading
  const redraw = beginRedrawing(main);
  const turn = ++latest;
  const view = await viewOrFailure();
  if (turn !== latest) return;
  redraw(view);
  entitle();
}

async function show() {
  const turn = ++latest;
  fill(main, h("div", { role: "status" }, empty("Loading…")));
  const view = await viewOrFailure();
  if (turn !== latest) return;
  fill(main, view);
  restoreDrafts(main);
  entitle();
  for (const tab of document.querySelectorAll("nav a")) {
    if (tab.hash === (location.hash || "#/")) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
  }
  (main.querySelector("[autofocus]") ?? main).focus({ preventScroll: true });
  scrollTo(0, 0);
}

addEventListener("hashchange", show);
addEventListener("reopened", show);
addEventListener("changed", refresh);
show();
