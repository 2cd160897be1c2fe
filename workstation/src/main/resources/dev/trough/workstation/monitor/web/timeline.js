// The browser's copy of what is in view, kept up by fetching only the columns that are new.

import { getTraces } from "./api.js";

/** The order of the chosen channel's signals within a column. */
export const SIGNAL = { eeg: 0, delta: 1, gamma: 2, power: 3, mss: 4 };

/** A minimum and a maximum for each row of the latest columns. */
class Columns {
  constructor(rows, capacity) {
    this.stride = 2 * rows;
    this.capacity = capacity;
    this.values = new Float32Array(this.stride * capacity);
    this.end = 0;
  }

  /** Stores the columns from `first` up to `end`, and returns the rest of `source`. */
  take(source, first, end) {
    for (let column = first; column < end; column++) {
      const from = (column - first) * this.stride;
      this.values.set(source.subarray(from, from + this.stride), this.#slot(column));
    }
    this.end = end;
    return source.subarray((end - first) * this.stride);
  }

  #slot(column) {
    return (column % this.capacity) * this.stride;
  }

  min(column, row) {
    return column < 0 || column >= this.end ? NaN : this.values[this.#slot(column) + 2 * row];
  }

  max(column, row) {
    return column < 0 || column >= this.end ? NaN : this.values[this.#slot(column) + 2 * row + 1];
  }
}

export class Timeline {
  end = 0;
  settled = 0;

  /** The chosen channel's columns before this one were forgotten before they were asked for. */
  keptFrom = 0;
  markers = [];
  windows = [];
  presentMss = [];

  constructor(setup, { channel, spanSeconds, overviewMss }, widthPixels) {
    Object.assign(this, { setup, spanSeconds, widthPixels });
    const bins = spanSeconds / setup.binSeconds;
    const step = Math.max(1, Math.round(bins / widthPixels));
    this.columns = Math.ceil(bins / step);
    this.columnSeconds = step * setup.binSeconds;
    this.query = { channel, step, columns: this.columns, overviewMss: Number(overviewMss) };
    this.chosen = new Columns(Object.keys(SIGNAL).length, this.columns);
    this.overview = new Columns(setup.channels.length, this.columns);
  }

  shows({ channel, spanSeconds, overviewMss }) {
    return channel === this.query.channel && this.#hasOverviewOf(spanSeconds, overviewMss);
  }

  #hasOverviewOf(spanSeconds, overviewMss) {
    return spanSeconds === this.spanSeconds && Number(overviewMss) === this.query.overviewMss;
  }

  /** Itself if it fits. One for another channel shares the overview, which is the larger part. */
  changedTo(view, widthPixels) {
    const sameWidth = widthPixels === this.widthPixels;
    if (sameWidth && this.shows(view)) {
      return this;
    }
    const changed = new Timeline(this.setup, view, widthPixels);
    if (sameWidth && this.#hasOverviewOf(view.spanSeconds, view.overviewMss)) {
      changed.overview = this.overview;
    }
    return changed;
  }

  get first() {
    return this.end - this.columns;
  }

  get endSeconds() {
    return this.end * this.columnSeconds;
  }

  /** Catches up with the run, or with the moment at which the view was frozen. */
  async update(untilSeconds) {
    const query = { ...this.query, channelFrom: this.settled, overviewFrom: this.overview.end };
    if (untilSeconds !== null) {
      query.until = Math.round(untilSeconds / this.columnSeconds);
    }
    const { header, values } = await getTraces(query);
    const { end, settled, markers, windows } = header;
    if (header.channelFirst < header.oldest) {
      this.keptFrom = header.oldest;
    }
    Object.assign(this, { end, settled, markers, windows });
    const rest = this.chosen.take(values, header.channelFirst, end);
    this.presentMss = this.overview.take(rest, header.overviewFirst, header.overviewEnd);
  }
}
