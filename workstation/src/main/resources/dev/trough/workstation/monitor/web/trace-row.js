// One plot against time, whose scale follows its first line unless it is fixed.

import { annotate, drawTriggerLines, hatchLostSamples, shadeWindows } from "./annotations.js";
import { AutoRange } from "./auto-range.js";
import { byId } from "./dom.js";
import { axis, createPlot } from "./plot.js";
import { GUTTER, short } from "./theme.js";

const HEADROOM = 1.12;
const USUAL_BACKGROUND = [shadeWindows, hatchLostSamples, drawTriggerLines];

export class TraceRow {
  #auto = new AutoRange();
  #limit = 1;
  #timeline = null;

  /** Each of `behind` draws under the lines, and `decorate` over them. */
  constructor(id, { unit, series, decorate, behind = USUAL_BACKGROUND, isBottom = false }) {
    const overlay = (draw) => (plot) => {
      if (this.#timeline) {
        annotate(plot, (area) => draw(area, this.#timeline));
      }
    };
    const lowest = () => (isBottom ? 0 : -this.#limit);
    const seconds = (_, ticks) => ticks.map((tick) => (tick < 0 ? "" : short(tick, 8)));
    this.plot = createPlot(byId(id), {
      padding: [3, GUTTER.right, isBottom ? 0 : 3, 0],
      scales: {
        x: { time: false },
        y: { range: () => [HEADROOM * lowest(), HEADROOM * this.#limit] },
      },
      axes: [
        isBottom
          ? axis({ size: 20, space: 70, values: seconds })
          : axis({ size: 0, space: 70, values: () => [] }),
        axis({
          label: unit,
          size: GUTTER.left - axis().labelSize,
          splits: () => [lowest(), (lowest() + this.#limit) / 2, this.#limit],
          values: (_, ticks) => ticks.map((tick) => short(tick)),
        }),
      ],
      series: [{}, ...series],
      hooks: {
        drawAxes: behind.map(overlay),
        draw: [overlay(decorate)],
      },
    });
  }

  show(timeline, times, series, fixedLimit) {
    const peak = series[0].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    this.#limit = fixedLimit || this.#auto.follow(peak / HEADROOM);
    this.#timeline = timeline;
    this.plot.setData([times, ...series]);
    return this.#limit;
  }
}
