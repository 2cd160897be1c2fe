// The strip of figures along the top, and the readings of the health that other parts share.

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

export function isRecording({ state }) {
  return state === "RECORDING" || state === "BEHIND";
}

export function isDiskLow({ secondsLeft }) {
  return secondsLeft !== null && secondsLeft < LOW_DISK_SECONDS;
}

export function isMarkedBad(health, label) {
  return health?.badElectrodes[label] === "marked bad";
}

export function fileName(path) {
  return path.split(/[\\/]/).at(-1);
}

export function duration(seconds) {
  const minutes = Math.floor(seconds / 60);
  return minutes >= 2 * 60 ? `${Math.floor(minutes / 60)} h` : `${minutes} min`;
}

/** Why no samples are coming; empty while they are. */
function outage({ link, secondsSinceData }) {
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

/** Why the plots and cards do not show the present; empty while they do. */
export function staleness(health) {
  if (!health) {
    return "No connection: the run has ended or does not answer";
  }
  return health.failure ? "Processing has failed: this picture is old" : outage(health);
}

/** The look is active, alert (worth a glance), alarm (needs the operator), or none. */
function showFigure(id, text, look = "") {
  const figure = byId(id);
  setText(figure.querySelector("dd"), text);
  figure.className = look;
  figure.title = `${figure.querySelector("dt").textContent}\n${text}`;
}

function setName(id, text) {
  setText(byId(id).querySelector("dt"), text);
}

function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function showLink(health) {
  const silent = health.link === "STREAMING" && outage(health);
  const text = silent ? LINKS.SILENT : (LINKS[health.link] ?? health.link);
  showFigure("link", text, outage(health) ? "alert" : "active");
}

function showLosses({ lostSamples, gaps, reconnects }) {
  const text = gaps ? `${lostSamples} in ${counted(gaps, "gap")}` : String(lostSamples);
  setName("lost", reconnects ? `Lost; ${counted(reconnects, "reconnect")}` : "Lost samples");
  showFigure("lost", text, lostSamples || reconnects ? "alert" : "");
}

/** Plain "Armed" is kept for when a pulse could go out now. */
function triggerState(health) {
  const { triggers: { rule, armed, fault }, failure, link } = health;
  const heldBecause = health.triggers.heldBecause || (outage(health) && "no data");
  if (!rule) {
    return ["None"];
  }
  if (failure || link === "ENDED") {
    return failure ? ["Off: processing failed", "alarm"] : ["Off: the run has ended"];
  }
  if (health.triggers.progress.state === "finished" && !fault) {
    return [`${armed ? "Armed" : "Disarmed"}; protocol finished`, "alert"];
  }
  if (!armed) {
    return fault ? [`Disarmed; ${heldBecause}`, "alarm"] : ["Disarmed", "alert"];
  }
  const held = heldBecause === "held from outside" ? "On hold" : `Held: ${heldBecause}`;
  return heldBecause ? [held, fault ? "alarm" : "alert"] : ["Armed", "active"];
}

function showTriggers(health) {
  const { rule, dryRun, fired } = health.triggers;
  const count = counted(fired, dryRun ? "dry-run trigger" : "trigger");
  setName("triggers", rule ? `${count}, ${rule}` : "Triggers");
  showFigure("triggers", ...triggerState(health));
}

/** A narrow window cuts off the end of a BIDS name, which is where its number is. */
function runFirst(name) {
  return name.replace(/^(sub-.+)_(run-\d+)_i?eeg\.vhdr$/, "$2 $1");
}

function showRecorder(recorder) {
  const { state, file, freeBytes, secondsLeft } = recorder;
  const [text, look] = {
    OFF: ["Off"],
    RECORDING: [runFirst(fileName(file)), "active"],
    BEHIND: ["Disk too slow", "alert"],
    FAILED: ["Failed", "alarm"],
  }[state] ?? [state, "alert"];
  showFigure("recorder", text, look);
  const time = secondsLeft === null ? "" : `, ${duration(secondsLeft)}`;
  showFigure("disk", `${short(freeBytes / 1e9)} GB${time}`, isDiskLow(recorder) ? "alert" : "");
}

function showUnknown() {
  setName("triggers", "Triggers");
  setName("lost", "Lost samples");
  showFigure("link", "No connection", "alert");
  ["triggers", "recorder"].forEach((id) => showFigure(id, "Unknown", "alert"));
  ["rate", "lost", "latency", "disk"].forEach((id) => showFigure(id, "–"));
}

/** Without a health, no figure keeps its old value. */
export function showHealth(health, setup) {
  if (!health) {
    showUnknown();
    return;
  }
  showTriggers(health);
  showRecorder(health.recorder);
  setName("link", setup.source);
  showLink(health);
  showLosses(health.counters);
  const rate = (!outage(health) && health.rateHz?.toFixed(1)) || "–";
  showFigure("rate", `${setup.channels.length} ch, ${rate} Hz`);
  const { p50, p99, max } = health.latency;
  const milliseconds = [p50, p99, max].map((micros) => short((micros ?? NaN) / 1000, 2));
  showFigure("latency", health.failure ? "–" : `${milliseconds.join(" / ")} ms`);
}
