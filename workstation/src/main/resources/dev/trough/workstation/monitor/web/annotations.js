// What is drawn across the traces: spike windows, markers, triggers, troughs and the delay.

import { colours, FONT } from "./theme.js";
import { SIGNAL } from "./timeline.js";

const TRIGGER_TYPE = "Trigger";
const ARROW_PIXELS = 5;
const TROUGH_RADIUS = 3;
const SHORTEST_TROUGH_CYCLES = 0.25;
const LABEL_GAP = 4;
const SHORTEST_SHADED_SECONDS = 0.02;

/** Runs `draw` in CSS pixels, clipped to the plot's data area. */
export function annotate(plot, draw) {
  const pen = plot.ctx;
  const { left, top, width, height } = plot.bbox;
  pen.save();
  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.clip();
  pen.translate(left, top);
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { font: FONT, textAlign: "left", textBaseline: "top", lineWidth: 1 });
  draw({
    pen,
    width: width / devicePixelRatio,
    height: height / devicePixelRatio,
    x: (seconds) => plot.valToPos(seconds, "x"),
    y: (value) => plot.valToPos(value, "y"),
  });
  pen.restore();
}

export function shadeWindows({ pen, height, x }, timeline) {
  pen.fillStyle = colours.window;
  for (const { start, end } of timeline.windows) {
    pen.fillRect(x(start), 0, x(end) - x(start), height);
  }
}

/** The stretch that the filters have not reached yet. */
export function shadeDelay({ pen, width, height, x }, timeline, label) {
  const left = x(timeline.settled * timeline.columnSeconds);
  pen.fillStyle = `${colours.rule}80`;
  pen.fillRect(left, 0, width - left, height);
  if (pen.measureText(label).width < width - left) {
    Object.assign(pen, { fillStyle: colours.muted, textAlign: "center" });
    pen.fillText(label, (left + width) / 2, LABEL_GAP);
  }
}

function triggerTimes(timeline) {
  return timeline.markers.filter(({ type }) => type === TRIGGER_TYPE).map(({ start }) => start);
}

export function drawTriggerLines({ pen, height, x }, timeline) {
  pen.fillStyle = `${colours.trigger}50`;
  for (const seconds of triggerTimes(timeline)) {
    pen.fillRect(x(seconds) - 0.5, 0, 1, height);
  }
}

export function drawTriggerArrows({ pen, x }, timeline) {
  pen.fillStyle = colours.trigger;
  for (const at of triggerTimes(timeline).map(x)) {
    pen.beginPath();
    pen.moveTo(at - ARROW_PIXELS, 0);
    pen.lineTo(at + ARROW_PIXELS, 0);
    pen.lineTo(at, 1.5 * ARROW_PIXELS);
    pen.fill();
  }
}

export function drawMarkers({ pen, height, x }, timeline, labelled) {
  const markers = timeline.markers.filter(({ type }) => type !== TRIGGER_TYPE);
  let freeFrom = -Infinity;
  pen.strokeStyle = colours.marker;
  pen.setLineDash([3, 3]);
  for (const { start, end, text } of markers.sort((a, b) => a.start - b.start)) {
    const at = x(start);
    if (end - start > SHORTEST_SHADED_SECONDS) {
      pen.fillStyle = `${colours.marker}14`;
      pen.fillRect(at, 0, x(end) - at, height);
    }
    pen.beginPath();
    pen.moveTo(at, 0);
    pen.lineTo(at, height);
    pen.stroke();
    if (labelled && at > freeFrom) {
      pen.fillStyle = colours.marker;
      pen.fillText(text, at + LABEL_GAP, height - 3 * LABEL_GAP);
      freeFrom = at + pen.measureText(text).width + LABEL_GAP;
    }
  }
  pen.setLineDash([]);
}

/** A dot at the bottom of each finished negative half-wave that is not mere chatter. */
export function drawTroughs({ pen, x, y }, timeline, deltaBand) {
  const fewestColumns = SHORTEST_TROUGH_CYCLES / deltaBand.highHz / timeline.columnSeconds;
  const depth = (column) => timeline.chosen.min(column, SIGNAL.delta);
  let start = timeline.first;
  let lowest = start;
  pen.fillStyle = colours.delta;
  for (let column = start; column < timeline.settled; column++) {
    if (depth(column) < 0) {
      lowest = depth(column) < depth(lowest) ? column : lowest;
      continue;
    }
    if (column - start >= fewestColumns) {
      const seconds = (lowest + 0.5) * timeline.columnSeconds;
      pen.beginPath();
      pen.arc(x(seconds), y(depth(lowest)), TROUGH_RADIUS, 0, 2 * Math.PI);
      pen.fill();
    }
    start = column + 1;
    lowest = start;
  }
}
