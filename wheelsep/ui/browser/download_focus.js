// @ts-check
// Streamlit disables a download button while it makes the file, which drops the keyboard's focus.
// Escape would then no longer close the dialog, and the arrow keys would step the player behind it.

/** @param {HTMLButtonElement} pressed */
function holdFocusNear(pressed) {
  const holder = pressed.closest('[data-testid="stDownloadButton"]');
  if (!(holder instanceof HTMLElement)) return;
  Object.assign(holder, { tabIndex: -1, role: "group" }).style.outline = "none";
  const observer = new MutationObserver(() => {
    const active = document.activeElement;
    if (pressed.disabled) return void ((active === pressed || active === document.body) && holder.focus({ preventScroll: true }));
    if (active === holder) pressed.focus({ preventScroll: true });
    observer.disconnect();
  });
  observer.observe(pressed, { attributeFilter: ["disabled"] });
}

export function keepFocusThroughDownloads() {
  window.addEventListener(
    "click",
    ({ target }) => {
      const pressed = target instanceof Element && target.closest("button");
      if (pressed) holdFocusNear(pressed);
    },
    { capture: true },
  );
}
