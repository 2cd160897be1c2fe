// The signal that triggers follow, on the time axis of the other traces, and each gate's verdict.

import { drawTriggerArrows, drawTriggerLines } from "./annotations.js";
import { getTriggerSignal } from "./api.js";
import { append, byId, setText } from "./dom.js";
import { line } from "./plot.js";
import { colours, short } from "./theme.js";
import { TraceRow } from "./trace-row.js";

const KEPT_SECONDS = 32;

/** Points come closer than this, so a longer step is a stretch that was never fetched. */
const HOLE_SECONDS = 0.1;
const STRIP_PIXELS = 4;

/** An end that is infinite, or not known yet, comes as null. */
function describe({ key, unit, value, least, most }) {
  const figure = (number) => short(number ?? NaN, 2);
  const wanted = [least !== null && `≥ ${figure(least)}`, most !== null && `≤ ${figure(most)}`];
  const range = wanted.filter(Boolean).join(", ");
  return `${key} ${figure(value)}${unit && ` ${unit}`}${range && ` (${range})`}`;
}

export class TriggerSignal {
  #points = [];
  #shown = [];
  #gates = [];
  #row = new TraceRow("trigger-signal", {
    unit: "µV",
    series: [line(`${colours.eeg}90`), line(colours.delta, { width: 1.5 })],
    behind: [drawTriggerLines],
    decorate: (area, timeline) => {
      this.#drawOpenStretches(area);
      drawTriggerArrows(area, timeline);
    },
  });

  async update() {
    if (byId("loop").hidden) {
      return;
    }
    const last = this.#points.at(-1)?.seconds ?? 0;
    const { points, gates } = await getTriggerSignal(Math.floor(1000 * last));
    const fresh = points.filter(({ seconds }) => seconds > last);
    if (fresh[0]?.seconds > last + HOLE_SECONDS) {
      fresh.unshift({ seconds: last + HOLE_SECONDS, microvolts: null, bandMicrovolts: null });
    }
    const all = this.#points.concat(fresh);
    this.#points = all.filter(({ seconds }) => seconds > all.at(-1).seconds - KEPT_SECONDS);
    this.#gates = gates;
  }

  show(timeline) {
    if (byId("loop").hidden) {
      return;
    }
    const [from, to] = [timeline.first * timeline.columnSeconds, timeline.endSeconds];
    this.#shown = this.#points.filter(({ seconds }) => seconds > from && seconds < to);
    const column = (name) => this.#shown.map((point) => point[name]);
    const measured = column("microvolts").filter((value) => value !== null);
    const offset = measured.reduce((sum, value) => sum + value, 0) / measured.length;
    const signal = column("microvolts").map((value) => (value === null ? null : value - offset));
    const series = [signal, column("bandMicrovolts")].map((values) => [null, ...values, null]);
    this.#row.show(timeline, [from, ...column("seconds"), to], series, 0);
    this.#showGates();
  }

  #showGates() {
    const list = byId("gates");
    this.#gates.forEach((gate, index) => {
      const item = list.children[index] ?? append(list, "li");
      setText(item, describe(gate));
      item.className = gate.closedBecause ? "closed" : "open";
      item.title = gate.closedBecause ? `Closed: ${gate.closedBecause}` : "Open";
    });
  }

  #drawOpenStretches({ pen, height, x }) {
    pen.fillStyle = colours.gamma;
    pen.beginPath();
    this.#shown.forEach(({ seconds, open }, index) => {
      const left = x(this.#shown[index - 1]?.seconds ?? seconds);
      if (open) {
        pen.rect(left, height - STRIP_PIXELS, x(seconds) - left, STRIP_PIXELS);
      }
    });
    pen.fill();
  }
}
