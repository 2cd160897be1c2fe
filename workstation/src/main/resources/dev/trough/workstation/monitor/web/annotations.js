// What is drawn across the traces: spike windows, markers, triggers, troughs, holes and the delay.
// Every tint has an entry in the legend.

import { colours, FONT } from "./theme.js";
import { SIGNAL } from "./timeline.js";

const TRIGGER_TYPE = "Trigger";
const SHAM_TYPE = "Sham";
const ELECTRODE_TYPE = "Electrode";
const GAP_TYPE = "BAD_ACQ_SKIP";
const ARROW_PIXELS = 5;
const TROUGH_RADIUS = 3;
const SHORTEST_TROUGH_CYCLES = 0.25;
const LABEL_GAP = 4;
const HATCH_PIXELS = 10;
const BAR_PIXELS = 2;
const LINE_PIXELS = 12;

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
export function shadeDelay({ pen, width, height, x }, timeline) {
  const left = x(timeline.settled * timeline.columnSeconds);
  pen.fillStyle = colours.delay;
  pen.fillRect(left, 0, width - left, height);
}

function hatch({ pen, height }, left, right) {
  pen.save();
  pen.beginPath();
  pen.rect(left, 0, Math.max(right - left, BAR_PIXELS), height);
  pen.clip();
  pen.beginPath();
  for (let at = left - height; at < right + BAR_PIXELS; at += HATCH_PIXELS) {
    pen.moveTo(at, height);
    pen.lineTo(at + height, 0);
  }
  Object.assign(pen, { strokeStyle: colours.alarm, lineWidth: 1.5 });
  pen.stroke();
  pen.restore();
}

function gapsOf(timeline) {
  return timeline.markers.filter(({ type }) => type === GAP_TYPE);
}

/** Nothing else is hatched, so nothing else can be taken for lost samples. */
export function hatchLostSamples(area, timeline) {
  for (const { start, end } of gapsOf(timeline)) {
    hatch(area, Math.max(area.x(start), 0), Math.min(area.x(end), area.width));
  }
}

/** Says why the EEG is blank where the run has not marked a gap. */
export function labelHoles({ pen, height, x }, timeline, markedBad) {
  const isElectrode = markedBad || timeline.markers.some(({ type }) => type === ELECTRODE_TYPE);
  const seconds = (column) => column * timeline.columnSeconds;
  const gaps = gapsOf(timeline);
  const label = (from, to, text) => {
    const [left, right] = [x(seconds(from)), x(seconds(to))];
    if (pen.measureText(text).width < right - left) {
      pen.fillText(text, (left + right) / 2, height / 2);
    }
  };
  const isHole = (column) =>
    Number.isNaN(timeline.chosen.min(column, SIGNAL.eeg)) &&
    !gaps.some(({ start, end }) => start < seconds(column + 1) && end > seconds(column));
  pen.save();
  Object.assign(pen, { fillStyle: colours.muted, textAlign: "center", textBaseline: "middle" });
  const first = Math.max(timeline.first, 0);
  let start = Math.min(Math.max(first, timeline.keptFrom), timeline.end);
  label(first, start, "no longer kept");
  for (let column = start; column <= timeline.end; column++) {
    if (column === timeline.end || !isHole(column)) {
      if (column > start) {
        label(start, column, isElectrode ? "bad electrode" : "not received by the monitor");
      }
      start = column + 1;
    }
  }
  pen.restore();
}

function pulsesOf(timeline) {
  return timeline.markers.filter(({ type }) => type === TRIGGER_TYPE || type === SHAM_TYPE);
}

export function drawTriggerLines({ pen, height, x }, timeline) {
  pen.fillStyle = `${colours.trigger}50`;
  for (const { start } of pulsesOf(timeline)) {
    pen.fillRect(x(start) - 0.5, 0, 1, height);
  }
}

/** A sham's is hollow. */
export function drawTriggerArrows({ pen, x }, timeline) {
  Object.assign(pen, { fillStyle: colours.trigger, strokeStyle: colours.trigger });
  for (const { start, type } of pulsesOf(timeline)) {
    const at = x(start);
    pen.beginPath();
    pen.moveTo(at - ARROW_PIXELS, 0);
    pen.lineTo(at + ARROW_PIXELS, 0);
    pen.lineTo(at, 1.5 * ARROW_PIXELS);
    pen.closePath();
    pen[type === SHAM_TYPE ? "stroke" : "fill"]();
  }
}

/** A marker that lasts has a bar along the foot, and keeps its label while any of it is in view. */
export function drawMarkers({ pen, width, height, x }, timeline, labelled) {
  const drawnOtherwise = [TRIGGER_TYPE, SHAM_TYPE, GAP_TYPE];
  const markers = timeline.markers.filter(({ type }) => !drawnOtherwise.includes(type));
  let freeFrom = -Infinity;
  Object.assign(pen, { strokeStyle: colours.marker, fillStyle: colours.marker });
  pen.setLineDash([3, 3]);
  for (const { start, end, text } of markers.sort((a, b) => a.start - b.start)) {
    const at = x(start);
    pen.fillRect(at, height - BAR_PIXELS, Math.min(x(end), width) - at, BAR_PIXELS);
    pen.beginPath();
    pen.moveTo(at, 0);
    pen.lineTo(at, height);
    pen.stroke();
    const left = Math.max(at, 0) + LABEL_GAP;
    if (labelled && left > freeFrom) {
      const [top, wide] = [height - LINE_PIXELS - BAR_PIXELS, pen.measureText(text).width];
      pen.fillStyle = `${colours.card}c0`;
      pen.fillRect(left - 1, top, wide + 2, LINE_PIXELS);
      pen.fillStyle = colours.marker;
      pen.fillText(text, left, top + 1);
      freeFrom = left + wide + LABEL_GAP;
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
