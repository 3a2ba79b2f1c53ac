// @ts-check
// One picture: redraws only the marks that changed, glides moved nodes, and finds what is pointed at.
import { html, svg } from "./dom.js";
import { curve, edgeElement, labelElement, nodeElement, regionElement } from "./marks.js";
import { plain, typeset } from "./typeset.js";

/**
 * @typedef {import("./types.js").Mark} Mark
 * @typedef {import("./types.js").Target} Target
 * @typedef {import("./types.js").EdgeMark} EdgeMark
 * @typedef {import("./marks.js").Disc} Disc
 */

const GLIDE_MILLISECONDS = 600;
const TOKEN_MILLISECONDS = 250;
const OFFER_ATTRIBUTES = ["tabindex", "role", "aria-label", "aria-roledescription"];
const [LEGIBLE_RADIUS, WIDEST_ON_A_PHONE] = [8, 600];
const EDGE_REACH = 7;
// On a phone a vertex is smaller than a fingertip, so a tap beside one counts.
const FINGER_REACH = 22;

export class PictureView {
  constructor() {
    const group = () => svg("g");
    this.layers = { ground: group(), glow: group(), back: group(), revealed: group(), edges: group(), nodes: group(), top: group(), over: group(), labels: group() };
    this.canvas = svg("svg", { role: "group" }, ...Object.values(this.layers));
    this.caption = html("figcaption");
    this.element = html("figure", {}, this.caption, this.canvas);
    /** @type {Map<string, {mark: Mark, ends: string, element: SVGElement}>} */
    this.drawn = new Map();
    /** @type {Map<string, Mark>} */
    this.marks = new Map();
    /** @type {Map<string, Disc>} */
    this.discs = new Map();
    /** @type {Set<Mark>} */
    this.foreground = new Set();
    /** @type {import("./types.js").Pad | null} */
    this.pad = null;
    /** @type {EdgeMark[]} */
    this.latent = [];
    /** @type {{by?: Target, edges: EdgeMark[]}} The latent edges on show, and the mark that called them up. */
    this.revealed = { edges: [] };
    /** @type {import("./types.js").Styles | null} */
    this.styles = null;
    this.frame = 0;
    this.hasPiles = false;
  }

  /**
   * @param {import("./types.js").Picture} picture
   * @param {import("./types.js").Lesson} lesson
   */
  show(picture, lesson) {
    const box = `0 0 ${picture.width} ${picture.height}`;
    const before = this.canvas.getAttribute("viewBox") === box && this.element.isConnected ? this.discs : new Map();
    // Setting it, even to what it was, lays out every label again.
    if (this.canvas.getAttribute("viewBox") !== box) this.canvas.setAttribute("viewBox", box);
    this.canvas.setAttribute("aria-label", plain(picture.title));
    this.element.dataset.picture = picture.id;
    this.element.style.setProperty("--share", String(picture.height));
    this.caption.replaceChildren(...typeset(picture.title));
    this.pad = picture.pad === null ? null : lesson.pads[picture.pad];
    this.canvas.classList.toggle("pad", this.pad !== null);
    this.foreground = new Set(picture.marks.map((index) => lesson.marks[index]));
    const all = [...lesson.backdrops[picture.backdrop].map((index) => lesson.marks[index]), ...this.foreground];
    this.marks = new Map(all.map((mark) => [mark.id, mark]));
    this.latent = lesson.latents[picture.latent];
    this.styles = lesson.styles;
    const nodes = [...this.marks.values()].filter((mark) => mark.type === "node");
    const solid = nodes.filter((node) => lesson.styles.nodes[node.role].shape !== "ring" && node.role !== "area");
    this.hasPiles = new Set(solid.map(({ x, y }) => `${x} ${y}`)).size < solid.length;
    const moving = nodes.filter(({ id, x, y }) => before.has(id) && (before.get(id).x !== x || before.get(id).y !== y));
    const tokensOnly = moving.every((node) => lesson.styles.nodes[node.role].shape === "ring");
    const still = !moving.length || this.pad || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const began = performance.now();
    const tick = (first = false) => {
      const time = still ? 1 : Math.min(1, (performance.now() - began) / (tokensOnly ? TOKEN_MILLISECONDS : GLIDE_MILLISECONDS));
      this.discs = new Map(nodes.map((node) => [node.id, node]));
      if (time < 1) {
        const eased = time * time * (3 - 2 * time);
        for (const { id, x, y, radius } of moving) {
          const from = before.get(id);
          this.discs.set(id, { x: from.x + eased * (x - from.x), y: from.y + eased * (y - from.y), radius });
        }
        this.frame = requestAnimationFrame(() => tick());
      }
      this.layers.labels.style.visibility = time < 1 && !tokensOnly ? "hidden" : "";
      this.draw(lesson.styles, first);
    };
    cancelAnimationFrame(this.frame);
    tick(true);
    this.keepLegible(picture, nodes);
  }

  /**
   * On a phone, a picture whose names would be too small scrolls sideways, to its token if it has one.
   * @param {import("./types.js").Picture} picture
   * @param {import("./types.js").NodeMark[]} nodes
   */
  keepLegible({ width }, nodes) {
    const radii = nodes.flatMap(({ label, radius }) => (label && !this.pad ? [radius] : [])).sort((a, b) => a - b);
    const least = radii.length ? Math.min(WIDEST_ON_A_PHONE, (width * LEGIBLE_RADIUS) / radii[radii.length >> 1]) : 0;
    this.element.style.setProperty("--least-width", `${Math.round(least)}px`);
    const token = nodes.find(({ role }) => role === "token");
    if (!token || least < innerWidth) return;
    requestAnimationFrame(() => (this.element.scrollLeft = (token.x / width) * least - this.element.clientWidth / 2));
  }

  /** @param {string} id */
  disc(id) {
    return /** @type {Disc} */ (this.discs.get(id));
  }

  /**
   * @param {import("./types.js").Styles} styles
   * @param {boolean} restack  False within a glide, since moving an element drops its focus.
   */
  draw(styles, restack) {
    for (const [id, { element }] of this.drawn) {
      if (!this.marks.has(id)) {
        element.remove();
        this.drawn.delete(id);
      }
    }
    /** @type {Element | null} */
    let below = null;
    // Nodes that share a place must keep the order in which the step lists them.
    const stack = (/** @type {SVGElement} */ element, /** @type {SVGElement} */ layer) => {
      const covered = layer === this.layers.top && below && element.compareDocumentPosition(below) & Node.DOCUMENT_POSITION_FOLLOWING;
      if (element.parentNode !== layer || (restack && covered && this.hasPiles)) layer.append(element);
      if (layer === this.layers.top) below = element;
    };
    for (const [id, mark] of this.marks) {
      const discs = mark.type === "edge" ? [this.disc(mark.tail), this.disc(mark.head)] : mark.type === "node" ? [this.disc(id)] : [];
      const ends = discs.map((disc) => `${disc.x} ${disc.y} ${disc.radius}`).join();
      const old = this.drawn.get(id);
      const layer = this.layerOf(mark, styles);
      if (old?.mark === mark && old.ends === ends) {
        stack(old.element, layer);
        continue;
      }
      const element = markElement(mark, discs, styles);
      element.dataset.id = id;
      const focused = old?.element.matches(":focus") && !restack;
      if (old && !restack) for (const name of OFFER_ATTRIBUTES) if (old.element.hasAttribute(name)) element.setAttribute(name, old.element.getAttribute(name) ?? "");
      old?.element.replaceWith(element);
      stack(element, layer);
      this.drawn.set(id, { mark, ends, element });
      if (focused) element.focus({ preventScroll: true });
    }
  }

  /**
   * @param {Mark} mark
   * @param {import("./types.js").Styles} styles
   */
  layerOf(mark, styles) {
    if (mark.type === "label") return this.layers.labels;
    if (mark.type === "region" || mark.role === "area") return this.layers.ground;
    const inFront = this.foreground.has(mark);
    if (mark.type === "edge" && mark.over) return this.layers.over;
    if (mark.type === "edge") return inFront ? this.layers.edges : this.layers.back;
    return inFront || styles.nodes[mark.role].shape === "ring" ? this.layers.top : this.layers.nodes;
  }

  /** @param {MouseEvent} event */
  placeOf(event) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(this.canvas.getScreenCTM()?.inverse());
  }

  /**
   * The wanted mark under the pointer. Hairline arcs need no exact hit, and yield to bold ones.
   * @param {MouseEvent} event
   * @param {(mark: Target) => unknown} wanted
   */
  markAt(event, wanted = (mark) => mark.tags.length || mark.tip.length || mark.pick) {
    const { x, y } = this.placeOf(event);
    const reach = event instanceof PointerEvent && event.pointerType === "touch" ? FINGER_REACH : EDGE_REACH;
    /** @type {Target | undefined} */
    let nearest;
    let least = reach;
    for (const mark of [...this.revealed.edges, ...this.marks.values()]) {
      if (mark.type === "label" || !wanted(mark)) continue;
      let score;
      if (mark.type === "region") {
        // A band keeps the pointer, though the arcs that it revealed cross it.
        score = !surrounds(mark.corners, x, y) ? Infinity : mark === this.revealed.by ? 0 : reach;
      } else if (mark.type === "node") {
        const gap = Math.hypot(mark.x - x, mark.y - y) - mark.radius - 2;
        score = gap <= 0 ? gap - 100 : gap + EDGE_REACH;
      } else {
        const gap = gapToCurve(curve(this.disc(mark.tail), this.disc(mark.head), mark.bend), x, y);
        score = gap > reach ? Infinity : gap - (this.foreground.has(mark) ? 4 : 0);
      }
      if (score <= least) [nearest, least] = [mark, score];
    }
    return nearest;
  }

  /**
   * Light up the counterparts of a mark: those whose tags contain its own, or are contained in them.
   * @param {Target | undefined} pointed
   * @param {boolean} here  Whether the pointed mark is in this picture.
   */
  light(pointed, here) {
    // Revealed edges stay while the pointer travels to one of them, to read its tip.
    if (!here || (pointed && pointed.type !== "edge")) this.reveal(pointed);
    const glows = [];
    for (const mark of pointed ? [...this.marks.values(), ...this.revealed.edges.filter((edge) => edge === pointed)] : []) {
      if (!pointed || mark.type === "label" || (mark.type === "region" && !mark.tags.length)) continue;
      const related = within(mark.tags, pointed.tags) || within(pointed.tags, mark.tags);
      if (mark !== pointed && (!related || (here && mark.type === "edge"))) continue;
      if (mark.type === "node") {
        glows.push(svg("circle", { class: "glow", "data-lit": mark.id, cx: mark.x, cy: mark.y, r: mark.radius + 7 }));
      } else if (mark.type === "region") {
        glows.push(svg("polygon", { class: "glow", "data-lit": mark.id, points: mark.corners.join(" ") }));
      } else {
        const [start, control, end] = curve(this.disc(mark.tail), this.disc(mark.head), mark.bend);
        glows.push(svg("path", { class: "glow", "data-lit": mark.id, d: `M${start} Q${control} ${end}` }));
      }
    }
    this.layers.glow.classList.toggle("many", glows.length > 12);
    this.layers.glow.replaceChildren(...glows);
  }

  /**
   * Draw the latent edges out of a node, or all that share the one tag of another kind of mark.
   * @param {Target | undefined} by
   */
  reveal(by) {
    const { styles } = this;
    if (by === this.revealed.by || !styles) return;
    const belongs = (/** @type {EdgeMark} */ edge) =>
      by?.type === "node"
        ? within(/** @type {Target} */ (this.marks.get(edge.tail)).tags, by.tags)
        : by?.tags.length === 1 && within(by.tags, edge.tags);
    const edges = this.latent.filter(belongs);
    this.revealed = { by, edges };
    // The other nodes fade, so that the edges can be followed beneath them.
    const ends = new Set(edges.flatMap(({ tail, head }) => [tail, head]));
    for (const [id, { mark, element }] of this.latent.length ? this.drawn : []) {
      if (mark.type === "node" && mark.tags.length) element.classList.toggle("faded", ends.size > 0 && !ends.has(id));
    }
    this.layers.revealed.replaceChildren(
      ...edges.filter(({ id }) => !this.marks.has(id)).map((edge) => {
        const element = edgeElement(edge, this.disc(edge.tail), this.disc(edge.head), styles);
        element.dataset.revealed = edge.id;
        return element;
      }),
    );
  }

  /**
   * Make the moves on offer, and what can be dragged, reachable by keyboard.
   * @param {(mark: Target) => boolean} offered
   */
  offer(offered) {
    for (const { mark, element } of this.drawn.values()) {
      if (mark.type === "label") continue;
      const isHandle = mark.id === this.pad?.handle;
      if (!isHandle && !offered(mark)) {
        if (element.hasAttribute("tabindex")) for (const name of OFFER_ATTRIBUTES) element.removeAttribute(name);
        continue;
      }
      element.setAttribute("tabindex", "0");
      element.setAttribute("role", isHandle ? "application" : "button");
      element.setAttribute("aria-label", plain(mark.tip) || (mark.type === "node" && mark.label) || mark.id);
      if (isHandle) element.setAttribute("aria-roledescription", "point that the arrow keys move");
    }
  }
}

/**
 * Whether there are tags in `part`, and `whole` has them all.
 * @param {string[]} part
 * @param {string[]} whole
 */
function within(part, whole) {
  return part.length > 0 && part.every((tag) => whole.includes(tag));
}

/**
 * Whether a polygon holds a place: a ray from there crosses its sides an odd number of times.
 * @param {number[][]} corners
 * @param {number} x
 * @param {number} y
 */
function surrounds(corners, x, y) {
  const crossed = corners.filter(([ax, ay], index) => {
    const [bx, by] = corners[(index + 1) % corners.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossed.length % 2 === 1;
}

/**
 * @param {Mark} mark
 * @param {Disc[]} discs
 * @param {import("./types.js").Styles} styles
 */
function markElement(mark, discs, styles) {
  if (mark.type === "node") return nodeElement(mark, discs[0], styles);
  if (mark.type === "edge") return edgeElement(mark, discs[0], discs[1], styles);
  return mark.type === "label" ? labelElement(mark) : regionElement(mark, styles);
}

/**
 * @param {number[][]} points
 * @param {number} x
 * @param {number} y
 */
function gapToCurve([start, control, end], x, y) {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const t = Math.max(0, Math.min(1, ((x - start[0]) * dx + (y - start[1]) * dy) / (dx * dx + dy * dy || 1)));
  const at = (/** @type {number} */ i) => (1 - t) ** 2 * start[i] + 2 * t * (1 - t) * control[i] + t * t * end[i];
  return Math.hypot(at(0) - x, at(1) - y);
}
