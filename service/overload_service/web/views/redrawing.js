// @ts-check
// Puts a newer drawing of the same view on the screen, and leaves the reader where they were.
import { fill } from "../dom.js";
import { counterpart, restoreDrafts, reveal } from "./drafts.js";

const DOUBLE_CLICK_MS = 1000;

/**
 * The parts that have a name, by which they are known again after others have grown or gone.
 * @param {HTMLElement} main
 */
const landmarks = (main) => /** @type {HTMLElement[]} */ ([...main.querySelectorAll("[data-landmark]")]);

/** @param {HTMLElement} element */
function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return element.checkVisibility() && bottom > 0 && top < innerHeight;
}

/**
 * A form's offers load late. Its room is kept for them, so that the forms below it do not move.
 * @param {HTMLElement} main
 * @param {Map<string | undefined, number>} heights
 */
function keepRoom(main, heights) {
  for (const landmark of landmarks(main)) {
    const height = heights.get(landmark.dataset.landmark);
    if (height && landmark.querySelector("form")) landmark.style.setProperty("--room", `${height}px`);
  }
}

/**
 * Another bridge's button may now be under the pointer, and the second half of a double click must not press it.
 * @param {HTMLElement} main
 */
function ignoreSecondClick(main) {
  /** @param {MouseEvent} event */
  function ignore(event) {
    if (event.detail < 2) return;
    event.preventDefault();
    event.stopPropagation();
  }
  main.addEventListener("click", ignore, { capture: true, signal: AbortSignal.timeout(DOUBLE_CLICK_MS) });
}

/**
 * A view with a new heading, such as a new verdict, is shown from its top.
 * @param {HTMLElement} main
 * @param {unknown} view
 * @param {Element | null} pressed
 */
function redraw(main, view, pressed) {
  const heading = main.querySelector("h1")?.textContent;
  const scrolled = scrollY;
  const focused = document.activeElement === document.body ? pressed : document.activeElement;
  const inView = landmarks(main).filter(isInView);
  const old = inView.find((each) => each.contains(focused)) ?? inView[0];
  const oldTop = old?.getBoundingClientRect().top;
  const heights = new Map(landmarks(main).map((each) => [each.dataset.landmark, each.offsetHeight]));

  fill(main, view);
  keepRoom(main, heights);
  restoreDrafts(main);
  ignoreSecondClick(main);

  const landmark = old && landmarks(main).find((each) => each.dataset.landmark === old.dataset.landmark);
  const control = focused && counterpart(main, focused);
  if (main.querySelector("h1")?.textContent !== heading || (old && !landmark)) {
    scrollTo(0, 0);
  } else if (landmark) {
    reveal(landmark);
    scrollBy(0, landmark.getBoundingClientRect().top - oldTop);
    if (!control) landmark.scrollIntoView({ block: "nearest" });
  } else {
    scrollTo(0, scrolled);
  }
  (control ?? landmark ?? main).focus({ preventScroll: true });
}

/**
 * The old view is out of date, so it can be typed in but can send nothing. Returns what draws the new one.
 * @param {HTMLElement} main
 */
export function beginRedrawing(main) {
  const pressed = document.activeElement;
  for (const button of main.querySelectorAll("button")) button.disabled = true;
  return (/** @type {unknown} */ view) => redraw(main, view, pressed);
}
