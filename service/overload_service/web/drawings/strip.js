// The route as a line, with each bridge at its MRM.
import { picture, s } from "../dom.js";
import { RANK, count, figure, isEstimate, where } from "../words.js";

/** Each verdict has a shape of its own, as an SVG path about a point. */
export const shape = (verdict, x, y, r) =>
  ({
    pass: `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
    restrict: `M${x} ${y - 1.3 * r}l${1.2 * r} ${2.2 * r}h${-2.4 * r}z`,
    fail: `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`,
    overhead: `M${x} ${y - 1.45 * r}l${1.45 * r} ${1.45 * r}l${-1.45 * r} ${1.45 * r}l${-1.45 * r} ${-1.45 * r}z`,
  })[verdict];

function strip(title, bridges, position, ends) {
  const width = Math.min(Math.max(innerWidth - 70, 600), 1100); // so that its labels keep their size on a tablet
  const labelled = [];
  const marks = bridges.map((bridge, index) => ({ bridge, x: 40 + (width - 80) * position(bridge, index) }));
  marks.sort((a, b) => RANK[a.bridge.verdict] - RANK[b.bridge.verdict]);
  for (const mark of marks) if (labelled.every((other) => Math.abs(other.x - mark.x) > (ends ? 62 : 76))) labelled.push(mark);
  return picture(`${title}: ${count(bridges.length, "structure")}, which the tables below list`, width, 84,
    s("text", { class: "start strong", x: 0, y: 13 }, title),
    s("text", { class: "end", x: width, y: 13 }, ends),
    s("path", { class: "thin", d: `M10 48H${width - 10}m-9 -5l9 5l-9 5` }),
    marks.toReversed().map(({ bridge, x }) =>
      s("path", { class: `mark ${bridge.verdict} ${isEstimate(bridge) ? "estimate" : ""}`, d: shape(bridge.isOverhead && bridge.verdict === "fail" ? "overhead" : bridge.verdict, x, 48, bridge.verdict === "pass" ? 4.5 : 7) },
        s("title", null, `${bridge.id} ${where(bridge)}: ${bridge.verdict}`))),
    labelled.map(({ bridge, x }) => s("text", { x, y: 74 }, ends ? figure(bridge.mrm, 2) : bridge.id)));
}

const plain = (highway) => (highway ?? "").toUpperCase().replace(/^(I|US|[A-Z]{2})\D*0*(\d+)\W*(\w?).*/, "$1$2$3");

/** Evenly spaced, where there are no markers to go by. */
export const listStrip = (title, structures) => structures.length > 0 && strip(title, structures, (_, index) => (index + 0.5) / structures.length, "");

/** One strip for each segment and one for the bridges that are on none, or one for any other route. */
export function routeStrips(route, bridges) {
  const listed = () => [listStrip("Bridges, in travel order", bridges)];
  if (!route.segments) return listed();
  const placed = new Set();
  const strips = route.segments.map(({ highway, from_mrm, to_mrm }) => {
    const along = ({ mrm }) => (to_mrm === from_mrm ? 0.5 + (mrm - from_mrm) * 1e6 : (mrm - from_mrm) / (to_mrm - from_mrm));
    const own = bridges.filter((each) => each.mrm != null && plain(each.highway) === plain(highway.replace(/[.\s]/g, "")) && along(each) >= 0 && along(each) <= 1);
    own.forEach((each) => placed.add(each));
    return strip(highway, own, along, `MRM ${from_mrm} to ${to_mrm}`);
  });
  if (!placed.size) return listed();
  return [strips, listStrip("By another highway's markers, or with none, in travel order", bridges.filter((each) => !placed.has(each)))];
}
