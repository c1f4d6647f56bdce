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

const LABEL_GAP = 14;

/** Its place, or its number if it has none. A strip with ends names its highway already. */
function labelLines({ id, highway, mrm, isOverhead }, ends) {
  if (ends) return [figure(mrm, 2)];
  if (mrm == null) return [id];
  return [isOverhead ? `near MRM ${figure(mrm, 1)}` : `MRM ${figure(mrm, 2)}`, highway ?? ""];
}

/** The labels that fit side by side and within the strip. Earlier marks have first claim. */
function labelsFor(marks, width, ends) {
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `12px ${getComputedStyle(document.documentElement).fontFamily}`;
  const labels = [];
  for (const { bridge, x } of marks) {
    const lines = labelLines(bridge, ends);
    const half = Math.max(...lines.map((line) => ruler.measureText(line).width)) / 2;
    const middle = Math.min(Math.max(x, half + 2), width - half - 2);
    if (labels.every((other) => Math.abs(other.middle - middle) > other.half + half + LABEL_GAP)) labels.push({ lines, x, middle, half });
  }
  return labels;
}

function strip(title, bridges, position, ends) {
  const width = Math.min(Math.max(innerWidth - 70, 600), 1100); // so that its labels keep their size on a tablet
  const marks = bridges.map((bridge, index) => ({ bridge, x: 40 + (width - 80) * position(bridge, index) }));
  marks.sort((a, b) => RANK[a.bridge.verdict] - RANK[b.bridge.verdict]);
  const labels = labelsFor(marks, width, ends);
  return picture(`${title}: ${count(bridges.length, "structure")}, which the tables below list`, width, ends ? 84 : 98,
    s("text", { class: "start strong", x: 0, y: 13 }, title),
    s("text", { class: "end", x: width, y: 13 }, ends),
    s("path", { class: "thin", d: `M10 48H${width - 10}m-9 -5l9 5l-9 5` }),
    labels.map(({ x }) => s("path", { class: "thin", d: `M${x} 48v16` })),
    marks.toReversed().map(({ bridge, x }) =>
      s("path", { class: `mark ${bridge.verdict} ${isEstimate(bridge) ? "estimate" : ""}`, d: shape(bridge.isOverhead && bridge.verdict === "fail" ? "overhead" : bridge.verdict, x, 48, bridge.verdict === "pass" ? 4.5 : 7) },
        s("title", null, `${bridge.id} ${where(bridge)}: ${bridge.verdict}`))),
    labels.map(({ lines, middle }) => lines.map((line, index) => s("text", { x: middle, y: 77 + 15 * index }, line))));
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
