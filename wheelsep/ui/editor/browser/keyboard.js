// @ts-check
// Everything on the canvas by keyboard. `KEY_HELP` is what users are told.
import { neighbours } from "./sketch.js";

/** @typedef {import("./editor.js").Editor} Editor */

export const KEY_HELP = [
  ["N", "add a vertex"],
  ["← →", "previous or next vertex"],
  ["↑ ↓", "the edges at that vertex"],
  ["Enter", "on one vertex, then on another: join them"],
  ["X, W, F2", "type x̄, the weight, the name"],
  ["S, I, Delete", "subdivide, identify, delete"],
  ["Shift + arrows", "move the vertex"],
  ["Ctrl + arrows", "pan"],
  ["+ − F", "zoom in, zoom out, fit"],
  ["Ctrl + Z, Y", "undo, redo"],
  ["Escape", "let go, and return to Draw"],
];

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const [MOVE_PIXELS, PAN_PIXELS] = [15, 40];

/** @type {Record<string, (editor: Editor) => void>} */
const CANVAS_KEYS = {
  n: (editor) => editor.addByKey(),
  enter: (editor) => editor.activateSelected(),
  " ": (editor) => editor.activateSelected(),
  x: (editor) => editor.type("x"),
  w: (editor) => editor.type("weight"),
  f2: (editor) => editor.type("name"),
  s: (editor) => editor.use("subdivide"),
  i: (editor) => editor.use("identify"),
  delete: (editor) => editor.removeSelected(),
  backspace: (editor) => editor.removeSelected(),
  "+": (editor) => editor.view.zoom(1.25),
  "=": (editor) => editor.view.zoom(1.25),
  "-": (editor) => editor.view.zoom(0.8),
  f: (editor) => editor.view.fit(),
  escape: (editor) => editor.use("draw"),
};

/**
 * @param {string[]} names
 * @param {string | undefined} current
 * @param {number} step
 */
function stepped(names, current, step) {
  const index = names.indexOf(current ?? "");
  return names.at(index < 0 ? Math.min(step, 0) : (index + step) % names.length);
}

/**
 * An edge is selected with the vertex that it was reached from first.
 * @param {Editor} editor
 * @param {number[]} direction
 */
function browse(editor, [sideways, down]) {
  const [name, other] = editor.selected;
  if (sideways || !name) {
    const next = other ? name : stepped(editor.sketch.vertices.map((v) => v.name), name, sideways || down);
    return next ? editor.visit([next]) : editor.view.say("There is no vertex yet. N adds one.");
  }
  const next = stepped(neighbours(editor.sketch, name), other, down);
  return next ? editor.visit([name, next]) : editor.view.say(`Vertex ${name} has no edges.`);
}

/**
 * @param {Editor} editor
 * @param {HTMLElement} surface
 */
export function listenToKeys(editor, surface) {
  // A held arrow is one move, made when the key comes up.
  let moving = { name: "", shift: [0, 0] };
  const land = () => {
    if (moving.name) editor.drop(moving.name);
    moving = { name: "", shift: [0, 0] };
  };
  surface.addEventListener("keyup", land);
  surface.addEventListener("blur", land);
  surface.addEventListener("keydown", (event) => {
    const direction = ARROWS[event.key];
    const command = event.ctrlKey || event.metaKey;
    const onVertex = editor.selected.length === 1;
    if (event.altKey || (command && !direction)) return;
    if (direction && event.shiftKey && onVertex) {
      moving = { name: editor.selected[0], shift: direction.map((d, axis) => moving.shift[axis] + MOVE_PIXELS * d) };
      editor.preview(editor.shifted(moving.name, moving.shift));
    } else if (direction && (command || event.shiftKey)) {
      editor.camera.pan(direction.map((d) => -PAN_PIXELS * d));
      editor.view.redraw();
    } else if (direction) browse(editor, direction);
    // The digit then lands in the field.
    else if (onVertex && /^[\d.,]$/.test(event.key)) return editor.type("x");
    else if (Object.hasOwn(CANVAS_KEYS, event.key.toLowerCase())) CANVAS_KEYS[event.key.toLowerCase()](editor);
    else return;
    event.preventDefault();
  });
}
