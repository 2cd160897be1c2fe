// Keeps the time plots and the MSS map current, and says why when they are not.

import { AutoRange, quantile } from "./auto-range.js";
import { ChannelMap, hasPositions } from "./channel-map.js";
import { byId, setText, sleep } from "./dom.js";
import { Focus } from "./focus.js";
import { isMarkedBad, staleness } from "./health.js";
import { Overview } from "./overview.js";
import { GUTTER } from "./theme.js";
import { Timeline } from "./timeline.js";
import { TriggerSignal } from "./trigger-signal.js";

const FRAME_MS = 40;
const RETRY_MS = 1000;
const WIDTH_PIXELS = { least: 200, most: 1600 };
const MAP_QUANTILE = 0.95;
const STUCK_SECONDS = 3;
const MOST_FROZEN_VIEWS = 16;

export class Traces {
  #setup;
  #controls;
  #poll;
  #focus;
  #overview;
  #map;
  #triggerSignal = new TriggerSignal();
  #mapRange = new AutoRange();
  #timeline = null;
  #presentMss = [];

  /** Holds on to the views that were seen while frozen, since the server soon forgets them. */
  #frozen = null;

  /** Where the traces and the run were when the traces last moved. */
  #moved = { tracesSeconds: NaN, runSeconds: 0 };

  constructor(setup, controls, poll, deck) {
    const choose = (channel) => controls.choose(channel);
    const title = hasPositions(setup.channels) ? "MSS on the scalp" : "MSS by channel";
    this.#setup = setup;
    this.#controls = controls;
    this.#poll = poll;
    this.#focus = new Focus(setup);
    this.#overview = new Overview(setup, choose);
    this.#map = new ChannelMap(deck.add("Map", { title, narrow: true }).body, setup, choose);
    poll.listen(() => this.#explain());
  }

  /** Asks again only once it has its answer, so a slow browser simply asks less often. */
  async follow() {
    for (;;) {
      const pace = sleep(FRAME_MS);
      const { view } = this.#controls;
      const timeline = this.#timelineFor(view);
      try {
        if (!this.#frozen || timeline.settled < timeline.end || timeline.end === 0) {
          await timeline.update(this.#frozen?.seconds ?? null);
        }
        if (!this.#frozen) {
          await this.#triggerSignal.update();
        }
      } catch {
        await sleep(RETRY_MS);
        continue;
      }
      this.#timeline = timeline;
      // A hidden tab gets no frames, so it stops asking for traces here.
      await new Promise(requestAnimationFrame);
      this.#draw(timeline, view);
      await pace;
    }
  }

  #timelineFor(view) {
    const shown = this.#timeline;
    const plotWidth = byId("overview").clientWidth - GUTTER.left - GUTTER.right;
    const width = Math.min(Math.max(plotWidth, WIDTH_PIXELS.least), WIDTH_PIXELS.most);
    if (!view.frozen || !shown) {
      this.#frozen = null;
      return shown?.changedTo(view, width) ?? new Timeline(this.#setup, view, width);
    }
    this.#frozen ??= { seconds: shown.endSeconds, views: [shown] };
    const { views } = this.#frozen;
    let timeline = views.find((seen) => seen.shows(view));
    if (!timeline) {
      timeline = shown.changedTo(view, shown.widthPixels);
      views.push(timeline);
      views.splice(1, views.length - MOST_FROZEN_VIEWS);
    }
    return timeline;
  }

  #draw(timeline, { scaleMicrovolts, channel }) {
    this.#presentMss = this.#frozen ? this.#presentMss : timeline.presentMss;
    const markedBad = isMarkedBad(this.#poll.latest?.health, this.#setup.channels[channel].label);
    this.#controls.drawnMicrovolts = this.#focus.show(timeline, scaleMicrovolts, markedBad);
    this.#triggerSignal.show(timeline);
    this.#overview.show(timeline, scaleMicrovolts);
    const high = this.#mapRange.follow(quantile(this.#presentMss, MAP_QUANTILE));
    this.#map.show(this.#presentMss, { low: 0, high, label: "µV²", chosen: channel });
    byId("focus").dataset.seconds = timeline.endSeconds;
    this.#explain();
  }

  #explain() {
    const health = this.#poll.latest?.health;
    const stale = staleness(health) || this.#stuckness(health.seconds);
    const text = stale || this.#forgotten();
    document.body.classList.toggle("stale", Boolean(stale));
    setText(byId("banner"), text);
    byId("banner").hidden = !text;
  }

  #stuckness(runSeconds) {
    const tracesSeconds = this.#timeline?.endSeconds ?? 0;
    if (this.#frozen || tracesSeconds !== this.#moved.tracesSeconds) {
      this.#moved = { tracesSeconds, runSeconds };
    }
    const behindSeconds = runSeconds - Math.max(tracesSeconds, this.#moved.runSeconds);
    return behindSeconds > STUCK_SECONDS ? "The run goes on, but this picture has stopped" : "";
  }

  #forgotten() {
    return this.#frozen && this.#timeline.keptFrom >= Math.max(this.#timeline.end, 1)
      ? "The frozen moment is no longer kept for this view. Go back, or resume with F"
      : "";
  }
}
