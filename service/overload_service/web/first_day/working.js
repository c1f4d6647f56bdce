// @ts-check
// Shows that a long request is still running.
import { failure, fill, h } from "../dom.js";

/**
 * Fills `place` with a moving bar and a count of seconds, and then with what `work` returns or why it failed.
 * @param {HTMLElement} place
 * @param {string} activity
 * @param {() => Promise<unknown>} work
 */
export async function working(place, activity, work) {
  const started = Date.now();
  const elapsed = h("span", { "aria-hidden": "true" }); // or a screen reader would read out every second
  const timer = setInterval(() => fill(elapsed, ` ${Math.round((Date.now() - started) / 1000)} s`), 1000);
  const bar = h("progress", { "aria-label": activity });
  fill(place, h("section", { class: "working" }, h("p", null, activity, elapsed), bar));
  fill(place, await work().catch(failure));
  clearInterval(timer);
}
