// @ts-check
// The shelf on screen. It works without the server, except for opening a graph.
import { button, html } from "../../drawing/browser/dom.js";
import { theOutbox } from "./outbox.js";
import { theShelf } from "./shelf.js";
import { addShelfFile, downloadEntry, downloadShelfFile } from "./shelf_files.js";

/**
 * @typedef {import("./types.js").Entry} Entry
 * @typedef {import("./types.js").GraphEntry} GraphEntry
 */

const [LONGEST_TITLE, LONGEST_DESCRIPTION] = [200, 2000];
export const TROUBLES = {
  full: "this browser's storage for wheelsep is full",
  blocked: "this browser does not let wheelsep store anything",
  big: "it is too big for the browser's storage",
};
const UNREADABLE = {
  damaged: "This item is damaged and cannot be opened. Its download holds what is left.",
  newer: "A newer wheelsep saved this item. Update wheelsep to open it.",
};

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
function amount(count, one, many) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** @param {number} time */
function changedAt(time) {
  return `Changed ${new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}.`;
}

export class ShelfDialog {
  #shelf = theShelf();
  #lists = html("div", { class: "shelf-lists" });
  #status = html("p", { class: "shelf-status", role: "status" });
  /** @type {Map<string, Entry>} Deleted since the dialog opened, and so still on offer. */
  #deleted = new Map();
  /** @type {string[]} Rows keep their places while the dialog is open. */
  #order = [];

  /** @param {import("./tab.js").Tab} tab */
  constructor(tab) {
    this.tab = tab;
    const chooser = html("input", { type: "file", accept: ".json", hidden: "", "aria-label": "Shelf file" });
    chooser.addEventListener("change", async () => {
      for (const file of chooser.files ?? []) this.#status.textContent = await addShelfFile(file);
      chooser.value = "";
    });
    const close = button("Close", () => this.element.close(), "✕");
    const all = button("Download the whole shelf", () => downloadShelfFile("wheelsep", this.#shelf.entries()));
    this.element = html(
      "dialog",
      { class: "shelf", role: "dialog", "aria-label": "Your shelf" },
      html("header", {}, html("h2", {}, "Your shelf"), close),
      html("p", { class: "muted" }, "Your graphs and your marks in exercises are saved in this browser as you work. Clearing the browser's data removes them, so download what matters."),
      this.#lists,
      this.#status,
      html("footer", {}, all, button("Add a shelf file", () => chooser.click())),
    );
    this.chooser = chooser;
    this.element.addEventListener("close", () => {
      chooser.remove();
      tab.post(false);
    });
    this.element.addEventListener("pointerdown", (event) => {
      const box = this.element.getBoundingClientRect();
      if (event.x < box.left || event.x > box.right || event.y < box.top || event.y > box.bottom) this.element.close();
    });
    // Streamlit takes r and c for itself.
    for (const type of ["keydown", "keypress", "keyup"]) this.element.addEventListener(type, (event) => event.stopPropagation());
  }

  show() {
    this.#deleted.clear();
    this.#order = [];
    this.#status.textContent = "";
    this.element.append(this.chooser);
    this.element.showModal();
    this.update();
  }

  update() {
    // Drawing the rows again would take the caret out of a field.
    if (!this.element.open || this.#lists.querySelector("input:focus, textarea:focus")) return;
    const focused = this.#lists.querySelector("button:focus");
    const entries = new Map([...this.#deleted, ...this.#shelf.entries()]);
    this.#order = [...[...entries.keys()].filter((key) => !this.#order.includes(key)), ...this.#order];
    const rows = (/** @type {string[]} */ ...kinds) =>
      this.#order.flatMap((key) => {
        const entry = entries.get(key);
        return entry && kinds.includes(entry.kind) ? [this.#row(key, entry)] : [];
      });
    const graphs = [...this.#offerToKeep(), ...rows("graph")];
    const empty = html("li", { class: "muted" }, "Any graph that you draw, open or change appears here.");
    const sections = {
      Graphs: graphs.length ? graphs : [empty],
      "Marks in exercises": rows("marks"),
      Unreadable: rows("damaged", "newer"),
      "Undone steps that Redo no longer reaches": this.#setAside(),
    };
    const fresh = Object.entries(sections).flatMap(([title, items]) => (items.length ? [html("h3", {}, title), html("ul", { "aria-label": title }, ...items)] : []));
    // Replacing a button would lose a press on it.
    const looks = (/** @type {Element[]} */ parts) => parts.map((part) => part.outerHTML).join("");
    if (looks(fresh) === looks([...this.#lists.children])) return;
    const row = focused?.closest("li")?.dataset.key;
    this.#lists.replaceChildren(...fresh);
    if (focused) [...this.#lists.querySelectorAll("li")].find((item) => item.dataset.key === row)?.querySelector("button")?.focus();
  }

  #offerToKeep() {
    const { history, shelving } = this.tab;
    const { present } = history;
    if (!present?.vertices) return [];
    const isOwn = ["made", "shelf"].includes(present.source);
    if (isOwn && !shelving.isDeleted(present)) return [];
    const keep = button("Keep a copy", () => (isOwn ? shelving.saveAgain(present) : theOutbox().add({ kind: "keep" })));
    return [html("li", {}, html("p", { class: "muted" }, `“${present.title || "untitled"}” is open now, and is not on your shelf.`), keep)];
  }

  #setAside() {
    return this.tab.history.listed("setAside").toReversed().map(({ id, label, title }) => {
      const recover = this.#leaving("Bring back", () => theOutbox().add({ kind: "recover", state: id }));
      return html("li", { "data-key": id }, html("p", {}, `${label} `, html("span", { class: "muted" }, `in ${title || "untitled"}`)), recover);
    });
  }

  /**
   * @param {string} label
   * @param {() => void} action
   */
  #leaving(label, action) {
    return button(label, () => {
      this.element.close();
      action();
    });
  }

  /**
   * @param {string} key
   * @param {Entry} entry
   */
  #row(key, entry) {
    const row = (/** @type {Node[]} */ ...parts) => html("li", { "data-key": key }, ...parts);
    if (!this.#shelf.read(key)) {
      const restore = button("Restore", () => this.#shelf.write(key, entry));
      return row(html("p", { class: "muted" }, `Deleted ${"title" in entry ? `“${entry.title}”` : "an unreadable item"}.`), restore);
    }
    const remove = button("Delete", () => {
      this.#deleted.set(key, this.#shelf.read(key) ?? entry);
      this.tab.shelving.remove(key);
    });
    const ends = [button("Download", () => this.download(key)), remove];
    if ("raw" in entry) return row(html("p", {}, UNREADABLE[entry.kind]), ...ends);
    const trouble = this.#shelf.unsaved.get(key)?.trouble;
    const state = trouble ? html("strong", { class: "problem" }, `Not saved: ${TROUBLES[trouble]}.`) : changedAt(entry.saved);
    if (entry.kind === "marks") {
      const open = this.#leaving("Open", () => location.assign(`./?${entry.address}`));
      return row(html("p", {}, html("strong", {}, entry.title), " ", html("span", { class: "muted" }, state)), open, ...ends);
    }
    const isOpen = this.tab.shelving.graphAt(key) === this.tab.history.present?.graph;
    const size = `${isOpen ? "Open now. " : ""}${amount(entry.vertices, "vertex", "vertices")}, ${amount(entry.edges, "edge", "edges")}. `;
    const about = html("div", {}, ...this.#fields(key, entry), html("p", { class: "muted" }, size, state));
    return row(about, this.#leaving("Open", () => this.tab.shelving.open(key)), ...ends);
  }

  /**
   * Each letter is saved as it is typed.
   * @param {string} key
   * @param {GraphEntry} entry
   */
  #fields(key, entry) {
    const title = html("input", { type: "text", class: "title", "aria-label": "Title", placeholder: "Title", maxlength: LONGEST_TITLE, value: entry.title });
    const description = html("textarea", { rows: 1, "aria-label": "Description", placeholder: "Add a description", maxlength: LONGEST_DESCRIPTION }, entry.description);
    for (const [name, field] of Object.entries({ title, description })) {
      field.addEventListener("input", () => {
        const now = this.#shelf.read(key);
        if (now?.kind === "graph") this.#shelf.write(key, { ...now, [name]: field.value.trim(), named: true });
        // The row then equals what `update` would draw, and so stays.
        field.defaultValue = field.value.trim();
      });
    }
    return [title, description];
  }

  /**
   * Only the server has a graph that is too big for the browser, so its Share dialog gives that file.
   * @param {string} key
   */
  download(key) {
    const entry = this.#shelf.read(key);
    if (entry?.kind === "graph" && !entry.file) {
      this.element.close();
      theOutbox().add({ kind: "download", graph: this.tab.shelving.graphAt(key) });
    } else if (entry) downloadEntry(key, entry);
  }
}
