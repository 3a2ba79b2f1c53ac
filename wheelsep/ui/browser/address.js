// @ts-check
// The address bar. The server says which instance and choices it holds, and the player adds its step and view.
import { oneForTheTab } from "./memory.js";
import { theOutbox } from "./outbox.js";

/**
 * @typedef {import("./types.js").Report} Report
 * @typedef {{screen: string, isShown: () => boolean, step: () => Record<string, string>, arrive: () => void}} Stepper
 *   A player, the screen that its lesson belongs to, and its parameters. `arrive` makes it follow `arrival`.
 */

// The last three are the numbers of released links, which are read but no longer written.
const STEP_PARAMETERS = ["at", "alternative", "predict", "every", "algorithm", "stage", "step", "part"];
// Streamlit reads these itself.
const HOST_PARAMETERS = ["embed", "embed_options"];
const RETRY_MILLISECONDS = 400;

/** @param {string[]} names */
function parametersNow(names) {
  return [...new URLSearchParams(location.search)].filter(([name]) => names.includes(name));
}

function endOfPath() {
  return decodeURIComponent(location.pathname.split("/").at(-1) ?? "");
}

/**
 * After Back, the address names another page than the one that is still on show.
 * @param {Report} report
 */
export function isOnPageOf({ path, paths }) {
  return path === (paths.includes(endOfPath()) ? endOfPath() : "");
}

class Address {
  /** @type {Stepper | null} */
  stepper = null;
  /** @type {{path: string, step: Record<string, string>, isReached: boolean} | null} */
  #arrival = null;
  /** @type {{report: Report, graph: string} | null} Null while the server has not caught up with the address. */
  #written = null;
  /** @type {Report | null} */
  #last = null;
  #session = "";
  #retry = 0;

  constructor() {
    // Before it changes page, Streamlit adds the old page without its parameters, where Back would then lead.
    const addEntry = history.pushState.bind(history);
    history.pushState = (state, title, url) => {
      if (state?.page !== undefined || new URL(url ?? "", location.href).pathname !== location.pathname) addEntry(state, title, url);
    };
    window.addEventListener("popstate", () => this.#return());
    // From the user's first move on, the address follows the player, and no longer the other way round.
    for (const type of ["pointerdown", "keydown"]) window.addEventListener(type, () => this.moved(), { capture: true });
    this.#arrive();
  }

  /** The step that the address named when the user came to this page by a link, a reload or Back. */
  get arrival() {
    return this.#arrival?.path === location.pathname ? this.#arrival : null;
  }

  #arrive() {
    this.#arrival = { path: location.pathname, step: Object.fromEntries(parametersNow(STEP_PARAMETERS)), isReached: false };
    this.#written = this.#last = null;
  }

  #return() {
    this.#arrive();
    theOutbox().add({ kind: "return", page: history.state?.page ?? endOfPath(), graph: history.state?.graph ?? "", address: location.search });
    if (this.stepper?.isShown()) this.stepper.arrive();
  }

  /**
   * A new session under an open page, as after a restart of the server, starts from the address.
   * @param {string} session
   */
  meet(session) {
    if (this.#session && this.#session !== session) this.#arrive();
    this.#session = session;
  }

  moved() {
    if (this.#arrival?.isReached) this.#arrival = null;
  }

  /** The player's parameters, or those of the address while no player has taken them. */
  step(screen = this.#written?.report.screen) {
    const { stepper } = this;
    return stepper?.isShown() && stepper.screen === screen ? stepper.step() : (this.arrival?.step ?? {});
  }

  /**
   * @param {Report} report
   * @param {string} graph  The id of the open graph, to which Back will return.
   */
  follow(report, graph) {
    if (theOutbox().requests.some(({ kind }) => kind === "return") || !isOnPageOf(report)) return;
    const isNewScreen = this.#last?.path === report.path && this.#last.screen !== report.screen;
    if (isNewScreen) this.#arrival = null;
    [this.#written, this.#last] = [{ report, graph }, report];
    this.#write(isNewScreen);
  }

  /** A player of the next screen must not put its step into the last screen's address. */
  followStepper() {
    if (this.stepper?.screen === this.#written?.report.screen) this.#write(false);
  }

  /** @param {boolean} isNewScreen */
  #write(isNewScreen) {
    clearTimeout(this.#retry);
    if (!this.#written || !isOnPageOf(this.#written.report)) return;
    const { report, graph } = this.#written;
    const query = new URLSearchParams([...new URLSearchParams(report.address), ...Object.entries(this.step()), ...parametersNow(HOST_PARAMETERS)]);
    const [url, state] = [`${location.pathname}?${query}`, { page: report.path, graph: report.showsInstance ? graph : "" }];
    try {
      if (isNewScreen) history.pushState(state, "", url);
      else if (url !== location.pathname + location.search || history.state?.graph !== state.graph) history.replaceState(state, "", url);
    } catch {
      // Safari limits how often the address may change.
      this.#retry = setTimeout(() => this.#write(isNewScreen), RETRY_MILLISECONDS);
    }
  }
}

export function theAddress() {
  return oneForTheTab("address", () => new Address());
}
