// @ts-check
// The editor as a Streamlit component. Streamlit calls this again whenever `data` changes.
// The editor lives as long as this module, so it keeps its view while another page is open.
import { fillWindow } from "../../browser/fill_window.js";
import { Editor } from "./editor.js";

/** @type {Editor | undefined} */
let theEditor;

/** @param {import("./types.js").Data} data */
function createEditor(data) {
  const editor = new Editor(data);
  // Streamlit takes r and c for itself, and cannot see that a field in here has the focus.
  for (const type of ["keydown", "keypress", "keyup"]) editor.view.element.addEventListener(type, (event) => event.stopPropagation());
  return editor;
}

/**
 * @param {{parentElement: Node, data: {json: string},
 *   setStateValue: (name: string, value: unknown) => void}} component
 */
export default function mountEditor({ parentElement, data: { json }, setStateValue }) {
  const data = JSON.parse(json);
  const editor = (theEditor ??= createEditor(data));
  const isArriving = editor.view.element.parentNode !== parentElement;
  if (isArriving) {
    parentElement.appendChild(editor.view.element);
    fillWindow(editor.view.element);
  }
  editor.askAboutEdge = (edge) => setStateValue("edge", edge);
  editor.hear(data);
  editor.view.measure();
  // On a phone, the button that opens the panel is far below it.
  if (isArriving && data.isBesideLesson) editor.view.element.scrollIntoView({ block: "nearest" });
}
