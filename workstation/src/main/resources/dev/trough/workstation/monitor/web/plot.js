// uPlot in the monitor's dress.

import uPlot from "./uplot.js";
import { colours, FONT } from "./theme.js";

export function axis(options) {
  return {
    stroke: colours.muted,
    font: FONT,
    labelFont: FONT,
    labelSize: 16,
    gap: 3,
    grid: { stroke: colours.rule, width: 1 },
    ticks: { show: false },
    ...options,
  };
}

/** A plot that keeps to the size of its parent, and ends with it. */
export function createPlot(parent, options) {
  const size = () => ({ width: parent.clientWidth, height: parent.clientHeight });
  const plot = new uPlot(
    { ...size(), legend: { show: false }, cursor: { show: false }, ...options },
    options.series.map(() => []),
    parent,
  );
  const observer = new ResizeObserver(() => {
    if (!parent.isConnected) {
      observer.disconnect();
      plot.destroy();
    } else if (parent.clientWidth > 0) {
      plot.setSize(size());
    }
  });
  observer.observe(parent);
  return plot;
}

export function line(stroke, options = {}) {
  return { stroke, width: 1, points: { show: false }, pxAlign: 0, ...options };
}
