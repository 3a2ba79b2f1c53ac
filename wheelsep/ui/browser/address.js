// @ts-check
// A bad link starts a new session, so the work that the tab had open is remembered here.

const LAST_ADDRESS = "wheelsep:address";

// Streamlit adds a history entry at each change of parameters. Back should change page instead.
const addEntry = history.pushState.bind(history);
history.pushState = (state, title, url) => {
  if (new URL(url ?? "", location.href).pathname === location.pathname) history.replaceState(state, title, url);
  else addEntry(state, title, url);
};

/**
 * @param {{data: {address: string | null}, setTriggerValue: (name: string, value: unknown) => void}} component
 */
export default function rememberAddress({ data, setTriggerValue }) {
  try {
    const earlier = sessionStorage.getItem(LAST_ADDRESS);
    if (data.address !== null) sessionStorage.setItem(LAST_ADDRESS, data.address);
    else if (earlier) setTriggerValue("earlier", earlier);
  } catch {
    // Without storage, the browser's Back button still leads to the work.
  }
}
