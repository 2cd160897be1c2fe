// One value per channel: on the head where positions are known, otherwise as tiles.

import { append, Bitmap, ColourBar, Surface } from "./dom.js";
import { colours, heat, heatCss, short } from "./theme.js";

const RASTER_SIDE = 56;
const NEIGHBOURS = 6;
const FEWEST_FOR_HEAD = 3;
const HEAD_MARGIN = 10;
const NOSE_PIXELS = 8;
const ELECTRODE_RADIUS = 1.2;
const CHOSEN_RADIUS = 4;
const LINE_PIXELS = 11;
const LABEL_GAP = 4;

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
  #circle = { x: 0, y: 0, radius: 1 };

  constructor(channels) {
    this.sites = channels.flatMap(({ point }, channel) => (point ? [{ point, channel }] : []));
    this.weights = interpolationWeights(this.sites);
  }

  channelAt(x, y) {
    const { radius, ...centre } = this.#circle;
    const away = ({ point }) =>
      Math.hypot(point.x - (x - centre.x) / radius, point.y + (y - centre.y) / radius);
    const nearest = this.sites.reduce((best, site) => (away(site) < away(best) ? site : best));
    return away(nearest) < REACH ? nearest.channel : undefined;
  }

  draw({ pen, width, height }, shares, chosen) {
    const radius = Math.max(1, Math.min(width, height) / 2 - HEAD_MARGIN);
    this.#circle = { x: width / 2, y: height / 2, radius };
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

/** Either every tile has its name, or the rows have that of their first channel. */
class Tiles {
  #grid = { left: 0, across: 1, wide: 1, tall: 1 };
  #labelPixels = 0;

  constructor(channels) {
    this.labels = channels.map(({ label }) => label);
  }

  channelAt(x, y) {
    const { left, across, wide, tall } = this.#grid;
    const channel = Math.floor(y / tall) * across + Math.floor((x - left) / wide);
    return x >= left && channel in this.labels ? channel : undefined;
  }

  draw({ pen, width, height }, shares, chosen) {
    const { labels } = this;
    this.#labelPixels ||= Math.max(...labels.map((label) => pen.measureText(label).width));
    const mostRows = Math.floor(height / LINE_PIXELS);
    const across = Math.ceil(Math.max(Math.sqrt(labels.length), labels.length / mostRows));
    const named = this.#labelPixels + 2 < width / across;
    const left = named ? 0 : Math.min(this.#labelPixels + LABEL_GAP, width / 3);
    const [wide, tall] = [(width - left) / across, height / Math.ceil(labels.length / across)];
    this.#grid = { left, across, wide, tall };
    labels.forEach((label, channel) => {
      const share = shares[channel];
      const [x, y] = [left + (channel % across) * wide, Math.floor(channel / across) * tall];
      pen.fillStyle = Number.isFinite(share) ? heatCss(share) : colours.rule;
      pen.fillRect(x, y, wide - 1, tall - 1);
      if (named) {
        pen.fillStyle = share > 0.6 ? colours.card : colours.text;
        pen.fillText(label, x + wide / 2, y + tall / 2);
      } else if (channel % across === 0) {
        Object.assign(pen, { fillStyle: colours.muted, textAlign: "right" });
        pen.fillText(label, left - LABEL_GAP, y + tall / 2, left - LABEL_GAP);
      }
      if (channel === chosen) {
        pen.strokeStyle = colours.text;
        pen.strokeRect(x + 0.5, y + 0.5, wide - 2, tall - 2);
      }
    });
  }
}

export class ChannelMap {
  #values = [];

  constructor(parent, { channels }, choose) {
    const figure = append(parent, "div", "figure");
    this.surface = new Surface(append(figure, "div", "surface dial"), "A value for each channel");
    this.bar = new ColourBar(figure);
    this.layout = hasPositions(channels) ? new Head(channels) : new Tiles(channels);
    this.surface.pointAtChannels(
      (x, y) => this.layout.channelAt(x, y),
      (channel) => `${channels[channel].label}: ${short(this.#values[channel])}`,
      choose,
    );
  }

  show(values, { low, high, label, chosen }) {
    this.#values = values;
    this.bar.show(low, values.some(Number.isFinite) ? high : NaN, label);
    const area = this.surface.clear();
    if (area.width > 0) {
      const share = (value) => ((value ?? NaN) - low) / (high - low || 1);
      this.layout.draw(area, Array.from(values, share), chosen);
    }
  }
}
