// @ts-check
// Undo, Redo, the shelf and Share, as a Streamlit component. Streamlit calls this again whenever `data` changes.
// The bar lives as long as this module, and moves from page to page.
import { button, html, svg } from "../../drawing/browser/dom.js";
import { theAddress } from "./address.js";
import { keepFocusThroughDownloads } from "./download_focus.js";
import { theOutbox } from "./outbox.js";
import { theShelf } from "./shelf.js";
import { ShelfDialog, TROUBLES } from "./shelf_dialog.js";
import { Tab } from "./tab.js";

const BAR_ICONS = {
  Undo: "M9 14L4 9l5-5M4 9h10a6 6 0 0 1 0 12h-3",
  Redo: "M15 14l5-5-5-5M20 9H10a6 6 0 0 0 0 12h3",
  Shelf: "M3 20h18M6 20V6M10 20V4M14 8l4 12",
  Share: "M12 15V3M8 7l4-4 4 4M5 12v8h14v-8",
};
const NEWS_MILLISECONDS = 4000;

/**
 * @param {keyof BAR_ICONS} name
 * @param {() => void} action
 */
function barButton(name, action) {
  const icon = svg("svg", { viewBox: "0 0 24 24", class: "icon", "aria-hidden": "true" }, svg("path", { d: BAR_ICONS[name] }));
  return button(name, action, icon, html("span", {}, name));
}

class WorkBar {
  #news = html("p", { class: "news", role: "status" });
  #warnings = html("div");
  /** @type {Map<string, string>} Problems that the user has yet to dismiss, by an id. */
  #problems = new Map();
  /** @type {Set<string>} */
  #dismissed = new Set();
  #shownWarnings = "";
  #heardNews = "";
  #newsTimer = 0;

  constructor() {
    const outbox = theOutbox();
    this.tab = new Tab((text) => this.#warn(text));
    this.dialog = new ShelfDialog(this.tab);
    this.undo = barButton("Undo", () => outbox.add({ kind: "undo" }));
    this.redo = barButton("Redo", () => outbox.add({ kind: "redo" }));
    this.shelf = barButton("Shelf", () => this.dialog.show());
    this.shelf.title = "Your own graphs and exercises, saved in this browser";
    const share = barButton("Share", () => outbox.add({ kind: "share", step: theAddress().step() }));
    share.title = "A link to what you see, or the instance as a file";
    const notices = html("div", { class: "notices" }, this.#news, this.#warnings);
    const parts = [this.undo, this.redo, this.shelf, share, notices, this.dialog.element];
    this.element = html("div", { class: "work-bar", role: "group", "aria-label": "Your work" }, ...parts);
    for (const source of [outbox, theShelf()]) source.listeners.add(() => this.update());
    window.addEventListener("keydown", (event) => this.#undoByKey(event), { capture: true });
    keepFocusThroughDownloads();
  }

  /**
   * From anywhere on the page, except where text is being typed or a wheel is being marked.
   * @param {KeyboardEvent} event
   */
  #undoByKey(event) {
    const key = event.key?.toLowerCase();
    const target = /** @type {Element} */ (event.composedPath()[0]);
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    if (target.matches("input:not(.field, [type=range], [aria-expanded=false]), .field[data-typed], textarea, [role=dialog] *")) return;
    event.preventDefault();
    const way = key === "y" || event.shiftKey ? "redo" : "undo";
    if (window.dispatchEvent(new CustomEvent("wheelsep-travel", { detail: way, cancelable: true }))) theOutbox().add({ kind: way });
  }

  /** @param {string} text */
  #warn(text) {
    this.#problems.set(text, text);
    this.#dismissed.delete(text);
    this.update();
  }

  /** @param {import("./types.js").Report["news"]} news */
  announce(news) {
    if (!news || news.id === this.#heardNews) return;
    this.#heardNews = news.id;
    if (news.isProblem) return this.#warn(news.text);
    this.#news.textContent = news.text;
    clearTimeout(this.#newsTimer);
    this.#newsTimer = setTimeout(() => this.#news.replaceChildren(), NEWS_MILLISECONDS);
  }

  update() {
    const { history, isSettled } = this.tab;
    const [undone, redone] = [history.outline?.past.length ? history.present : null, history.listed("future").at(-1)];
    // Disabling a button for real would drop the keyboard's focus.
    Object.assign(this.undo, { ariaDisabled: String(!undone && isSettled), title: undone ? `Undo: ${undone.label}` : "There is nothing to undo" });
    Object.assign(this.redo, { ariaDisabled: String(!redone), title: redone ? `Redo: ${redone.label}` : "There is nothing to redo" });
    this.element.ariaBusy = String(!isSettled);
    this.shelf.classList.toggle("troubled", theShelf().unsaved.size > 0);
    this.#showWarnings();
    this.dialog.update();
  }

  #showWarnings() {
    const shelf = theShelf();
    /** @type {{id: string, text: string, offers: HTMLElement[]}[]} */
    const warnings = [...this.#problems].map(([id, text]) => ({ id, text, offers: [] }));
    const showShelf = () => button("Show the shelf", () => this.dialog.show());
    // One warning is enough for all that has the same trouble. It names the latest.
    for (const [key, { entry, trouble }] of new Map([...shelf.unsaved].map((item) => [item[1].trouble, item])).values()) {
      const text = `“${"title" in entry ? entry.title : "An item"}” is not saved, because ${TROUBLES[trouble]}. Download it to keep it.`;
      const offers = [button("Download", () => this.dialog.download(key)), ...(trouble === "full" ? [showShelf()] : [])];
      warnings.push({ id: `${trouble} ${key}`, text, offers });
    }
    if (shelf.entries().some(([, entry]) => entry.kind === "damaged")) {
      warnings.push({ id: "damaged", text: "Something on your shelf is damaged. The rest is not affected.", offers: [showShelf()] });
    }
    const shown = warnings.filter(({ id }) => !this.#dismissed.has(id));
    const looks = JSON.stringify(shown.map(({ id, text }) => [id, text]));
    if (looks === this.#shownWarnings) return;
    this.#shownWarnings = looks;
    const dismiss = (/** @type {string} */ id) => () => {
      this.#dismissed.add(id);
      this.update();
    };
    const notice = (/** @type {typeof shown[0]} */ { id, text, offers }) =>
      html("div", { class: "warning", role: "alert" }, html("p", {}, text), ...offers, button("Dismiss", dismiss(id)));
    this.#warnings.replaceChildren(...shown.map(notice));
  }
}

/** @type {WorkBar | undefined} */
let theBar;

/**
 * @param {{parentElement: Node, data: {report: string}, setStateValue: (name: string, value: unknown) => void}} component
 */
export default function mountWorkBar({ parentElement, data, setStateValue }) {
  const bar = (theBar ??= new WorkBar());
  const isNewPage = bar.element.parentNode !== parentElement;
  if (isNewPage) {
    bar.dialog.element.close();
    parentElement.appendChild(bar.element);
  }
  const report = JSON.parse(data.report);
  bar.tab.hear(report, (message) => setStateValue("message", message), isNewPage);
  bar.announce(report.news);
  bar.update();
}
