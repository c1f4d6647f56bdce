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
 * A length as the form reads it for its own use. The service is sent the text.
 * @param {number | string} length
 */
export function feet(length) {
  const match = String(length).match(/^(?:([\d.]+)\s*(?:['’′]|ft|$))?[\s-]*(?:([\d.]+)\s*(?:["”″]|in)?)?$/);
  return match ? Number(match[1] ?? 0) + Number(match[2] ?? 0) / 12 : Number.NaN;
}

/**
 * Makes Enter go to the next of some inputs, where it would otherwise send the form.
 * As after Tab, typing then replaces what that input has.
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement[]} inputs
 */
export function enterMovesOn(event, inputs) {
  const { target } = event;
  if (event.key !== "Enter" || !(target instanceof HTMLInputElement)) return;
  event.preventDefault();
  const next = inputs.find((input) => target.compareDocumentPosition(input) & Node.DOCUMENT_POSITION_FOLLOWING);
  next?.focus();
  next?.select();
}
