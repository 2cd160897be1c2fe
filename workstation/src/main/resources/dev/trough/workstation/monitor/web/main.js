// Builds the page and keeps it current. Each loop asks again only once it has its answer, so a
// slow browser simply asks less often.

import { getJson } from "./api.js";
import { AutoRange, quantile } from "./auto-range.js";
import { ChannelMap, hasPositions } from "./channel-map.js";
import { Controls } from "./controls.js";
import { byId, setText } from "./dom.js";
import { Focus } from "./focus.js";
import { showHealth, showOffline } from "./health.js";
import { Overview } from "./overview.js";
import { Panels } from "./panels.js";
import { PhaseDial } from "./phase-dial.js";
import { QualityTiles } from "./quality.js";
import { GUTTER } from "./theme.js";
import { Timeline } from "./timeline.js";

const TRACES_MS = 40;
const STATUS_MS = 500;
const RETRY_MS = 1000;
const WIDTH_PIXELS = { least: 200, most: 1600 };
const MAP_QUANTILE = 0.95;

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function untilAnswered(ask) {
  for (;;) {
    try {
      return await ask();
    } catch {
      showOffline();
      await sleep(RETRY_MS);
    }
  }
}

async function followTraces(setup, controls) {
  const focus = new Focus(setup);
  const overview = new Overview(setup, (channel) => controls.choose(channel));
  const map = new ChannelMap(byId("mss-map"), setup.channels);
  const mapRange = new AutoRange();
  let timeline = null;
  let timelineKey = "";
  let frozenAt = null;
  let presentMss = [];
  for (;;) {
    const pace = sleep(TRACES_MS);
    const { view } = controls;
    const plotWidth = byId("overview").clientWidth - GUTTER.left - GUTTER.right;
    const width = Math.min(Math.max(plotWidth, WIDTH_PIXELS.least), WIDTH_PIXELS.most);
    const key = [view.channel, view.spanSeconds, view.overviewMss, width].join();
    frozenAt = view.frozen ? (frozenAt ?? timeline?.endSeconds ?? null) : null;
    if (key !== timelineKey) {
      timeline = new Timeline(setup, view, width);
      timelineKey = key;
    }
    if (!view.frozen || timeline.settled < timeline.end || timeline.end === 0) {
      await untilAnswered(() => timeline.update(frozenAt));
    }
    presentMss = view.frozen ? presentMss : timeline.presentMss;
    // A hidden tab gets no frames, so it stops asking for traces here.
    await new Promise(requestAnimationFrame);
    focus.show(timeline, view.scaleMicrovolts);
    overview.show(timeline, view.scaleMicrovolts);
    const high = mapRange.follow(quantile(presentMss, MAP_QUANTILE));
    map.show(presentMss, { low: 0, high, label: "µV²", chosen: view.channel });
    byId("focus").dataset.seconds = timeline.endSeconds;
    await pace;
  }
}

async function followStatus(setup, controls) {
  const quality = new QualityTiles(setup, (channel) => controls.choose(channel));
  const dial = new PhaseDial();
  const panels = new Panels(setup);
  for (;;) {
    const { channel } = controls.view;
    const status = await untilAnswered(() => getJson("status", { channel }));
    if (status.runId !== setup.runId) {
      location.reload();
      return;
    }
    showHealth(status.health, setup);
    controls.show(status.health);
    quality.show(status.quality, channel);
    dial.show(status.health.triggers);
    panels.show(status.panels, channel);
    await sleep(STATUS_MS);
  }
}

const setup = await untilAnswered(() => getJson("setup"));
const controls = new Controls(setup);
setText(byId("map-title"), hasPositions(setup.channels) ? "MSS on the scalp" : "MSS by channel");
await Promise.all([followTraces(setup, controls), followStatus(setup, controls)]);
