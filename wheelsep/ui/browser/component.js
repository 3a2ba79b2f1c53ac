// @ts-check
// The player as a Streamlit component. Streamlit calls this again whenever `data` changes.
import { Player, unpackLesson } from "../../drawing/browser/player.js";
import { theAddress } from "./address.js";
import { fillWindow } from "./fill_window.js";
import { memorise, recall } from "./memory.js";

/**
 * @typedef {import("../../drawing/browser/types.js").Place} Place
 * @typedef {{lesson: string, key: string, visit: string, start: string, screen: string, session: string,
 *   actions: string[], continues: boolean, resumesVisits: boolean}} Data
 * @typedef {{places: [string, Place][], loadedAt: number, alternative: boolean,
 *   predicting: boolean, everyStep: boolean, showingAlgorithm: boolean}} Kept  `places` has the step of each visit, the latest first.
 * @typedef {{player: Player, packed: string, visit: string | null, session: string}} Mounted
 */

const MOST_VISITS_RESUMED = 30;
/** @type {Record<string, keyof ReturnType<typeof modesOf>>} The player's modes, by their names in the address. */
const MODE_PARAMETERS = { alternative: "alternative", predict: "predicting", every: "everyStep", algorithm: "showingAlgorithm" };

/** @param {Kept | Player} holder */
function modesOf({ alternative, predicting, everyStep, showingAlgorithm }) {
  return { alternative, predicting, everyStep, showingAlgorithm };
}

function wasReloaded() {
  const [load] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  return load?.type !== "navigate";
}

/** @param {Player} player */
function parametersOf(player) {
  const modes = Object.entries(MODE_PARAMETERS).flatMap(([name, mode]) => (player[mode] ? [[name, "1"]] : []));
  return { at: player.place, ...Object.fromEntries(modes) };
}

/**
 * Take the modes of the address by which the user came, and return its step. Null if it names none.
 * @param {Player} player
 * @returns {Place | null}
 */
function takeArrival(player) {
  const { arrival } = theAddress();
  if (!arrival) return null;
  arrival.isReached = true;
  if (!Object.keys(arrival.step).length) return null;
  for (const [name, mode] of Object.entries(MODE_PARAMETERS)) player[mode] = name in arrival.step && arrival.step[name] !== "0";
  const number = (/** @type {string | undefined} */ text) => Math.max(1, Number.parseInt(text ?? "") || 1);
  const [stage, step] = [number(arrival.step.stage ?? arrival.step.part), number(arrival.step.step)];
  // Every released link had numbers, and 1.1 stood for wherever the page begins.
  return arrival.step.at || (stage > 1 || step > 1 ? { stage, step } : null);
}

/**
 * @param {Player} player
 * @param {import("../../drawing/browser/types.js").Lesson} lesson
 * @param {Data} data
 */
function loadLesson(player, lesson, { key, visit, start, screen, resumesVisits }) {
  const address = theAddress();
  /** @type {Kept | null} Leaving a page removes the component, so its position waits in the tab's memory. */
  const earlier = recall(key);
  // A link that was followed wins over what the tab remembers; a reload does not.
  const remembered = earlier && (earlier.loadedAt === performance.timeOrigin || wasReloaded());
  const places = (remembered && earlier.places) || [];
  const resumed = places.find(([name]) => name === visit) ?? (visit.startsWith("first-") ? places[0] : undefined);
  const others = resumesVisits ? places.filter((entry) => entry !== resumed).slice(0, MOST_VISITS_RESUMED) : [];
  if (remembered) Object.assign(player, modesOf(earlier));
  if (!resumed || resumed !== places[0]) player.pause();
  let isSteered = false;
  const steer = (/** @type {() => void} */ move) => {
    isSteered = true;
    move();
    isSteered = false;
  };
  player.onMove = (position) => {
    memorise(key, { places: [[visit, position], ...others], loadedAt: performance.timeOrigin, ...modesOf(player) });
    if (!screen) return;
    if (!isSteered) address.moved();
    address.followStepper();
  };
  if (screen) {
    const arrive = () => steer(() => player.jump(takeArrival(player) ?? player.place));
    address.stepper = { screen, isShown: () => player.element.isConnected, step: () => parametersOf(player), arrive };
  }
  steer(() => player.load(lesson, (screen && takeArrival(player)) || (resumed ? resumed[1] : start)));
}

/**
 * @param {{parentElement: Node & {mounted?: Mounted}, data: Data,
 *   setTriggerValue: (name: string, value: unknown) => void}} component
 */
export default function mountPlayer({ parentElement, data, setTriggerValue }) {
  if (!parentElement.mounted) {
    parentElement.mounted = { player: new Player(parentElement), packed: "", visit: null, session: "" };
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
  theAddress().meet(data.session);
  if (mounted.packed === data.lesson && mounted.visit === data.visit && mounted.session === data.session) return;

  Object.assign(mounted, { packed: data.lesson, visit: data.visit, session: data.session });
  // The position is read only once the lesson is there: the user may move during the unpacking.
  unpackLesson(data.lesson).then((lesson) => mounted.packed === data.lesson && loadLesson(player, lesson, data));
}
