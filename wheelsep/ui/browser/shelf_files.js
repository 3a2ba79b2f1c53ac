// @ts-check
// The shelf's entries as files: a graph as an instance file, and anything else as a shelf file.
import { html } from "../../drawing/browser/dom.js";
import { newId } from "./memory.js";
import { entryIn, SHELF_VERSION, storedForm, theShelf } from "./shelf.js";

/** @typedef {import("./types.js").Entry} Entry */

const SHELF_FORMAT = "wheelsep-shelf";
const MOST_SHELF_FILE_BYTES = 20_000_000;

/**
 * @param {string} title
 * @param {string} ending
 * @param {string} text
 */
function saveFile(title, ending, text) {
  const stem = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "wheelsep";
  const url = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  html("a", { href: url, download: `${stem}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/**
 * @param {string} title
 * @param {[string, Entry][]} entries
 */
export function downloadShelfFile(title, entries) {
  const items = entries.map(([key, entry]) => [key, storedForm(entry)]);
  saveFile(title, "shelf.json", JSON.stringify({ format: SHELF_FORMAT, version: SHELF_VERSION, items: Object.fromEntries(items) }));
}

/**
 * @param {string} key
 * @param {Entry} entry
 */
export async function downloadEntry(key, entry) {
  if (entry.kind !== "graph") return downloadShelfFile("title" in entry ? entry.title : "unreadable", [[key, entry]]);
  try {
    const inflated = () => {
      const bytes = Uint8Array.from(atob(entry.file), (letter) => letter.charCodeAt(0));
      return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
    };
    const json = entry.file.startsWith("{") ? entry.file : await inflated();
    // Joined as text, since parsing would round a long whole number.
    const texts = JSON.stringify({ title: entry.title, description: entry.description }).slice(1, -1);
    saveFile(entry.title, "json", `${json.slice(0, -1)},${texts}}\n`);
  } catch {
    downloadShelfFile(entry.title, [[key, entry]]);
  }
}

/**
 * Add a shelf file's entries, and replace nothing. Returns a sentence on what happened.
 * @param {File} file
 */
export async function addShelfFile(file) {
  if (file.size > MOST_SHELF_FILE_BYTES) return `${file.name} is over ${MOST_SHELF_FILE_BYTES / 1e6} MB, which no shelf file is.`;
  const content = await file.text().then(JSON.parse).catch(() => null);
  if (content?.format !== SHELF_FORMAT) return `${file.name} is no shelf file. A graph's own file opens with “Open file”.`;
  if (content.version > SHELF_VERSION) return `${file.name} comes from a newer wheelsep. Update wheelsep to open it.`;
  if (content.version !== SHELF_VERSION || !(content.items instanceof Object)) return `${file.name} is damaged.`;
  const shelf = theShelf();
  const held = new Set(shelf.entries().map(([, entry]) => storedForm(entry)));
  const items = Object.entries(content.items).map(([key, raw]) => ({ key, entry: entryIn(String(raw)) }));
  const fresh = items.filter(({ entry }) => !held.has(storedForm(entry)));
  for (const { key, entry } of fresh) {
    const there = shelf.read(key);
    // An exercise has one list of moves. The file's come after a fresh start, which "Undo mark" takes back.
    if (there?.kind === "marks" && entry.kind === "marks") shelf.write(key, { ...entry, moves: [...there.moves, "clear", ...entry.moves] });
    else shelf.write(there ? newId() : key, entry);
  }
  const rest = fresh.length < items.length ? ` The shelf had ${fresh.length ? "the rest" : "everything"} already.` : "";
  return `Added ${fresh.length} ${fresh.length === 1 ? "item" : "items"} from ${file.name}.${rest}`;
}
