// The column of cards. Each has a tab that opens and closes it. Those opened last come first for
// the room that there is, so none lies below the window.

import { append, byId, setText } from "./dom.js";

/** A cookie, unlike local storage, is shared by all ports, and each run may have another port. */
const COOKIE = "trough-cards";
const COOKIE_SECONDS = 365 * 24 * 3600;
const MOST_REMEMBERED = 40;

/** Where there is this card, it is what the page was opened for. */
const LEADING = "Set-up check";

/** Whether each card is wanted, by its name; the latest choice comes first. */
function recall() {
  try {
    const stored = document.cookie.match(`(?:^|; )${COOKIE}=([^;]*)`)[1];
    return new Map(JSON.parse(decodeURIComponent(stored)));
  } catch {
    return new Map();
  }
}

function remember(choices) {
  const stored = encodeURIComponent(JSON.stringify([...choices].slice(0, MOST_REMEMBERED)));
  document.cookie = `${COOKIE}=${stored}; max-age=${COOKIE_SECONDS}; samesite=strict`;
}

class Card {
  constructor(name, title) {
    this.name = name;
    this.tab = append(byId("tabs"), "button", "", name);
    this.section = append(byId("cards"), "section", "card");
    this.section.dataset.card = this.tab.dataset.card = name;
    const heading = append(this.section, "h2");
    append(heading, "b", "", title);
    this.summary = append(heading, "span");
    this.body = append(this.section, "div");
  }

  get open() {
    return !this.section.hidden;
  }

  set open(isOpen) {
    this.section.hidden = !isOpen;
    this.tab.setAttribute("aria-pressed", isOpen);
  }

  setSummary(text) {
    setText(this.summary, text);
    this.summary.title = text;
  }

  /** It shows on the tab, so a closed card hides no trouble. */
  setAlert(isOn) {
    this.tab.classList.toggle("alert", isOn);
  }
}

export class Deck {
  #cards = [];
  #choices = recall();
  #added = false;
  #redraw;

  /** A closed card has no size to draw in, so `redraw` is called when one has opened. */
  constructor(redraw) {
    this.#redraw = redraw;
    new ResizeObserver(() => this.#fit()).observe(document.querySelector("main"));
  }

  /** The name goes on the tab. Two narrow cards share a row. Draw into the card's `body`. */
  add(name, { title = name, narrow = false } = {}) {
    const card = new Card(name, title);
    card.section.classList.toggle("narrow", narrow);
    card.tab.addEventListener("click", () => this.#toggle(card));
    this.#cards.push(card);
    this.#added = true;
    return card;
  }

  /** Call once the cards have been filled, as they may have grown. */
  settle() {
    if (this.#added || this.#overflows()) {
      this.#added = false;
      this.#fit();
    }
  }

  #overflows() {
    return byId("cards").scrollHeight > byId("cards").clientHeight;
  }

  #toggle(card) {
    const opening = !card.open;
    // Closing one card must not bring up others that had no room.
    const others = this.#byPreference()
      .filter((other) => other !== card && (other.open || !opening))
      .map(({ name, open }) => [name, open]);
    const latest = new Map([[card.name, opening], ...others]);
    this.#choices = new Map([...latest, ...this.#choices, ...latest]);
    remember(this.#choices);
    this.#fit();
  }

  #byPreference() {
    const names = [LEADING, ...this.#choices.keys()];
    const rank = ({ name }) => (names.includes(name) ? names.indexOf(name) : names.length);
    return this.#cards.toSorted((a, b) => rank(a) - rank(b));
  }

  /** The first card stays open even where it has to scroll. */
  #fit() {
    const closed = this.#cards.filter(({ open }) => !open);
    this.#cards.forEach((card) => (card.open = false));
    this.#byPreference()
      .filter(({ name }) => this.#choices.get(name) ?? true)
      .forEach((card, place) => {
        card.open = true;
        card.open = place === 0 || !this.#overflows();
      });
    if (closed.some(({ open }) => open)) {
      this.#redraw();
    }
  }
}
