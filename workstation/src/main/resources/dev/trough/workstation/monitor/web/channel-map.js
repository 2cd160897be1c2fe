// One value per channel: on the head where positions are known, otherwise as tiles.

import { append, Bitmap, ColourBar, Surface } from "./dom.js";
import { colours, heat, heatCss } from "./theme.js";

const RASTER_SIDE = 56;
const NEIGHBOURS = 6;
const FEWEST_FOR_HEAD = 3;
const HEAD_MARGIN = 10;
const NOSE_PIXELS = 8;
const ELECTRODE_RADIUS = 1.2;
const CHOSEN_RADIUS = 4;

/** Scalp farther than this share of the radius from every electrode stays blank. */
const REACH = 0.45;

/** Keeps a weight finite on top of an electrode, and the map smooth there. */
const SOFTENING = 0.06;

export function hasPositions(channels) {
  const placed = channels.filter(({ point }) => point).length;
  return placed >= FEWEST_FOR_HEAD && 2 * placed >= channels.length;
}

/** Each pixel's nearest electrodes with Shepard's weights, which fade to zero at the next one. */
function interpolationWeights(sites) {
  return Array.from({ length: RASTER_SIDE ** 2 }, (_, pixel) => {
    const x = (2 * ((pixel % RASTER_SIDE) + 0.5)) / RASTER_SIDE - 1;
    const y = 1 - (2 * (Math.floor(pixel / RASTER_SIDE) + 0.5)) / RASTER_SIDE;
    const distanceTo = (point) => Math.hypot(point.x - x, point.y - y, SOFTENING);
    const nearest = sites
      .map(({ channel, point }) => ({ channel, away: distanceTo(point) }))
      .sort((a, b) => a.away - b.away);
    const horizon = nearest[NEIGHBOURS]?.away ?? Infinity;
    return nearest[0].away > REACH
      ? []
      : nearest
        .slice(0, NEIGHBOURS)
        .map(({ channel, away }) => ({ channel, weight: (1 / away - 1 / horizon) ** 2 }));
  });
}

class Head {
  #bitmap = new Bitmap();

  constructor(channels) {
    this.sites = channels.flatMap(({ point }, channel) => (point ? [{ point, channel }] : []));
    this.weights = interpolationWeights(this.sites);
  }

  draw({ pen, width, height }, shares, chosen) {
    const radius = Math.max(1, Math.min(width, height) / 2 - HEAD_MARGIN);
    pen.translate(width / 2, height / 2);
    pen.beginPath();
    pen.arc(0, 0, radius, 0, 2 * Math.PI);
    pen.save();
    pen.clip();
    this.#paint(shares);
    this.#bitmap.drawTo(pen, -radius, -radius, 2 * radius, 2 * radius, true);
    pen.restore();
    pen.moveTo(-NOSE_PIXELS, -radius);
    pen.lineTo(0, -radius - NOSE_PIXELS);
    pen.lineTo(NOSE_PIXELS, -radius);
    Object.assign(pen, { strokeStyle: colours.muted, fillStyle: colours.muted, lineWidth: 1.5 });
    pen.stroke();
    pen.fillText("L", -0.9 * radius, -0.9 * radius);
    pen.fillText("R", 0.9 * radius, -0.9 * radius);
    Object.assign(pen, { strokeStyle: colours.text, fillStyle: colours.card });
    for (const { point, channel } of this.sites) {
      const dotRadius = channel === chosen ? CHOSEN_RADIUS : ELECTRODE_RADIUS;
      pen.beginPath();
      pen.arc(point.x * radius, -point.y * radius, dotRadius, 0, 2 * Math.PI);
      pen.fill();
      if (channel === chosen) {
        pen.stroke();
      }
    }
  }

  #paint(shares) {
    const pixels = this.#bitmap.clear(RASTER_SIDE, RASTER_SIDE);
    this.weights.forEach((neighbours, pixel) => {
      let sum = 0;
      let total = 0;
      for (const { channel, weight } of neighbours) {
        if (Number.isFinite(shares[channel])) {
          sum += weight * shares[channel];
          total += weight;
        }
      }
      pixels[pixel] = heat(sum / total);
    });
  }
}

class Tiles {
  constructor(channels) {
    this.labels = channels.map(({ label }) => label);
  }

  draw({ pen, width, height }, shares, chosen) {
    const across = Math.ceil(Math.sqrt(shares.length));
    const [wide, tall] = [width / across, height / Math.ceil(shares.length / across)];
    shares.forEach((share, channel) => {
      const [left, top] = [(channel % across) * wide, Math.floor(channel / across) * tall];
      pen.fillStyle = Number.isFinite(share) ? heatCss(share) : colours.rule;
      pen.fillRect(left, top, wide - 1, tall - 1);
      if (pen.measureText(this.labels[channel]).width < wide) {
        pen.fillStyle = share > 0.6 ? colours.card : colours.text;
        pen.fillText(this.labels[channel], left + wide / 2, top + tall / 2);
      }
      if (channel === chosen) {
        pen.strokeStyle = colours.text;
        pen.strokeRect(left + 0.5, top + 0.5, wide - 2, tall - 2);
      }
    });
  }
}

export class ChannelMap {
  constructor(parent, channels) {
    this.surface = new Surface(append(parent, "div", "surface dial"), "A value for each channel");
    this.bar = new ColourBar(parent);
    this.layout = hasPositions(channels) ? new Head(channels) : new Tiles(channels);
  }

  show(values, { low, high, label, chosen }) {
    const shares = Array.from(values, (value) => ((value ?? NaN) - low) / (high - low || 1));
    this.layout.draw(this.surface.clear(), shares, chosen);
    this.bar.show(low, high, label);
  }
}
