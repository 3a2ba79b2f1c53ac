// @ts-check

const MOST_ROOM_ABOVE = 300;

/**
 * Let an element end at the bottom of the window, whatever the page has put above it.
 * @param {HTMLElement} element  Its sheet subtracts `--above` from the window's height.
 */
export function fillWindow(element) {
  const page = document.querySelector('[data-testid="stMainBlockContainer"]');
  if (!page) return;
  const observer = new ResizeObserver(() => {
    if (!element.isConnected) return observer.disconnect();
    if (element.classList.contains("presenting")) return;
    const above = element.getBoundingClientRect().top - page.getBoundingClientRect().top;
    requestAnimationFrame(() => element.style.setProperty("--above", `${Math.min(above, MOST_ROOM_ABOVE) + 8}px`));
  });
  observer.observe(page);
  // A line that wraps above it need not change the page's size.
  observer.observe(element);
}
