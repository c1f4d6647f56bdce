// @ts-check
// A kind of route: the line that a router gave, read from a file.
import { post } from "../api.js";
import { field, h, output, showing, soft } from "../dom.js";
import { count } from "../words.js";

/** @import { Route } from "../roads.js" */

/** @param {Route["path"]} kept An earlier screening's path, which holds until a file is chosen. */
export function pathFile(kept) {
  /** @type {Route | null} */
  let read = kept ? { path: kept } : null;
  const result = output();
  if (kept) result.append(soft(`The path of ${count(kept.length, "point")} is kept. Choose a file to replace it.`));
  const load = showing(result, async () => {
    const [file] = input.files;
    read = null; // so that a file that is refused cannot leave the last one to be screened by mistake
    if (!file) return null;
    const route = await post("paths", file);
    if (file !== input.files[0]) return null;
    read = route;
    return soft(`Read a path of ${count(route.path.length, "point")}.`);
  });
  const input = h("input", { type: "file", "data-field": "route.path", onchange: () => load(undefined) });

  function route() {
    if (!read) throw new Error("Choose a path's file first.");
    return read;
  }
  return { element: h("div", null, field("A GeoJSON, GPX or encoded polyline file", input), result), route };
}
