// One tile per channel. A fault has a sign as well as a colour.

import { append, byId, setText } from "./dom.js";
import { short } from "./theme.js";

const SIGNS = { missing: "?", railed: "▲", flat: "—", noisy: "✱", mains: "~" };
const MOST_LABELLED_TILES = 80;
const MOST_NAMED_FAULTS = 4;

function describe(name, labels) {
  const named = SIGNS[name] && labels.length <= MOST_NAMED_FAULTS;
  return named ? `${name}: ${labels.join(", ")}` : `${labels.length} ${name}`;
}

export class QualityTiles {
  constructor(setup, choose) {
    this.labels = setup.channels.map(({ label }) => label);
    this.dense = this.labels.length > MOST_LABELLED_TILES;
    byId("quality").classList.toggle("dense", this.dense);
    this.tiles = this.labels.map((_, channel) => {
      const tile = append(byId("quality"), "button");
      tile.tabIndex = -1;
      tile.addEventListener("click", () => choose(channel));
      return tile;
    });
  }

  show(qualities, chosen) {
    const byState = new Map();
    qualities.forEach(({ state, rmsMicrovolts, mainsMicrovolts }, channel) => {
      const name = state.toLowerCase();
      const label = this.labels[channel];
      const tile = this.tiles[channel];
      byState.set(name, [...(byState.get(name) ?? []), label]);
      setText(tile, (SIGNS[name] ?? "") + (this.dense ? "" : label));
      tile.className = channel === chosen ? `${name} chosen` : name;
      tile.title =
        `${label}: ${name}, ${short(rmsMicrovolts)} µV RMS, mains ${short(mainsMicrovolts)} µV`;
    });
    const parts = [...byState].sort().map(([name, labels]) => describe(name, labels));
    setText(byId("quality-summary"), parts.join(" · "));
  }
}
