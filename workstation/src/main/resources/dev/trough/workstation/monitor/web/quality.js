// One tile per channel. A fault has a sign as well as a colour.

import { append, byId, setText } from "./dom.js";
import { short } from "./theme.js";

const SIGNS = { missing: "?", railed: "▲", flat: "—", noisy: "✱", mains: "~" };

export class QualityTiles {
  constructor(setup, choose) {
    this.labels = setup.channels.map(({ label }) => label);
    this.tiles = this.labels.map((label, channel) => {
      const tile = append(byId("quality"), "button", "", label);
      tile.tabIndex = -1;
      tile.addEventListener("click", () => choose(channel));
      return tile;
    });
  }

  show(qualities, chosen) {
    const counts = new Map();
    qualities.forEach(({ state, rmsMicrovolts, mainsMicrovolts }, channel) => {
      const name = state.toLowerCase();
      const label = this.labels[channel];
      const tile = this.tiles[channel];
      counts.set(name, (counts.get(name) ?? 0) + 1);
      setText(tile, (SIGNS[name] ?? "") + label);
      tile.className = channel === chosen ? `${name} chosen` : name;
      tile.title =
        `${label}: ${name}, ${short(rmsMicrovolts)} µV RMS, mains ${short(mainsMicrovolts)} µV`;
    });
    const parts = [...counts].sort().map(([name, count]) => `${SIGNS[name] ?? ""} ${count} ${name}`);
    setText(byId("quality-summary"), parts.join(" · ").trim());
  }
}
