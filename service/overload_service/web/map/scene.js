// @ts-check
// Everything that a map shows, put on the plane once.
import { classOf } from "../roads.js";
import { boxAbout, boxOf, centerOf, distance, Plane } from "./plane.js";
import { ranked } from "./towns.js";

/**
 * @import { Link, Place, Position, Roads, Structure } from "../roads.js"
 * @import { Access } from "./access.js"
 * @import { Box, Point } from "./plane.js"
 * @typedef {{ link: Link, points: Point[], box: Box, access: Access, rank: number }} Road
 * @typedef {{ place: Place, point: Point, importance: number }} Town
 * @typedef {{ name: string, rings: Point[][], box: Box }} Area
 * @typedef {{ structure: Structure, point: Point }} Mark
 * @typedef {{ letter: string, point: Point }} Pin
 *
 * @typedef {object} Overlay What lies over the roads.
 * @property {Structure[]} [structures]
 * @property {Position[][]} [route]
 * @property {Position[][]} [formerRoute]
 * @property {{ letter: string, position: Position }[]} [pins] The route's ends, if left out.
 */

const MOST_MARKS_UNTRIMMED = 400;
const LEAST_REACH_MILES = 10;

/**
 * Leaves out the few that a mistyped coordinate puts far away.
 * @param {Point[]} points
 * @returns {Box}
 */
function trimmedBox(points) {
  const trim = Math.floor(points.length / MOST_MARKS_UNTRIMMED);
  const xs = points.map((point) => point.x).sort((a, b) => a - b);
  const ys = points.map((point) => point.y).sort((a, b) => a - b);
  const last = points.length - 1 - trim;
  return { left: xs[trim], top: ys[trim], right: xs[last], bottom: ys[last] };
}

/**
 * @param {Roads} roads
 * @param {Overlay} overlay
 */
function middleLatitude(roads, { route = [], structures = [] }) {
  const positions = [
    ...roads.links.map((link) => link.line[0]),
    ...roads.places.map((place) => place.position),
    ...roads.counties.map((county) => county.rings[0][0]),
    ...route.map((line) => line[0]),
  ];
  const latitudes = [...positions.map((position) => position[1]), ...structures.flatMap((each) => each.latitude ?? [])];
  return latitudes.sort((a, b) => a - b)[latitudes.length >> 1] ?? 0;
}

/**
 * A structure's coordinates can lie beside its route, or past an end. One that is far away is taken to be mistyped.
 * @param {Point[]} route
 * @param {Point[]} marks
 */
function routeBox(route, marks) {
  const box = boxOf(route);
  const reach = Math.max(box.right - box.left, box.bottom - box.top, LEAST_REACH_MILES);
  return boxOf([...route, ...marks.filter((mark) => distance(mark, centerOf(box)) <= reach)]);
}

/** @param {Position[][]} route */
function endsOf(route) {
  const positions = route.flat();
  if (positions.length === 0) return [];
  return [
    { letter: "A", position: positions[0] },
    { letter: "B", position: positions[positions.length - 1] },
  ];
}

export class Scene {
  /** @type {Mark[]} */
  marks = [];
  /** @type {Point[][]} */
  route = [];
  /** @type {Point[][]} */
  formerRoute = [];
  /** @type {Pin[]} */
  pins = [];

  /**
   * @param {Roads} roads
   * @param {(link: Link) => Access} accessOf
   * @param {Overlay} overlay
   */
  constructor(roads, accessOf, overlay) {
    const plane = new Plane(middleLatitude(roads, overlay));
    this.plane = plane;
    /** @type {Road[]} */
    this.roads = roads.links.map((link) => {
      const points = plane.points(link.line);
      return { link, points, box: boxOf(points), access: accessOf(link), rank: classOf(link.highways[0]) };
    });
    /** @type {Area[]} */
    this.counties = roads.counties.map(({ name, rings }) => {
      const outlines = rings.map((ring) => plane.points(ring));
      return { name, rings: outlines, box: boxOf(outlines.flat()) };
    });
    this.towns = ranked(roads.places, plane, this.roads);
    this.lay(overlay);
  }

  /** @param {Overlay} overlay */
  lay({ structures = [], route = [], formerRoute = [], pins = endsOf(route) }) {
    this.marks = structures.flatMap((structure) => {
      const { longitude, latitude } = structure;
      return longitude == null || latitude == null ? [] : { structure, point: this.plane.point([longitude, latitude]) };
    });
    this.route = route.map((line) => this.plane.points(line));
    this.formerRoute = formerRoute.map((line) => this.plane.points(line));
    this.pins = pins.map(({ letter, position }) => ({ letter, point: this.plane.point(position) }));
  }

  /** All the roads or, with none, all that there is. Null for an empty map. */
  whole() {
    const points = [
      ...this.roads.flatMap((road) => road.points),
      ...this.counties.flatMap((each) => each.rings.flat()),
    ];
    if (points.length > 0) return boxOf(points);
    if (this.towns.length > 0) return boxOf(this.towns.map((town) => town.point));
    return this.subject();
  }

  /** The routes and the marks, with some room around them. Null if there are neither. */
  subject() {
    const routes = [...this.route, ...this.formerRoute].flat();
    if (routes.length === 0 && this.marks.length === 0) return null;
    const marks = this.marks.map((mark) => mark.point);
    const box = routes.length > 0 ? routeBox(routes, marks) : trimmedBox(marks);
    return boxAbout(centerOf(box), 1.15 * (box.right - box.left), 1.15 * (box.bottom - box.top));
  }
}
