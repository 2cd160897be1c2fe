// The tool bar and its keys. `view` is what the user has asked to see.

import { command } from "./api.js";
import { byId, setText } from "./dom.js";

const SCALES_MICROVOLTS = [0, 10, 20, 50, 100, 200, 500, 1000, 5000];
const SPANS_SECONDS = [2, 5, 10, 20, 30];
const FIRST_SPAN_SECONDS = 5;
const PAGE_CHANNELS = 16;
const NOTICE_MS = 6000;

function fill(id, values, describe, chosen) {
  byId(id).append(...values.map((value) => new Option(describe(value), value)));
  byId(id).value = chosen;
}

function setCaption(id, text) {
  setText(byId(id).querySelector("span"), text);
}

export class Controls {
  #recording = false;
  #armed = false;
  #frozen = false;
  #overviewMss = true;
  #markersAdded = 0;
  #noticeTimer = 0;

  constructor(setup) {
    const { channels, firstChannel } = setup;
    fill("channel", [...channels.keys()], (index) => channels[index].label, firstChannel);
    fill("scale", SCALES_MICROVOLTS, (scale) => (scale ? `±${scale} µV` : "Auto"), 0);
    fill("span", SPANS_SECONDS, (seconds) => `${seconds} s`, FIRST_SPAN_SECONDS);
    byId("freeze").addEventListener("click", () => this.#toggleFreeze());
    byId("overview-mode").addEventListener("click", () => this.#toggleOverview());
    byId("record").addEventListener("click", () => this.#setRecording(!this.#recording));
    byId("arm").addEventListener("click", () => this.#setArmed(!this.#armed));
    byId("marker").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#addMarker();
    });
    document.addEventListener("keydown", (event) => this.#onKey(event));
  }

  get view() {
    return {
      channel: Number(byId("channel").value),
      scaleMicrovolts: Number(byId("scale").value),
      spanSeconds: Number(byId("span").value),
      overviewMss: this.#overviewMss,
      frozen: this.#frozen,
    };
  }

  choose(channel) {
    this.#step("channel", channel - this.view.channel);
  }

  /** The buttons show the run's state, not what was last asked of it. */
  show({ recorder, triggers }) {
    this.#recording = recorder.state === "RECORDING" || recorder.state === "BEHIND";
    this.#armed = triggers.armed;
    setCaption("record", this.#recording ? "Stop recording" : "Record");
    setText(byId("record").querySelector("kbd"), this.#recording ? "Shift R" : "R");
    byId("record").setAttribute("aria-pressed", this.#recording);
    setCaption("arm", this.#armed ? "Disarm triggers" : "Arm triggers");
    byId("arm").querySelector("kbd").hidden = !this.#armed;
    byId("arm").classList.toggle("danger", this.#armed);
    byId("arm").hidden = !triggers.rule;
  }

  #onKey(event) {
    const { key, target } = event;
    if (key === "Escape") {
      target.blur?.();
    }
    const typing = target.matches("input") || (target.matches("select") && key.startsWith("Arrow"));
    if (typing || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    // No single key stops a recording or arms the triggers, so a slip of the hand does no harm.
    const action = {
      arrowup: () => this.#step("channel", -1),
      arrowdown: () => this.#step("channel", 1),
      pageup: () => this.#step("channel", -PAGE_CHANNELS),
      pagedown: () => this.#step("channel", PAGE_CHANNELS),
      arrowleft: () => this.#step("span", -1),
      arrowright: () => this.#step("span", 1),
      "+": () => this.#step("scale", -1),
      "=": () => this.#step("scale", -1),
      "-": () => this.#step("scale", 1),
      f: () => this.#toggleFreeze(),
      v: () => this.#toggleOverview(),
      m: () => this.#addMarker(),
      r: () => this.#setRecording(!event.shiftKey),
      d: () => this.#setArmed(false),
    }[key.toLowerCase()];
    if (action) {
      event.preventDefault();
      action();
    }
  }

  #step(id, by) {
    const list = byId(id);
    list.selectedIndex = Math.min(Math.max(list.selectedIndex + by, 0), list.length - 1);
  }

  #toggleFreeze() {
    this.#frozen = !this.#frozen;
    setCaption("freeze", this.#frozen ? "Frozen: resume" : "Freeze");
    byId("freeze").setAttribute("aria-pressed", this.#frozen);
  }

  #toggleOverview() {
    this.#overviewMss = !this.#overviewMss;
    setCaption("overview-mode", this.#overviewMss ? "Show traces" : "Show heat map");
  }

  #addMarker() {
    const text = byId("marker-text").value.trim() || `Marker ${++this.#markersAdded}`;
    // Leaving the field gives the keys back, above all the one that disarms.
    byId("marker-text").blur();
    this.#send("marker", { text }, `Marked: ${text}`);
  }

  #setRecording(on) {
    this.#send("recording", { on }, on ? "Recording" : "Recording stopped");
  }

  #setArmed(armed) {
    // A disarm button that kept the focus would arm again at the next space bar.
    byId("arm").blur();
    this.#send("triggers", { armed }, armed ? "Triggers armed" : "Triggers disarmed");
  }

  async #send(route, body, confirmation) {
    const outcome = await command(route, body).then(
      () => confirmation,
      (failure) => `▲ Not done: ${failure.message}`,
    );
    setText(byId("notice"), outcome);
    clearTimeout(this.#noticeTimer);
    this.#noticeTimer = setTimeout(() => setText(byId("notice"), ""), NOTICE_MS);
  }
}
