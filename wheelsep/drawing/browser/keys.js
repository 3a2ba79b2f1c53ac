// @ts-check
// Keys go to the player that was used last, unless the focus is on something that needs them.

/** @typedef {import("./player.js").Player} Player */

const TAKES_TEXT = "input:not([type=range], [type=checkbox], [type=radio]), textarea, [contenteditable=true]";
const TAKES_ARROWS = `select, input, [role=slider], [role=tab], [role=radio], [role=combobox], [role=grid],
  [role=application], [role=radiogroup] *, [role=listbox] *, [role=menu] *, [role=dialog], [role=dialog] *, canvas`;
const TAKES_SPACE = "button, a, summary, [role=button]";

/** @type {Player[]} */
let players = [];

/** @param {Player} player */
export function giveKeysTo(player) {
  players = [player, ...players.filter((other) => other !== player && other.element.isConnected)];
}

/**
 * @param {Player} player
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function actionFor(player, event) {
  const target = /** @type {Element} */ (event.composedPath()[0]);
  const inside = player.element.contains(target);
  const typing = target.matches(TAKES_TEXT);
  const busy = (typing && !target.matches("[role=combobox][aria-expanded=false]")) || target.matches(TAKES_ARROWS);
  if (event.key === "Escape" && player.presenting) return () => player.togglePresenting();
  // A clicker must keep working whatever was clicked last.
  if (inside || !busy || player.presenting || target.matches("[aria-expanded=false]")) {
    if (event.key === "PageDown") return () => player.move(1);
    if (event.key === "PageUp") return () => player.move(-1);
  }
  // A question puts the focus in its field, where the arrow keys have no use until something is typed.
  const unanswered = inside && target.matches(".question input:placeholder-shown") && event.key !== " ";
  if (busy && !unanswered && target !== player.controls.scrubber) return undefined;
  if (event.key === "ArrowRight") return () => player.move(1);
  if (event.key === "ArrowLeft") return () => player.move(-1);
  if (event.key === " " && !target.matches(TAKES_SPACE)) return () => player.togglePlay();
  return undefined;
}

window.addEventListener(
  "keydown",
  (event) => {
    const player = players.find((candidate) => candidate.element.checkVisibility());
    if (!player || event.ctrlKey || event.metaKey || event.altKey) return;
    const action = actionFor(player, event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  },
  { capture: true },
);
