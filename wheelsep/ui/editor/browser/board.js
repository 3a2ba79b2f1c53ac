// @ts-check
// The canvas's picture. It shows the editor's state and holds none of its own.
import { arrange, svg } from "../../../drawing/browser/dom.js";
import { formatNumber, roughly } from "../../../drawing/browser/fractions.js";
import { edgeElement, labelElement, nodeElement } from "../../../drawing/browser/marks.js";
import { placeCaptions } from "./captions.js";
import { arcPath } from "./geometry.js";
import { itemKey, valueOf } from "./sketch.js";

/**
 * @typedef {import("./editor.js").Editor} Editor
 * @typedef {import("./geometry.js").Geometry} Geometry
 * @typedef {[unknown[], () => SVGElement]} Recipe  All that a mark's look depends on, and how to make it.
 */

const [SMALLEST_NAMED_RADIUS, SMALLEST_CAPTIONED_RADIUS] = [6.5, 10];
const [LONGEST_NAME_INSIDE, LONGEST_NAME_BESIDE] = [4, 18];
// A narrower picture has room for the values only. The table has the whole names.
const LEAST_WIDTH_FOR_NAMES = 560;
const MANY_EDGES = 50;

/**
 * @param {string} text
 * @param {number} most
 */
function shortened(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/**
 * All plain edges are one path, which keeps dragging smooth among thousands.
 * @param {Editor} editor
 * @param {Geometry} geometry
 * @returns {Recipe[]}
 */
function edgeMarks({ peeked, verdict, data }, geometry) {
  const outlined = (peeked ?? verdict)?.edges ?? [];
  const covered = new Set(outlined.map(itemKey));
  const others = [...geometry.arcs].filter(([key]) => !covered.has(key)).map(([, arc]) => arcPath(arc));
  const look = data.styles.edges.edge;
  const weight = Math.max(0.2, Math.min(1, Math.sqrt(MANY_EDGES / others.length)));
  const style = `stroke:var(--${look.stroke});stroke-width:${look.width * weight};stroke-opacity:${outlined.length ? 0.15 + 0.45 * weight : 1}`;
  const drawn = new Set();
  /** @type {Recipe[]} */
  const marks = outlined.flatMap(([u, v, role]) => {
    const arc = geometry.arcs.get(itemKey([u, v]));
    if (!arc) return [];
    // An edge on both the rim and a spoke is drawn twice, side by side.
    const bend = arc.bend + (drawn.has(arc) ? 12 : 0);
    drawn.add(arc);
    return [[[role, bend, arc], () => edgeElement({ role, arrow: false, bend }, arc.tail, arc.head, data.styles)]];
  });
  const plain = { d: others.join(""), fill: "none", style };
  return [[[plain], () => svg("path", plain)], ...marks];
}

/**
 * @param {Editor} editor
 * @param {Geometry} geometry
 * @returns {Recipe[]}
 */
function vertexMarks({ peeked, verdict, data, sketch }, geometry) {
  const roles = new Map((peeked ?? verdict)?.nodes.map(([name, role]) => [name, role]));
  const labels = new Map(data.labels);
  return [...geometry.discs].map(([name, disc], index) => {
    const label = disc.radius < SMALLEST_NAMED_RADIUS ? "" : (labels.get(name) ?? shortened(name, LONGEST_NAME_INSIDE));
    const { x } = sketch.vertices[index];
    const level = x === null ? null : roughly(valueOf(x));
    const node = { role: roles.get(name) ?? "vertex", label, paint: null, level };
    const make = () => {
      const element = nodeElement(node, disc, data.styles);
      element.dataset.vertex = name;
      return element;
    };
    return [[name, node, disc], make];
  });
}

/**
 * @param {Editor} editor
 * @param {Geometry} geometry
 * @returns {Recipe[]}
 */
function captionMarks(editor, geometry) {
  if (geometry.radius < SMALLEST_CAPTIONED_RADIUS) return [];
  const size = Math.min(19, geometry.radius + 2);
  const beside = editor.sketch.vertices.map(({ name }) => shortened(name, LONGEST_NAME_BESIDE));
  const texts = editor.sketch.vertices.map(({ name, x }, index) => {
    // Names that begin alike would look the same. The table has each beside its vertex's label.
    const isAmbiguous = beside.indexOf(beside[index]) !== beside.lastIndexOf(beside[index]);
    const isInside = shortened(name, LONGEST_NAME_INSIDE) === name;
    const whole = geometry.size[0] < LEAST_WIDTH_FOR_NAMES || isInside || isAmbiguous ? [] : [beside[index]];
    return { name, text: [...whole, ...(x === null ? [] : [formatNumber(valueOf(x))])].join(": ") };
  });
  return placeCaptions(geometry, texts, size).map(({ text, x, y }) => [
    [text, x, y, size],
    () => labelElement({ type: "label", id: "", x, y, text: [`t${text}`], size, colour: "ink", anchor: "middle" }),
  ]);
}

/**
 * @param {import("./types.js").Item} item
 * @param {Geometry} geometry
 * @param {string} kind
 */
function halo(item, geometry, kind) {
  const disc = item.length === 1 && geometry.discs.get(item[0]);
  const arc = item.length === 2 && geometry.arcs.get(itemKey(item));
  if (disc) return [svg("circle", { class: kind, cx: disc.x, cy: disc.y, r: disc.radius + 6 })];
  return arc ? [svg("path", { class: kind, d: arcPath(arc) })] : [];
}

export class Board {
  #under = svg("g");
  #graph = svg("g");
  /** @type {Map<string, SVGElement>} A dragged value changes few marks, and laying out text is slow. */
  #drawn = new Map();
  element = svg("svg", { "aria-hidden": "true" }, this.#under, this.#graph);

  /** @param {Editor} editor */
  draw(editor) {
    const { geometry } = editor;
    const recipes = [edgeMarks, captionMarks, vertexMarks].flatMap((marks) => marks(editor, geometry));
    const keyed = recipes.map(([look, make]) => ({ key: JSON.stringify(look), make }));
    this.#drawn = new Map(keyed.map(({ key, make }) => [key, this.#drawn.get(key) ?? make()]));
    arrange(this.#graph, [...this.#drawn.values()]);
    this.highlight(editor);
  }

  /**
   * What follows the pointer, without drawing the graph again.
   * @param {Editor} editor
   */
  highlight({ geometry, selected, hovered, anchor, pointer }) {
    this.#under.replaceChildren(...halo(hovered, geometry, "hovered"), ...halo(selected, geometry, "selected"));
    const start = geometry.discs.get(anchor);
    const target = [hovered, selected].find((item) => item.length === 1 && item[0] !== anchor);
    const disc = target && geometry.discs.get(target[0]);
    const end = disc ? [disc.x, disc.y] : pointer;
    this.#under.append(...halo([anchor], geometry, "anchor"));
    if (start && end) this.#under.append(svg("path", { class: "band", d: `M${start.x} ${start.y}L${end}` }));
  }
}
