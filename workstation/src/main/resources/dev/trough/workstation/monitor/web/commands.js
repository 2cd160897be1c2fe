// Sends commands, and tells only what is known of each: done, refused, waiting or uncertain.

import { post, Refused } from "./api.js";
import { sleep } from "./dom.js";
import { notify, withdraw } from "./notices.js";

const SLOW_MS = 1000;
const RETRY_MS = 300;

/** Browsers open six connections to a server. Two poll, and one stays free for disarming. */
const MOST_WAITING = 3;

export class Commands {
  #poll;
  #waiting = 0;
  #sent = 0;
  #halting = new Set();

  constructor(poll) {
    this.#poll = poll;
  }

  isHalting(route) {
    return this.#halting.has(route);
  }

  /**
   * `name` stands for the command in notices. Success needs none where the page shows the state
   * that results, unless `announce` is set. Resolves to false if the run surely did not take it.
   */
  async send(name, route, body, { announce = false } = {}) {
    if (this.#waiting === MOST_WAITING) {
      notify(route, "warning", `${name}: not sent, as earlier commands have no answer yet`);
      return false;
    }
    this.#waiting++;
    const taken = await this.#report(name, route, post(route, body), announce);
    this.#waiting--;
    return taken;
  }

  /**
   * For what stops stimulation. Each press is sent at once, and one of them is repeated until the
   * run answers or is gone.
   */
  async halt(name, route, body) {
    const attempt = (anyRun) => post(route, body, { anyRun });
    const insist = async (failure) => {
      if (failure instanceof Refused) {
        throw failure;
      }
      await sleep(RETRY_MS);
      return attempt(false).catch(insist);
    };
    if (this.isHalting(route)) {
      attempt(true).catch(() => {});
      return;
    }
    this.#halting.add(route);
    await this.#report(name, route, attempt(true).catch(insist), false);
    this.#halting.delete(route);
  }

  async #report(name, route, answer, announce) {
    const own = ++this.#sent;
    const slow = setTimeout(() => notify(own, "pending", `${name}: no answer yet`), SLOW_MS);
    withdraw(route);
    try {
      const { ok, message } = await answer;
      if (announce || !ok) {
        notify(route, ok ? "plain" : "warning", message);
      }
      return true;
    } catch (failure) {
      const refused = failure instanceof Refused;
      const verdict = refused ? "not done" : "not known whether it was done";
      const reason = failure instanceof TypeError ? "no connection" : failure.message;
      notify(route, "warning", `${name}: ${verdict} (${reason})`);
      return !refused;
    } finally {
      clearTimeout(slow);
      withdraw(own);
      this.#poll.refresh();
    }
  }
}
