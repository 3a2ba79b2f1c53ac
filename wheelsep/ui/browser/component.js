// @ts-check
// The player as a Streamlit component. Streamlit calls this again whenever `data` changes.
import { Player, unpackLesson } from "../../drawing/browser/player.js";

/**
 * @typedef {import("../../drawing/browser/types.js").Place} Place
 * @typedef {{lesson: string, key: string, visit: string, start: string | [number, number], inAddress: boolean,
 *   actions: string[], continues: boolean}} Data
 * @typedef {{visit: string, position: Place, loadedAt: number, alternative: boolean,
 *   predicting: boolean, everyStep: boolean, showingAlgorithm: boolean}} Kept
 * @typedef {{player: Player, packed: string, visit: string | null}} Mounted
 */

const MOST_ROOM_ABOVE = 300;
const ADDRESS_DELAY_MILLISECONDS = 350;

/**
 * Leaving a page removes the component, so its position waits in the tab's storage.
 * @param {string} key
 * @param {Kept} [value]
 * @returns {Kept | null}
 */
function stored(key, value) {
  try {
    if (value) sessionStorage.setItem(`wheelsep:${key}`, JSON.stringify(value));
    return JSON.parse(sessionStorage.getItem(`wheelsep:${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {Kept | Player} holder */
function modesOf({ alternative, predicting, everyStep, showingAlgorithm }) {
  return { alternative, predicting, everyStep, showingAlgorithm };
}

function wasReloaded() {
  const [load] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  return load?.type !== "navigate";
}

let addressTimer = 0;

/**
 * After the step is drawn, and then again and again, since Streamlit writes its own parameters
 * without ours at the end of a run.
 * @param {Player} player
 */
function writeAddress(player, delay = 0) {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    if (!player.element.isConnected) return;
    writeAddress(player, ADDRESS_DELAY_MILLISECONDS);
    const url = new URL(location.href);
    for (const name of ["stage", "step"]) url.searchParams.delete(name);
    url.searchParams.set("at", player.place);
    try {
      if (url.href !== location.href) history.replaceState(history.state, "", url);
    } catch {
      // Safari limits how often the address may change; the next round catches up.
    }
  }, delay);
}

/**
 * Let the player end at the bottom of the window, whatever the page has put above it.
 * @param {HTMLElement} element
 */
function fillWindow(element) {
  const page = document.querySelector('[data-testid="stMainBlockContainer"]');
  if (!page) return;
  const observer = new ResizeObserver(() => {
    if (!element.isConnected) return observer.disconnect();
    if (element.classList.contains("presenting")) return;
    const above = element.getBoundingClientRect().top - page.getBoundingClientRect().top;
    requestAnimationFrame(() => element.style.setProperty("--above", `${Math.min(above, MOST_ROOM_ABOVE) + 8}px`));
  });
  observer.observe(page);
}

/**
 * @param {{parentElement: Node & {mounted?: Mounted}, data: Data,
 *   setTriggerValue: (name: string, value: unknown) => void}} component
 */
export default function mountPlayer({ parentElement, data, setTriggerValue }) {
  if (!parentElement.mounted) {
    parentElement.mounted = { player: new Player(parentElement), packed: "", visit: null };
    fillWindow(parentElement.mounted.player.element);
  }
  const { mounted } = parentElement;
  const { player } = mounted;
  const send = (/** @type {string} */ name) => () =>
    setTriggerValue("action", { name, place: player.place, alternative: player.alternative });
  player.onPick = (name) => setTriggerValue("pick", { name, stage: player.stop.stageIndex + 1 });
  // A link starts another session, so it opens beside this one, which keeps its place.
  player.resolve = (address) => ({ href: `./${address}`, target: "_blank" });
  player.onLeave = data.continues ? (direction) => player.onPick?.(direction > 0 ? "next" : "previous") : null;
  player.setActions(Object.fromEntries(data.actions.map((name) => [name, send(name)])));
  if (mounted.packed === data.lesson && mounted.visit === data.visit) return;

  Object.assign(mounted, { packed: data.lesson, visit: data.visit });
  unpackLesson(data.lesson).then((lesson) => {
    if (mounted.packed !== data.lesson) return;
    // Read only now: the user may have moved during the unpacking.
    const earlier = stored(data.key);
    // A link that was followed wins over what the tab remembers; a reload does not.
    const remembered = earlier && (earlier.loadedAt === performance.timeOrigin || wasReloaded());
    const resumed = remembered && (!data.visit || earlier.visit === data.visit);
    if (remembered) Object.assign(player, modesOf(earlier));
    if (!resumed) player.pause();
    player.onMove = (position) => {
      stored(data.key, { visit: data.visit, position, loadedAt: performance.timeOrigin, ...modesOf(player) });
      if (data.inAddress) writeAddress(player);
    };
    const start = typeof data.start === "string" ? data.start : { stage: data.start[0], step: data.start[1] };
    player.load(lesson, resumed ? earlier.position : start);
  });
}
