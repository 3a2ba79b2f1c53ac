// @ts-check
// One mark as an SVG element.
import { svg } from "./dom.js";
import MEASURES from "./measures.json";
import { typesetSvg } from "./typeset.js";

/**
 * @typedef {import("./types.js").Styles} Styles
 * @typedef {{x: number, y: number, radius: number}} Disc
 */

/** @type {Record<string, Record<string, number>>} */
const BY_SHAPE = { reach: MEASURES.reachInRadii, corners: MEASURES.liquidCorners };

/**
 * A shape as a regular polygon. Where the shape is round, its outline hides the difference.
 * @param {string} shape
 * @param {number} r
 */
function polygonOf(shape, r) {
  const [sides, turn] = [BY_SHAPE.corners[shape], shape === "square" ? Math.PI / 4 : 0];
  const reach = (r * BY_SHAPE.reach[shape]) / Math.cos(turn);
  return Array.from({ length: sides }, (_, i) => turn + (2 * Math.PI * i) / sides).map((a) => [reach * Math.cos(a), reach * Math.sin(a)]);
}

/**
 * @param {string} shape
 * @param {number} r
 * @param {string} style
 */
function outline(shape, r, style) {
  if (shape === "circle" || shape === "ring") return svg("circle", { r, style });
  if (shape !== "square") return svg("polygon", { points: polygonOf(shape, r).join(" "), style });
  const reach = r * BY_SHAPE.reach.square;
  return svg("rect", { x: -reach, y: -reach, width: 2 * reach, height: 2 * reach, rx: MEASURES.squareCornerInRadii * r, style });
}

/**
 * The corners of the part of a shape that lies below a share of its height.
 * @param {string} shape
 * @param {number} r
 * @param {number} level
 */
function liquidCorners(shape, r, level) {
  const corners = polygonOf(shape, r);
  const surface = (1 - 2 * level) * Math.max(...corners.map(([, y]) => y));
  return corners.flatMap(([x, y], i) => {
    const [nextX, nextY] = corners[(i + 1) % corners.length];
    const kept = y > surface ? [[x, y]] : [];
    return y > surface === nextY > surface ? kept : [...kept, [x + ((nextX - x) * (surface - y)) / (nextY - y), surface]];
  });
}

/**
 * @param {Pick<import("./types.js").NodeMark, "role" | "label" | "paint" | "level">} node
 * @param {Disc} at
 * @param {Styles} styles
 */
export function nodeElement(node, at, styles) {
  const look = styles.nodes[node.role];
  const vessel = styles.vessels[node.role];
  const level = typeof node.level === "number" ? Math.max(0, Math.min(1, node.level)) : null;
  const paint = level === null ? (node.paint ?? look) : vessel;
  const group = svg("g", { transform: `translate(${at.x} ${at.y})`, "data-role": node.role });
  const stroked = (/** @type {string} */ fill, /** @type {string} */ stroke, /** @type {number} */ width) =>
    outline(look.shape, at.radius, `fill:${fill};stroke:var(--${stroke});stroke-width:${width};stroke-dasharray:${look.dash.join(" ") || "none"}`);
  if (level === null) {
    group.append(stroked(look.shape === "ring" ? "none" : paint.fill, look.stroke, look.stroke_width));
  } else {
    group.setAttribute("data-level", String(level));
    group.append(
      outline(look.shape, at.radius, `fill:${vessel.fill}`),
      svg("polygon", { class: "liquid", points: liquidCorners(look.shape, at.radius, level).join(" "), style: `fill:${vessel.liquid}` }),
      stroked("none", vessel.wall, Math.max(look.stroke_width, look.liquid ? 0 : MEASURES.wallInRadii * at.radius)),
    );
  }
  if (node.label) {
    const { smallRadius, smallScale, scale, lettersAtFullRadius } = MEASURES.name;
    const size = at.radius * Math.min(at.radius < smallRadius ? smallScale : scale, lettersAtFullRadius / [...node.label].length);
    group.append(svg("text", { class: "name", "font-size": size, style: `fill:${paint.ink}` }, node.label));
  }
  return group;
}

/**
 * The start, control and end points of an edge's curve, cut short at its nodes.
 * @param {Disc} tail
 * @param {Disc} head
 * @param {number} bend
 */
export function curve(tail, head, bend) {
  const [dx, dy] = [head.x - tail.x, head.y - tail.y];
  const pull = (2 * bend) / (Math.hypot(dx, dy) || 1);
  const control = [tail.x + dx / 2 + pull * dy, tail.y + dy / 2 - pull * dx];
  const [start, end] = [tail, head].map(({ x, y, radius }) => {
    const share = Math.min(1, radius / (Math.hypot(control[0] - x, control[1] - y) || 1));
    return [x + share * (control[0] - x), y + share * (control[1] - y)];
  });
  return [start, control, end];
}

/**
 * @param {Pick<import("./types.js").EdgeMark, "role" | "arrow" | "bend"> & {over?: boolean}} edge
 * @param {Disc} tail
 * @param {Disc} head
 * @param {Styles} styles
 */
export function edgeElement(edge, tail, head, styles) {
  const look = styles.edges[edge.role];
  const { arrow, edgeEndInRadii: under } = MEASURES;
  const barb = edge.arrow ? arrow.barb + arrow.barbPerWidth * look.width : 0;
  // Plain edges run under their nodes, whatever the shape; an arrow's line stops at its head.
  const short = edge.arrow ? head.radius + 1 + arrow.lineEndInBarbs * barb : under * head.radius;
  const [start, control, end] = curve({ ...tail, radius: (edge.over ? 1 : under) * tail.radius }, { ...head, radius: short }, edge.bend);
  const colour = `var(--${look.stroke})`;
  const line = svg("path", {
    d: `M${start} Q${control} ${end}`,
    style: `fill:none;stroke:${colour};stroke-width:${look.width};stroke-opacity:${look.opacity};
      stroke-dasharray:${look.dash.join(" ") || "none"}`,
  });
  const group = svg("g", { "data-role": edge.role }, line);
  // An edge that lies over nodes may have their colour.
  if (edge.over && edge.role === "rim") {
    group.prepend(svg("path", { d: `M${start} Q${control} ${end}`, style: `fill:none;stroke:var(--paper);stroke-width:${look.width + 2.5}` }));
  }
  if (edge.arrow) {
    const angle = Math.atan2(head.y - control[1], head.x - control[0]);
    const tip = [head.x - (head.radius + 1) * Math.cos(angle), head.y - (head.radius + 1) * Math.sin(angle)];
    const barbs = [angle - arrow.halfAngle, angle + arrow.halfAngle].map((a) => [tip[0] - barb * Math.cos(a), tip[1] - barb * Math.sin(a)]);
    group.append(svg("polygon", { points: [tip, ...barbs].join(" "), style: `fill:${colour};fill-opacity:${look.opacity}` }));
  }
  return group;
}

/** @param {import("./types.js").LabelMark} label */
export function labelElement(label) {
  const look = { x: label.x, y: label.y, "font-size": label.size, "text-anchor": label.anchor };
  // A halo of its own, beneath all letters: painted run by run, it would rub out the run before.
  const halo = svg("text", { class: "halo", "aria-hidden": "true", ...look }, ...typesetSvg(label.text));
  return svg("g", {}, halo, svg("text", { class: "caption", style: `fill:var(--${label.colour})`, ...look }, ...typesetSvg(label.text)));
}

/**
 * @param {Pick<import("./types.js").RegionMark, "corners" | "role">} region
 * @param {Styles} styles
 */
export function regionElement(region, styles) {
  const style = `fill:var(--${styles.regions[region.role]});fill-opacity:${styles.regionOpacity[region.role]}`;
  return svg("polygon", { points: region.corners.join(" "), style, "data-role": region.role });
}

/**
 * The small sample of a role that stands in a legend.
 * @param {import("./types.js").Key} key
 * @param {Styles} styles
 */
export function swatch(key, styles) {
  const width = key.kind === "edge" ? 30 : 22;
  const at = (/** @type {number} */ x, radius = 0) => ({ x, y: 11, radius });
  const sample =
    key.kind === "node"
      ? nodeElement({ ...key, label: "" }, at(11, 8), styles)
      : key.kind === "edge"
        ? edgeElement({ ...key, arrow: false, bend: 0 }, at(1), at(29), styles)
        : regionElement({ ...key, corners: [[2, 3], [20, 3], [20, 19], [2, 19]] }, styles);
  return svg("svg", { viewBox: `0 0 ${width} 22`, "aria-hidden": "true" }, sample);
}
