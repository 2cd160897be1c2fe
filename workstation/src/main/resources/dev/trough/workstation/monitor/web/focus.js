// The chosen channel: EEG, delta, gamma and MSS, one above the other on one time axis.

import {
  drawMarkers, drawTriggerArrows, drawTroughs, labelHoles, shadeDelay,
} from "./annotations.js";
import { byId, setText } from "./dom.js";
import { line } from "./plot.js";
import { colours } from "./theme.js";
import { SIGNAL } from "./timeline.js";
import { TraceRow } from "./trace-row.js";

/** With a fixed scale, gamma is shown this much larger than the EEG. */
const GAMMA_GAIN = 5;
const TROUGH_WEIGHT = 0.25;

export function mssLimit(eegMicrovolts) {
  return TROUGH_WEIGHT * (eegMicrovolts / GAMMA_GAIN) ** 2;
}

/** Two points per column, the one nearer the last point first, so that slopes stay thin. */
function trace(timeline, signal, shape = (value) => value) {
  const points = [];
  let last = 0;
  for (let column = timeline.first; column < timeline.end; column++) {
    const low = shape(timeline.chosen.min(column, signal));
    const high = shape(timeline.chosen.max(column, signal));
    if (Number.isFinite(low + high)) {
      const rising = Math.abs(low - last) < Math.abs(high - last);
      last = rising ? high : low;
      points.push(rising ? low : high, last);
    } else {
      points.push(null, null);
    }
  }
  return points;
}

export class Focus {
  constructor(setup) {
    this.setup = setup;
    setText(byId("delta-band"), `${setup.delta.lowHz}–${setup.delta.highHz} Hz`);
    setText(byId("gamma-band"), `${setup.gamma.lowHz}–${setup.gamma.highHz} Hz`);
    setText(byId("delay"), `${Math.round(1000 * setup.delaySeconds)} ms`);
    byId("delay-key").hidden = setup.delaySeconds === 0;
    const delayed = (area, timeline) => {
      drawMarkers(area, timeline, false);
      shadeDelay(area, timeline);
    };
    const envelope = line(colours.gamma, { width: 1.5 });
    this.eeg = new TraceRow("eeg", {
      unit: "µV",
      series: [line(colours.eeg)],
      decorate: (area, timeline) => {
        labelHoles(area, timeline, this.markedBad);
        drawTriggerArrows(area, timeline);
        drawMarkers(area, timeline, true);
      },
    });
    this.delta = new TraceRow("delta", {
      unit: "µV",
      series: [line(colours.delta, { width: 1.5 })],
      decorate: (area, timeline) => {
        drawTroughs(area, timeline, setup.delta);
        delayed(area, timeline);
      },
    });
    this.gamma = new TraceRow("gamma", {
      unit: "µV",
      series: [line(`${colours.gamma}80`), envelope],
      decorate: delayed,
    });
    this.mss = new TraceRow("mss", {
      unit: "µV²",
      series: [line(colours.mss, { width: 1.5, fill: `${colours.mss}55` })],
      decorate: delayed,
      isBottom: true,
    });
  }

  /** A scale of 0 follows the signal. Returns the EEG's scale as drawn. */
  show(timeline, scaleMicrovolts, markedBad) {
    this.markedBad = markedBad;
    setText(byId("focus-name"), this.setup.channels[timeline.query.channel].label);
    const times = Array.from(
      { length: 2 * timeline.columns },
      (_, point) => (timeline.first + (point + 0.5) / 2) * timeline.columnSeconds,
    );
    const gamma = [trace(timeline, SIGNAL.gamma), trace(timeline, SIGNAL.power, Math.sqrt)];
    this.delta.show(timeline, times, [trace(timeline, SIGNAL.delta)], scaleMicrovolts);
    this.gamma.show(timeline, times, gamma, scaleMicrovolts / GAMMA_GAIN);
    this.mss.show(timeline, times, [trace(timeline, SIGNAL.mss)], mssLimit(scaleMicrovolts));
    return this.eeg.show(timeline, times, [trace(timeline, SIGNAL.eeg)], scaleMicrovolts);
  }
}
