// The button that marks an electrode bad, or good again: that of the chosen channel, or the one
// whose tile was clicked last, which may be a reference that has no trace.

import { byId, setText } from "./dom.js";
import { isMarkedBad } from "./health.js";

export class BadChannelButton {
  #poll;
  #recorded;
  #label = "";

  constructor(poll, setup, { commands, confirmation }) {
    this.#poll = poll;
    this.#recorded = setup.recorded;
    byId("bad").addEventListener("click", () => {
      const label = this.#label;
      const send = (bad, { clockMicros }) =>
        commands.send(`Marking ${label}`, "channel", { label, bad, seenMicros: clockMicros }, {
          announce: true,
        });
      if (!isMarkedBad(poll.latest.health, label)) {
        send(true, {});
        return;
      }
      const effect = poll.latest.health.triggers.rule ? " Triggers that it holds may fire." : "";
      confirmation.ask({
        question: `Use ${label} again?${effect}`,
        yes: "Mark good",
        stillApplies: (health) => isMarkedBad(health, label),
        action: (status) => send(false, status),
      });
    });
    poll.listen(() => this.#show());
  }

  aimAt(label) {
    this.#label = label;
    this.#show();
  }

  followChannel(chosen) {
    this.aimAt(this.#recorded.find(({ channel }) => channel === chosen)?.label ?? "");
  }

  #show() {
    const health = this.#poll.latest?.health;
    const verdict = health && isMarkedBad(health, this.#label) ? "good…" : "bad";
    setText(byId("bad"), `Mark ${this.#label} ${verdict}`);
    byId("bad").disabled = !health || !this.#label || health.link === "ENDED";
  }
}
