// The strip of figures along the top, and the banner that says when the picture is not live.

import { byId, setText } from "./dom.js";
import { short } from "./theme.js";

const STALE_AFTER_SECONDS = 1;
const LOW_DISK_SECONDS = 15 * 60;
const LINKS = {
  STARTING: "Starting",
  STREAMING: "Streaming",
  SILENT: "Silent",
  RECONNECTING: "Reconnecting",
  ENDED: "Ended",
};

function showFigure(id, text, state = "") {
  const figure = byId(id);
  setText(figure.querySelector("dd"), text);
  figure.className = state;
  figure.title = text;
}

function showBanner(text) {
  setText(byId("banner"), text);
  byId("banner").hidden = !text;
  document.body.classList.toggle("stale", Boolean(text));
}

function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function duration(seconds) {
  const minutes = Math.floor(seconds / 60);
  return minutes >= 2 * 60 ? `${Math.floor(minutes / 60)} h` : `${minutes} min`;
}

function showLosses({ lostSamples, gaps, reconnects }) {
  const parts = [gaps ? `${lostSamples} in ${counted(gaps, "gap")}` : String(lostSamples)];
  if (reconnects) {
    parts.push(counted(reconnects, "reconnect"));
  }
  showFigure("lost", parts.join(", "), lostSamples || reconnects ? "alert" : "");
}

function showTriggers({ rule, dryRun, armed, heldBecause, fired }) {
  const name = rule ? `Triggers: ${rule}${dryRun ? " (dry run)" : ""}` : "Triggers";
  setText(byId("triggers").querySelector("dt"), name);
  if (!rule) {
    showFigure("triggers", "None");
  } else if (!armed) {
    showFigure("triggers", `Disarmed, ${fired} fired`, "alert");
  } else if (heldBecause) {
    showFigure("triggers", `${fired} fired, held: ${heldBecause}`);
  } else {
    showFigure("triggers", `Armed, ${fired} fired`, "active");
  }
}

function showRecorder({ state, file, freeBytes, secondsLeft, problem }) {
  const name = file.split(/[\\/]/).at(-1);
  const [text, look] = {
    OFF: ["Off", ""],
    RECORDING: [name, "active"],
    BEHIND: [`Disk too slow: ${name}`, "alert"],
    FAILED: [`Failed: ${problem}`, "alert"],
  }[state];
  showFigure("recorder", text, look);
  const known = secondsLeft !== null;
  const space = `${short(freeBytes / 1e9)} GB${known ? `, ${duration(secondsLeft)}` : ""}`;
  showFigure("disk", space, known && secondsLeft < LOW_DISK_SECONDS ? "alert" : "");
}

function staleness({ link, secondsSinceData }) {
  if (link === "ENDED") {
    return "The run has ended";
  }
  if (link === "STARTING") {
    return "Waiting for the first sample";
  }
  return link !== "STREAMING" || secondsSinceData > STALE_AFTER_SECONDS
    ? `Stalled: no data for ${Math.round(secondsSinceData)} s`
    : "";
}

export function showHealth(health, setup) {
  const stale = staleness(health);
  const { p50, p99, max } = health.latency;
  const milliseconds = [p50, p99, max].map((micros) => short((micros ?? NaN) / 1000, 2));
  document.body.classList.remove("offline");
  setText(byId("source"), setup.source);
  showFigure("link", LINKS[health.link], stale ? "alert" : "active");
  showFigure("rate", `${setup.channels.length} ch, ${health.rateHz?.toFixed(1) ?? "–"} Hz`);
  showFigure("latency", `${milliseconds.join(" / ")} ms`);
  showLosses(health.counters);
  showTriggers(health.triggers);
  showRecorder(health.recorder);
  showBanner(stale);
}

export function showOffline() {
  document.body.classList.add("offline");
  showFigure("link", "No connection", "alert");
  showBanner("No connection: the run has ended or does not answer. Retrying…");
}
