// The cards that the server describes as data: the spectrum, and those of optional stages.

import { quantile } from "./auto-range.js";
import { ChannelMap } from "./channel-map.js";
import { append, Bitmap, ColourBar, setText, Surface } from "./dom.js";
import { axis, createPlot, line } from "./plot.js";
import { colours, heat, short } from "./theme.js";

const SERIES_COLOURS = [colours.delta, colours.mss, colours.gamma, colours.trigger, colours.eeg];
const MATRIX_MARGIN = { left: 52, bottom: 32 };
const LOGARITHMIC = 3;
const LINEAR = 1;

// Each of these builds one block and returns the function that refreshes it.

function fact(parent) {
  const list = append(parent, "dl", "fact");
  const [term, detail] = [append(list, "dt"), append(list, "dd")];
  return ({ name, value, alert }) => {
    setText(term, name);
    setText(detail, value);
    list.classList.toggle("alert", alert);
  };
}

function note(parent) {
  const paragraph = append(parent, "p", "note");
  return ({ text }) => setText(paragraph, text);
}

function chart(parent, { xLabel, yLabel, logY, series }) {
  const colourOf = (index) => SERIES_COLOURS[index % SERIES_COLOURS.length];
  const values = (_, ticks) => ticks.map((tick) => (tick === null ? "" : short(tick, 5)));
  const decades = (_, ticks) => ticks.map((tick) => (Math.log10(tick) % 1 === 0 ? tick : null));
  const decadesOnly = { filter: decades, grid: { show: false } };
  const figure = append(parent, "div", "figure");
  const plot = createPlot(append(figure, "div", "chart"), {
    padding: [8, 12, 0, 0],
    scales: { x: { time: false }, y: { distr: logY ? LOGARITHMIC : LINEAR } },
    axes: [
      axis({ label: xLabel, size: 20, values }),
      axis({ label: yLabel, size: 46, values, ...(logY && decadesOnly) }),
    ],
    series: [{}, ...series.map((_, index) => line(colourOf(index), { width: 1.5 }))],
  });
  if (series.length > 1) {
    const legend = append(figure, "p", "note centred");
    series.forEach(({ name }, index) => {
      append(legend, "span", "key", `━ ${name}`).style.color = colourOf(index);
    });
  }
  const drawable = (value) => (logY && !(value > 0) ? null : value);
  return (block) => plot.setData([block.x, ...block.series.map((one) => one.values.map(drawable))]);
}

function channelMap(parent, _, { setup, choose }) {
  const map = new ChannelMap(parent, setup, choose);
  return ({ label, values }, chosen) =>
    map.show(values, { low: quantile(values, 0), high: quantile(values, 1), label, chosen });
}

function drawMatrixAxes(pen, area, { xLabel, yLabel, x, y }) {
  const middle = (values) => Math.floor(values.length / 2);
  pen.fillStyle = colours.muted;
  for (const index of [0, middle(x), x.length - 1]) {
    const across = MATRIX_MARGIN.left + ((index + 0.5) / x.length) * area.width;
    pen.fillText(short(x[index]), across, area.height + 9);
  }
  for (const index of [0, middle(y), y.length - 1]) {
    const down = (1 - (index + 0.5) / y.length) * area.height;
    pen.fillText(short(y[index]), MATRIX_MARGIN.left - 16, Math.max(down, 6));
  }
  pen.fillText(xLabel, MATRIX_MARGIN.left + area.width / 2, area.height + 24);
  pen.rotate(-Math.PI / 2);
  pen.fillText(yLabel, -area.height / 2, 8);
}

function matrix(parent, { label }) {
  const figure = append(parent, "div", "figure");
  const surface = new Surface(append(figure, "div", "surface chart"), label);
  const bar = new ColourBar(figure);
  const bitmap = new Bitmap();
  return (block) => {
    const { pen, width, height } = surface.clear();
    const cells = block.values.toReversed().flat();
    if (cells.length === 0) {
      return;
    }
    const [low, high] = [quantile(cells, 0), quantile(cells, 1)];
    const area = { width: width - MATRIX_MARGIN.left, height: height - MATRIX_MARGIN.bottom };
    bitmap
      .clear(block.x.length, block.y.length)
      .set(cells.map((value) => heat(((value ?? NaN) - low) / (high - low || 1))));
    bitmap.drawTo(pen, MATRIX_MARGIN.left, 0, area.width, area.height, false);
    drawMatrixAxes(pen, area, block);
    bar.show(low, high, block.label);
  };
}

const BUILDERS = { fact, note, chart, channelMap, matrix };

/** What must be equal for a block to be refreshed in place. */
function shapeOf({ kind, xLabel, yLabel, logY, series = [] }) {
  return JSON.stringify([kind, xLabel, yLabel, logY, series.map(({ name }) => name)]);
}

class PanelCard {
  #shape = "";
  #refreshers = [];

  constructor(card, page) {
    Object.assign(this, { card, page });
    card.body.className = "panel";
  }

  show(blocks, chosen) {
    const { body } = this.card;
    const shape = blocks.map(shapeOf).join();
    if (shape !== this.#shape) {
      this.#shape = shape;
      body.replaceChildren();
      this.#refreshers = blocks.map((block) => BUILDERS[block.kind](body, block, this.page));
    }
    blocks.forEach((block, index) => this.#refreshers[index](block, chosen));
    this.card.setAlert(blocks.some(({ alert }) => alert));
  }
}

export class Panels {
  #cards = [];

  constructor(deck, setup, choose) {
    Object.assign(this, { deck, page: { setup, choose } });
  }

  show({ panels, channel }) {
    panels.forEach(({ title, blocks }, index) => {
      const card = (this.#cards[index] ??= new PanelCard(this.deck.add(title), this.page));
      try {
        card.show(blocks, channel);
      } catch (bug) {
        card.show([{ kind: "fact", name: "This panel failed", value: `${bug}`, alert: true }]);
      }
    });
  }
}
