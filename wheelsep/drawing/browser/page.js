// @ts-check
// The player as a page of its own. Its place is kept in the address, as in #at=search.found.
import { Player, unpackLesson } from "./player.js";

const stageElement = /** @type {HTMLElement} */ (document.querySelector("main"));
const pagePlayer = new Player(stageElement);
/** @type {Record<string, string>} In a site, the page that stands for each address of the app. */
const siteLinks = JSON.parse(stageElement.dataset.links ?? "{}");
pagePlayer.resolve = (/** @type {string} */ address) => (siteLinks[address] ? { href: siteLinks[address] } : null);

/**
 * Take the modes from a fragment, and return its place. Old links have numbers for a name.
 * @param {string} fragment
 */
function readFragment(fragment) {
  const wishes = new URLSearchParams(fragment);
  const count = (/** @type {string} */ name) => Number.parseInt(wishes.get(name) ?? "") || 1;
  pagePlayer.alternative = wishes.has("alternative");
  if (wishes.has("predict")) pagePlayer.predicting = true;
  const isOld = wishes.has("stage") || wishes.has("step");
  return wishes.get("at") || (isOld ? { stage: count("stage"), step: count("step") } : "");
}

function writeFragment() {
  const { place, alternative, predicting } = pagePlayer;
  const modes = `${alternative ? "&alternative" : ""}${predicting ? "&predict" : ""}`;
  const url = new URL(location.href);
  url.hash = `at=${place}${modes}`;
  try {
    history.replaceState(null, "", url);
  } catch {
    // A sandboxed frame has no address to write, and Safari limits the rate.
  }
}

unpackLesson(document.getElementById("lesson")?.textContent ?? "").then((lesson) => {
  document.getElementById("waiting")?.remove();
  pagePlayer.load(lesson, readFragment(location.hash.slice(1) || (stageElement.dataset.start ?? "")));
  pagePlayer.onMove = writeFragment;
  addEventListener("hashchange", () => pagePlayer.jump(readFragment(location.hash.slice(1))));
  // Cards choose their type size when they are drawn.
  addEventListener("resize", () => pagePlayer.render());
});
