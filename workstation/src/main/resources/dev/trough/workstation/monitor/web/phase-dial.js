// The polar histogram of the phase at which triggers really fired, or of its error from each
// trial's target.

import { append, setText, Surface } from "./dom.js";
import { colours } from "./theme.js";

const LABEL_MARGIN = 17;
const PHASE_LABELS = ["0° peak", "90°", "180° trough", "270°"];
const ERROR_LABELS = ["on target", "+90°", "±180°", "−90°"];

/** The peak is at the top and the trough at the bottom, as on the wave. */
function canvasAngle(degrees) {
  return ((degrees - 90) * Math.PI) / 180;
}

function drawSpoke(pen, degrees, length) {
  pen.beginPath();
  pen.moveTo(0, 0);
  pen.lineTo(length * Math.cos(canvasAngle(degrees)), length * Math.sin(canvasAngle(degrees)));
  pen.stroke();
}

function drawGrid(pen, radius, labels) {
  Object.assign(pen, { strokeStyle: `${colours.muted}50`, fillStyle: colours.muted });
  for (const ring of [radius / 2, radius]) {
    pen.beginPath();
    pen.arc(0, 0, ring, 0, 2 * Math.PI);
    pen.stroke();
  }
  labels.forEach((label, quarter) => {
    const angle = canvasAngle(90 * quarter);
    drawSpoke(pen, 90 * quarter, radius);
    pen.fillText(label, (radius + 15) * Math.cos(angle), (radius + 10) * Math.sin(angle));
  });
}

/** A wedge's area, not its length, is proportional to its count. */
function drawWedges(pen, radius, histogram) {
  const most = Math.max(...histogram);
  const binDegrees = 360 / histogram.length;
  Object.assign(pen, { fillStyle: colours.trigger, strokeStyle: colours.card });
  histogram.forEach((count, bin) => {
    const length = radius * Math.sqrt(count / most);
    pen.beginPath();
    pen.moveTo(0, 0);
    pen.arc(0, 0, length, canvasAngle(bin * binDegrees), canvasAngle((bin + 1) * binDegrees));
    pen.fill();
    pen.stroke();
  });
}

function error(degrees) {
  const rounded = Math.round(degrees) % 360;
  return rounded > 180 ? `${360 - rounded}° early` : `${rounded}°${rounded ? " late" : ""}`;
}

function summary({ count, meanDegrees, sdDegrees, withheldBecause, fromTarget }) {
  if (withheldBecause && count === 0) {
    return "Withheld";
  }
  if (meanDegrees === null) {
    return count > 0 ? `No mean, n = ${count}` : "None scored";
  }
  const spread = sdDegrees === null ? "" : ` ± ${Math.round(sdDegrees)}° (SD)`;
  const mean = fromTarget ? error(meanDegrees) : `${Math.round(meanDegrees)}°`;
  return `${mean}${spread}, n = ${count}`;
}

/** A run without triggers has no such card. */
export class PhaseCard {
  #deck;
  #surface = null;
  #note = null;
  #reason = null;

  constructor(deck) {
    this.#deck = deck;
  }

  show({ health: { triggers: { rule, phases } } }) {
    if (!rule) {
      return;
    }
    if (!this.#surface) {
      const title = phases.fromTarget ? "Error from target phase" : "True phase of triggers";
      const { body } = this.#deck.add("Phase", { title, narrow: true });
      const description = `${title}, as a polar histogram`;
      this.#surface = new Surface(append(body, "div", "surface dial"), description);
      this.#note = append(body, "p", "note centred");
      this.#reason = append(body, "p", "note");
    }
    const { pen, width, height } = this.#surface.clear();
    const radius = Math.max(1, Math.min(width / 2 - 2 * LABEL_MARGIN, height / 2 - LABEL_MARGIN));
    pen.translate(width / 2, height / 2);
    drawGrid(pen, radius, phases.fromTarget ? ERROR_LABELS : PHASE_LABELS);
    if (phases.count > 0) {
      drawWedges(pen, radius, phases.histogram);
    }
    if (phases.meanDegrees !== null) {
      Object.assign(pen, { strokeStyle: colours.text, lineWidth: 2 });
      drawSpoke(pen, phases.meanDegrees, radius);
    }
    setText(this.#note, summary(phases));
    const leftOut = phases.count > 0 ? "Some are left out, since" : "That is because";
    setText(this.#reason, phases.withheldBecause && `${leftOut} ${phases.withheldBecause}.`);
    this.#reason.hidden = !phases.withheldBecause;
  }
}
