// Keeps asking for the run's status, and says so as soon as the last one is too old to trust.

import { getStatus } from "./api.js";

const INTERVAL_MS = 500;
const PATIENCE_MS = 2000;

export class StatusPoll {
  /** Null while the state of the run is not known. */
  latest = null;
  #listeners = [];
  #answeredAt = 0;
  #outdated = false;
  #wake = () => {};

  /** A listener gets each status, or null. One that throws does not keep it from the others. */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /** Asks at once. An answer that is under way may predate a command, so another follows it. */
  refresh() {
    this.#outdated = true;
    this.#wake();
  }

  async follow(chosenChannel) {
    // The timers of a hidden tab may have slept for a minute.
    document.addEventListener("visibilitychange", () => {
      if (Date.now() - this.#answeredAt > PATIENCE_MS) {
        this.#publish(null);
      }
      this.refresh();
    });
    for (;;) {
      this.#outdated = false;
      const patience = setTimeout(() => this.#publish(null), PATIENCE_MS);
      const channel = chosenChannel();
      const status = await getStatus(channel).catch(() => null);
      clearTimeout(patience);
      this.#answeredAt = Date.now();
      this.#publish(status && { ...status, channel });
      if (!this.#outdated) {
        await new Promise((resolve) => {
          this.#wake = resolve;
          setTimeout(resolve, INTERVAL_MS);
        });
      }
    }
  }

  #publish(status) {
    this.latest = status;
    for (const listener of this.#listeners) {
      try {
        listener(status);
      } catch (bug) {
        reportError(bug);
      }
    }
  }
}
