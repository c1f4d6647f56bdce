// @ts-check
// What a clerk types.

/**
 * A number if the text plainly is one. Otherwise the text, for the service to read or refuse.
 * @param {string} text
 */
export function typed(text) {
  return /^(\d+|\d{1,3}(,\d{3})+)(\.\d+)?$/.test(text) ? Number(text.replaceAll(",", "")) : text;
}

/**
 * Makes Enter go to the next of some inputs, where it would otherwise send the form.
 * @param {KeyboardEvent} event
 * @param {Iterable<HTMLElement>} inputs
 */
export function enterMovesOn(event, inputs) {
  const { target } = event;
  if (event.key !== "Enter" || !(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
  event.preventDefault();
  [...inputs].find((input) => target.compareDocumentPosition(input) & Node.DOCUMENT_POSITION_FOLLOWING)?.focus();
}
