// @ts-check
// What an engineer must write before confirming a model that is not of the structure in its record.
import { field, h } from "../dom.js";

const WORDS = "the model differs";

/**
 * Null where no doubt is of that kind. Otherwise `control` is disabled until the words are typed.
 * @param {{ kind: string, cause: string }[]} doubts
 * @param {HTMLButtonElement | HTMLInputElement} control That confirms the model.
 */
export function acknowledgement(doubts, control) {
  const causes = doubts.filter((doubt) => doubt.kind === "model_structure").map((doubt) => doubt.cause);
  if (causes.length === 0) return null;
  const input = h("input", { autocomplete: "off", autocapitalize: "none" });
  input.addEventListener("input", () => {
    control.disabled = input.value.trim().toLowerCase() !== WORDS;
  });
  control.disabled = true;
  return h(
    "div",
    { class: "notice caution acknowledgement screen-only" },
    h("strong", null, "This model is not of the structure that the record shows:"),
    h(
      "ul",
      null,
      causes.map((cause) => h("li", null, cause)),
    ),
    h(
      "p",
      null,
      "A model of another structure can rate a truck too high. " +
        "Once you confirm it, every truck that it passes crosses without an engineer.",
    ),
    field(`To accept that, type “${WORDS}”`, input),
  );
}
