// One tile per recorded channel, and a fault has a sign as well as a colour. Where tiles are too
// small for names, the faulty electrodes are listed above them.

import { append, setText } from "./dom.js";
import { short } from "./theme.js";

const SIGNS = { bad: "✕", missing: "?", railed: "▲", flat: "—", noisy: "✱", mains: "~" };
const TILE = { leastPixels: 38, letterPixels: 6.5 };
const MOST_PIXELS_OF_NAMED_TILES = 80 * TILE.leastPixels;

/** What the engine has found, and holds triggers for, comes before the last second's verdict. */
function stateOf(measured, found) {
  if (!found || measured === "AUXILIARY") {
    return measured.toLowerCase();
  }
  return found in SIGNS ? found : "bad";
}

export class QualityCard {
  #card;
  #labels;
  #shownBy;
  #faults = null;
  #tiles;
  #names;
  #listed = "";

  /** A click on an electrode calls `choose` with its channel, if it has one, and `onElectrode`. */
  constructor(deck, setup, choose, onElectrode) {
    this.#card = deck.add("Quality", { title: "Signal quality" });
    this.#labels = setup.recorded.map(({ label }) => label);
    this.#shownBy = setup.recorded.map(({ channel }) => channel);
    const letters = 1 + Math.max(...this.#labels.map(({ length }) => length));
    const tilePixels = Math.max(TILE.leastPixels, letters * TILE.letterPixels);
    const dense = this.#labels.length * tilePixels > MOST_PIXELS_OF_NAMED_TILES;
    const button = (channel) => {
      const element = Object.assign(document.createElement("button"), { tabIndex: -1 });
      if (this.#shownBy[channel] >= 0) {
        element.addEventListener("click", () => choose(this.#shownBy[channel]));
      }
      element.addEventListener("click", () => onElectrode(this.#labels[channel]));
      return element;
    };
    this.#faults = dense ? append(this.#card.body, "div", "faults") : null;
    this.#tiles = this.#labels.map((_, channel) => button(channel));
    this.#names = this.#labels.map((_, channel) => button(channel));
    const grid = append(this.#card.body, "div", dense ? "tiles dense" : "tiles");
    grid.style.setProperty("--named-tile", `${tilePixels}px`);
    grid.append(...this.#tiles);
  }

  /** An old verdict is none: unless the signal is live, every electrode is unknown. */
  show({ quality, channel: chosen, health: { badElectrodes } }, live) {
    const found = new Map(Object.entries(badElectrodes));
    const states = quality.map(({ state }, channel) =>
      live ? stateOf(state, found.get(this.#labels[channel])) : "unknown");
    quality.forEach(({ rmsMicrovolts, mainsMicrovolts }, channel) => {
      const [state, label] = [states[channel], this.#labels[channel]];
      const [tile, name] = [this.#tiles[channel], this.#names[channel]];
      const figures = `, ${short(rmsMicrovolts)} µV RMS, mains ${short(mainsMicrovolts)} µV`;
      setText(tile, (SIGNS[state] ?? "") + (this.#faults ? "" : label));
      setText(name, label);
      tile.className = name.className = this.#shownBy[channel] === chosen ? `${state} chosen` : state;
      tile.title = name.title = `${label}: ${state}${live && rmsMicrovolts !== null ? figures : ""}`;
    });
    const groups = [...new Set([...Object.keys(SIGNS), ...states])]
      .map((state) => [state, [...states.keys()].filter((channel) => states[channel] === state)])
      .filter(([, channels]) => channels.length > 0);
    const faulty = groups.filter(([state]) => state in SIGNS);
    this.#card.setSummary(groups.map(([state, { length }]) => `${length} ${state}`).join(" · "));
    this.#card.setAlert(faulty.length > 0);
    if (this.#faults) {
      this.#list(faulty, states.includes("good") ? "No electrode has a fault." : "No verdict.");
    }
  }

  #list(faulty, otherwise) {
    const content = JSON.stringify([faulty, otherwise]);
    if (content === this.#listed) {
      return;
    }
    this.#listed = content;
    const parts = faulty.flatMap(([state, channels]) => [
      Object.assign(document.createElement("b"), { textContent: `${SIGNS[state]} ${state}` }),
      ...(channels.length === this.#labels.length
        ? ["every electrode"]
        : channels.map((channel) => this.#names[channel])),
    ]);
    this.#faults.replaceChildren(...(parts.length ? parts : [otherwise]));
  }
}
