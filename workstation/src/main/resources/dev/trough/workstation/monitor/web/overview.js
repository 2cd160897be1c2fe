// Every channel at once: the MSS as a heat map, or the EEG as traces.

import { hatchLostSamples } from "./annotations.js";
import { AutoRange, quantile } from "./auto-range.js";
import { append, Bitmap, byId, ColourBar, setText, Surface } from "./dom.js";
import { mssLimit } from "./focus.js";
import { colours, GUTTER, heat, packedHex, short } from "./theme.js";

const LABEL_PIXELS = 13;
const TRACE_PIXELS = 13;
const EDGE_PIXELS = 6;
const SAMPLED_CELLS = 2000;
const RANGE_QUANTILE = 0.98;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export class Overview {
  #surface = new Surface(byId("overview"), "All channels over time");
  #bitmap = new Bitmap();
  #note = append(byId("overview-note"), "span");
  #bar = new ColourBar(byId("overview-note"));
  #ranges = { mss: new AutoRange(), eeg: new AutoRange() };
  #rows = { first: 0, count: 1, pixels: 1 };

  constructor(setup, choose) {
    this.labels = setup.channels.map(({ label }) => label);
    const channelAt = (_, y) => {
      const { first, count, pixels } = this.#rows;
      return first + Math.min(Math.max(Math.floor((y - EDGE_PIXELS) / pixels), 0), count - 1);
    };
    this.#surface.pointAtChannels(channelAt, (channel) => this.labels[channel], choose);
  }

  show(timeline, scaleMicrovolts) {
    const { pen, width, height } = this.#surface.clear();
    const { channel, overviewMss } = timeline.query;
    const area = { width: width - GUTTER.left - GUTTER.right, height: height - 2 * EDGE_PIXELS };
    if (area.width < 1 || area.height < TRACE_PIXELS) {
      return;
    }
    const fitting = overviewMss ? Infinity : Math.floor(area.height / TRACE_PIXELS);
    const count = Math.min(this.labels.length, fitting);
    const first = Math.min(channel - (channel % count), this.labels.length - count);
    this.#rows = { first, count, pixels: area.height / count };
    const typical = this.#typicalPeak(timeline);
    if (overviewMss) {
      const limit = mssLimit(scaleMicrovolts) || this.#ranges.mss.follow(typical);
      this.#paintHeat(timeline, area, limit);
    } else {
      this.#paintTraces(timeline, area, scaleMicrovolts || this.#ranges.eeg.follow(typical));
    }
    this.#bar.element.hidden = !overviewMss;
    this.#bitmap.drawTo(pen, GUTTER.left, EDGE_PIXELS, area.width, area.height, !overviewMss);
    this.#drawLabels(pen, channel);
    const x = (seconds) =>
      ((seconds / timeline.columnSeconds - timeline.first) / timeline.columns) * area.width;
    pen.translate(GUTTER.left, EDGE_PIXELS);
    hatchLostSamples({ pen, x, ...area }, timeline);
  }

  /** From cells spread evenly over time and channels. One bad channel does not move it. */
  #typicalPeak({ overview, first, columns }) {
    const sizes = Array.from({ length: SAMPLED_CELLS }, (_, i) => {
      const column = first + Math.floor(((i * GOLDEN_RATIO) % 1) * columns);
      return Math.abs(overview.max(column, i % this.labels.length));
    });
    return quantile(sizes, RANGE_QUANTILE);
  }

  /** Where channels outnumber pixel rows, a row shows the highest of them. */
  #paintHeat({ overview, first, columns }, area, limit) {
    const channels = this.labels.length;
    const rows = Math.min(channels, Math.floor(area.height * devicePixelRatio));
    const pixels = this.#bitmap.clear(columns, rows);
    for (let x = 0; x < columns; x++) {
      for (let row = 0, channel = 0; row < rows; row++) {
        let highest = NaN;
        for (; channel < ((row + 1) * channels) / rows; channel++) {
          const value = overview.max(first + x, channel);
          highest = highest >= value || Number.isNaN(value) ? highest : value;
        }
        pixels[row * columns + x] = heat(highest / limit);
      }
    }
    setText(this.#note, "MSS");
    this.#bar.show(0, limit, "µV²");
  }

  #paintTraces({ overview, first, columns, query }, area, limit) {
    const height = Math.round(area.height * devicePixelRatio);
    const pixels = this.#bitmap.clear(columns, height);
    const { count } = this.#rows;
    const pitch = height / count;
    for (let row = 0; row < count; row++) {
      const channel = this.#rows.first + row;
      const colour = packedHex(channel === query.channel ? colours.mss : colours.muted);
      const toPixel = (microvolts) => {
        const rowsUp = Math.min(Math.max(microvolts / limit / 2, -1), 1);
        return Math.min(Math.max(Math.round((row + 0.5 - rowsUp) * pitch), 0), height - 1);
      };
      for (let x = 1; x < columns; x++) {
        // Reaching to the previous column keeps steep slopes unbroken.
        const column = first + x;
        const top = Math.max(overview.max(column, channel), overview.min(column - 1, channel));
        const bottom = Math.min(overview.min(column, channel), overview.max(column - 1, channel));
        for (let y = toPixel(top), last = toPixel(bottom); y <= last; y++) {
          pixels[y * columns + x] = colour;
        }
      }
    }
    const page = `${this.#rows.first + 1}–${this.#rows.first + count} of ${this.labels.length}`;
    setText(this.#note, `EEG, ${short(2 * limit)} µV between traces, ${page}`);
  }

  #drawLabels(pen, chosen) {
    const { first, count, pixels } = this.#rows;
    const stride = Math.ceil(LABEL_PIXELS / pixels - 0.01);
    const label = (channel, text) => {
      const y = EDGE_PIXELS + (channel - first + 0.5) * pixels;
      pen.fillText(text, GUTTER.left - 3, y, GUTTER.left - 3);
    };
    Object.assign(pen, { textAlign: "right", fillStyle: colours.muted });
    for (let channel = first; channel < first + count; channel += stride) {
      if (Math.abs(channel - chosen) >= stride) {
        label(channel, this.labels[channel]);
      }
    }
    pen.fillStyle = colours.mss;
    label(chosen, `${this.labels[chosen]} ▸`);
  }
}
