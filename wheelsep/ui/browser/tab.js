// @ts-check
// The browser's half of the conversation with a session. `work/messages.py` is the other half.
import { isOnPageOf, theAddress } from "./address.js";
import { HistoryCopy } from "./history_copy.js";
import { newId } from "./memory.js";
import { theOutbox } from "./outbox.js";
import { theShelf } from "./shelf.js";
import { Shelving } from "./shelving.js";

/** @typedef {import("./types.js").Report} Report */

const [FIRST_RETRY_MILLISECONDS, LONGEST_RETRY_MILLISECONDS] = [5000, 40_000];
const [LULL_MILLISECONDS, LONGEST_PAGE_CHANGE_MILLISECONDS] = [800, 10_000];
// A message or a report that is bigger is not left to be repeated with every rerun.
const MOST_REPEATED_CHARACTERS = 60_000;

export class Tab {
  history = new HistoryCopy();
  /** @type {Report | null} */
  report = null;
  /** @type {((message: object) => void) | null} */
  #send = null;
  #outbox = theOutbox();
  #needsRestoring = false;
  // Whether this page has been in step with a session. Its address then tells a new one nothing.
  #hasFollowed = false;
  #sentListing = "";
  #isRepeatingMuch = false;
  #opened = "";
  #timer = 0;
  #leftPageAt = -Infinity;
  #patience = FIRST_RETRY_MILLISECONDS;

  /** @param {(text: string, isProblem?: boolean) => void} say */
  constructor(say) {
    this.say = say;
    this.shelving = new Shelving(this.history.listed("shelved"), say);
    this.#outbox.listeners.add(() => this.post());
    theShelf().listeners.add(() => this.#postSoon());
    const rescue = () => this.shelving.rescue(this.history.present?.title || "Drawing");
    window.addEventListener("pagehide", rescue);
    document.addEventListener("visibilitychange", () => document.hidden && rescue());
    const notePageChange = (/** @type {MouseEvent} */ { target, ctrlKey, metaKey, shiftKey }) => {
      const link = target instanceof Element && target.closest('a[data-testid="stPageLink-NavLink"]');
      if (link && !(ctrlKey || metaKey || shiftKey) && link.getAttribute("href") !== this.report?.path) this.#leftPageAt = performance.now();
    };
    window.addEventListener("click", notePageChange, { capture: true });
    // After a restart Streamlit waits for a message to start a session, and would drop the user's first click.
    const app = document.querySelector("[data-test-connection-state]");
    const wake = () => app?.getAttribute("data-test-connection-state") === "CONNECTED" && this.post();
    if (app) new MutationObserver(wake).observe(app, { attributeFilter: ["data-test-connection-state"] });
    // A page that the browser has kept alive for Back knows nothing of what the tab did since.
    window.addEventListener("pageshow", (event) => event.persisted && location.reload());
  }

  /** Whether the session has this tab's history and all its requests. */
  get isSettled() {
    return !this.#needsRestoring && !this.#outbox.requests.length;
  }

  /**
   * @param {Report} report
   * @param {(message: object) => void} send
   * @param {boolean} isNewChannel  A message that went through an earlier page's component may be lost.
   */
  hear(report, send, isNewChannel) {
    const isNewSession = report.session !== this.report?.session;
    [this.report, this.#send] = [report, send];
    if (isNewChannel) this.#leftPageAt = -Infinity;
    theAddress().meet(report.session);
    if (isNewSession) {
      this.#outbox.forgetAnswered();
      this.#needsRestoring = this.history.outline !== null;
      this.#sentListing = JSON.stringify({ others: [], gone: [], names: [] });
    }
    if (report.restored) this.#needsRestoring = false;
    if (this.#needsRestoring) return void ((isNewSession || isNewChannel) && this.post());

    const isArrival = !this.#hasFollowed;
    this.#hasFollowed = true;
    this.history.follow(report);
    this.#outbox.acknowledge(report.applied);
    this.shelving.follow(this.history.listed("shelved"));
    if (this.isSettled) this.shelving.dropRescue(Boolean(report.news?.isProblem));
    theAddress().follow(report, this.history.present?.graph ?? "");
    if (isArrival && this.history.present?.source === "link") this.shelving.recognise(this.history.present);
    this.#patience = FIRST_RETRY_MILLISECONDS;
    this.#isRepeatingMuch ||= report.states.reduce((sum, { file }) => sum + file.length + 200, 0) > MOST_REPEATED_CHARACTERS;
    if (report.wanted && report.wanted !== this.#opened && !this.shelving.open(report.wanted)) this.say("That graph is no longer on your shelf.", true);
    this.#opened = report.wanted;
    if (!this.isSettled && (isNewSession || isNewChannel)) this.post();
    else if (isNewSession) this.post(false);
    else this.#postSoon();
  }

  #postSoon() {
    if (!this.isSettled) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      // The rerun that follows a message would close a dialog of Streamlit's.
      if (document.querySelector("[role=dialog]")) this.#postSoon();
      else this.post(false);
    }, LULL_MILLISECONDS);
  }

  /** @param {boolean} always  Otherwise only if the session has something to learn. */
  post(always = true) {
    const shelf = this.shelving.listing();
    const listing = JSON.stringify(shelf);
    if (!this.report || !(always || this.#isRepeatingMuch || listing !== this.#sentListing)) return;
    const earlier = this.#needsRestoring ? { earlier: this.history.whole(), wasOpen: this.#hasFollowed } : {};
    const message = { id: newId(), session: this.report.session, has: [...this.history.states.keys()], shelf, requests: [...this.#outbox.requests], ...earlier };
    // A message would rerun the page that the user is leaving, and so call the change of page off.
    if (isOnPageOf(this.report) && performance.now() > this.#leftPageAt + LONGEST_PAGE_CHANGE_MILLISECONDS) {
      this.#sentListing = listing;
      this.#isRepeatingMuch = !this.isSettled && JSON.stringify(message).length > MOST_REPEATED_CHARACTERS;
      this.#send?.(message);
    }
    clearTimeout(this.#timer);
    if (this.isSettled) return;
    // Streamlit drops a message that is sent while the connection is down.
    this.#timer = setTimeout(() => {
      this.#patience = Math.min(2 * this.#patience, LONGEST_RETRY_MILLISECONDS);
      if (!this.isSettled) this.post();
    }, this.#patience);
  }
}
