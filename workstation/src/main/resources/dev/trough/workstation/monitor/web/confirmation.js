// The second step of a command that must be deliberate. It is not modal, so Disarm stays in reach.
// Its yes is neither under the pointer nor in focus: no double click and no typed text can give it.

import { byId, setText } from "./dom.js";

const OPEN_MS = 15000;
const OWN_KEYS = ["Tab", "Shift", "Enter", " "];

export class Confirmation {
  #box = byId("confirmation");
  #request = null;
  #timer = 0;

  constructor(poll) {
    byId("confirm").addEventListener("click", ({ detail }) => {
      // In a narrow window it can open under the button that asked.
      if (detail > 1) {
        return;
      }
      const request = this.#request;
      this.close();
      request?.action(poll.latest);
    });
    byId("cancel").addEventListener("click", () => this.close());
    const closeUnless = (type, belongs) =>
      document.addEventListener(type, (event) => belongs(event) || this.close(), true);
    closeUnless("keydown", ({ key }) => OWN_KEYS.includes(key));
    closeUnless("pointerdown", ({ target }) => this.#box.contains(target));
    poll.listen((status) => {
      if (!status || !this.#request?.stillApplies(status.health)) {
        this.close();
      }
    });
  }

  /** `action` gets the latest status. The question goes away once it no longer applies. */
  ask({ question, yes, stillApplies, action }) {
    this.close();
    this.#request = { stillApplies, action };
    setText(byId("question"), question);
    setText(byId("confirm"), yes);
    this.#box.hidden = false;
    byId("cancel").focus();
    this.#timer = setTimeout(() => this.close(), OPEN_MS);
  }

  close() {
    clearTimeout(this.#timer);
    this.#request = null;
    if (this.#box.contains(document.activeElement)) {
      document.activeElement.blur();
    }
    this.#box.hidden = true;
  }
}
