// @ts-check
// The editor as a Streamlit component. Streamlit calls this again whenever `data` changes.
// The editor lives as long as this module, so it keeps its history while another page is open.
import { Editor } from "./editor.js";
import { undoByKey } from "./keyboard.js";
import { Ledger } from "./ledger.js";

const LONGEST_HOLD_MILLISECONDS = 10_000;

/** @type {Editor | undefined} */
let theEditor;

/**
 * A change of page cancels the rerun that carries the last edit, so it waits for that.
 * @param {Editor} editor
 */
function holdPageLinks(editor) {
  let released = false;
  const hold = (/** @type {MouseEvent} */ event) => {
    const link = event.target instanceof Element && event.target.closest('a[data-testid="stPageLink-NavLink"]');
    if (!(link instanceof HTMLElement) || released || editor.ledger.settled || !editor.view.element.isConnected) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    new Promise((resolve) => {
      editor.whenSettled(() => resolve(null));
      setTimeout(resolve, LONGEST_HOLD_MILLISECONDS);
    }).then(() => {
      released = true;
      link.click();
      released = false;
    });
  };
  window.addEventListener("click", hold, { capture: true });
}

/** @param {import("./types.js").Data} data */
function createEditor(data) {
  const ledger = new Ledger();
  ledger.restore();
  const editor = new Editor(ledger, data);
  const { element } = editor.view;
  const save = () => ledger.save(element.isConnected ? location.href : "");
  window.addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
  window.addEventListener("keydown", (event) => element.isConnected && undoByKey(editor, event), { capture: true });
  // Streamlit takes r and c for itself, and cannot see that a field in here has the focus.
  for (const type of ["keydown", "keypress", "keyup"]) element.addEventListener(type, (event) => event.stopPropagation());
  holdPageLinks(editor);
  return editor;
}

/**
 * @param {{parentElement: Node, data: import("./types.js").Data,
 *   setStateValue: import("./types.js").Send}} component
 */
export default function mountEditor({ parentElement, data, setStateValue }) {
  const editor = (theEditor ??= createEditor(data));
  const returning = editor.view.element.parentNode !== parentElement;
  if (returning) {
    parentElement.appendChild(editor.view.element);
    editor.ledger.comeBack();
  }
  editor.ledger.send = setStateValue;
  editor.hear(data);
  editor.view.measure();
  // The browser's Back button can leave the page before an edit arrives.
  if (returning && !editor.ledger.settled) editor.ledger.post();
}
