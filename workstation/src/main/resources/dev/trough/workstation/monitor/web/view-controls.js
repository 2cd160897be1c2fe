// The tool bar and keys that change only what is shown.

import { byId, setText } from "./dom.js";
import { bindKeys } from "./keys.js";
import { notify } from "./notices.js";

const AUTOMATIC = 0;
const SCALES_MICROVOLTS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
const SPANS_SECONDS = [2, 5, 10, 20, 30];
const FIRST_SPAN_SECONDS = 5;
const PAGE_CHANNELS = 16;

function fill(id, values, describe, chosen) {
  byId(id).append(...values.map((value) => new Option(describe(value), value)));
  byId(id).value = chosen;
}

function setCaption(id, text) {
  setText(byId(id).querySelector("span"), text);
}

/** The nearest of the ascending values above `present`, or below it; at the end, the last. */
function next(values, present, upwards) {
  return upwards
    ? (values.find((value) => value > present) ?? values.at(-1))
    : (values.findLast((value) => value < present) ?? values[0]);
}

export class ViewControls {
  /** The EEG's scale as last drawn, from which + and − leave the automatic one. */
  drawnMicrovolts = 0;
  #labels;
  #channel;
  #onChannel;
  #frozen = false;
  #overviewMss = true;

  constructor({ channels, firstChannel }, onChannel) {
    this.#labels = channels.map(({ label }) => label);
    this.#onChannel = onChannel;
    this.choose(firstChannel);
    this.#wireChannelField();
    const describeScale = (scale) => (scale ? `±${scale} µV` : "Auto");
    fill("scale", [AUTOMATIC, ...SCALES_MICROVOLTS], describeScale, AUTOMATIC);
    fill("span", SPANS_SECONDS, (seconds) => `${seconds} s`, FIRST_SPAN_SECONDS);
    byId("freeze").addEventListener("click", () => this.#toggleFreeze());
    byId("overview-mode").addEventListener("click", () => this.#toggleOverview());
    const step = (names, action) => bindKeys(names, action, { repeats: true });
    step(["arrowup"], () => this.choose(this.#channel - 1));
    step(["arrowdown"], () => this.choose(this.#channel + 1));
    step(["pageup"], () => this.choose(this.#channel - PAGE_CHANNELS));
    step(["pagedown"], () => this.choose(this.#channel + PAGE_CHANNELS));
    step(["arrowleft"], () => this.#stepSpan(false));
    step(["arrowright"], () => this.#stepSpan(true));
    step(["+", "="], () => this.#stepScale(false));
    step(["-"], () => this.#stepScale(true));
    bindKeys(["0"], () => (byId("scale").value = AUTOMATIC));
    bindKeys(["c"], () => byId("channel").focus());
    bindKeys(["f"], () => this.#toggleFreeze());
    bindKeys(["v"], () => this.#toggleOverview());
  }

  get view() {
    return {
      channel: this.#channel,
      scaleMicrovolts: Number(byId("scale").value),
      spanSeconds: Number(byId("span").value),
      overviewMss: this.#overviewMss,
      frozen: this.#frozen,
    };
  }

  choose(channel) {
    this.#channel = Math.min(Math.max(channel, 0), this.#labels.length - 1);
    byId("channel").value = byId("channel").placeholder = this.#labels[this.#channel];
    this.#onChannel(this.#channel);
  }

  /** A text field, because in a list the F of Fz or the D of D12 would be taken as a command. */
  #wireChannelField() {
    const field = byId("channel");
    byId("channels").append(...this.#labels.map((label) => new Option("", label)));
    field.addEventListener("focus", () => (field.value = ""));
    field.addEventListener("blur", () => (field.value = field.placeholder));
    field.addEventListener("keydown", ({ key }) => key === "Enter" && this.#chooseTyped());
    field.addEventListener("input", ({ inputType = "insertReplacementText" }) => {
      if (inputType === "insertReplacementText") {
        this.#chooseTyped();
      }
    });
  }

  #chooseTyped() {
    const typed = byId("channel").value.trim();
    const lower = typed.toLowerCase();
    const found = [
      (label) => label === typed,
      (label) => label.toLowerCase() === lower,
      (label) => label.toLowerCase().includes(lower),
    ].map((fits) => this.#labels.findIndex(fits)).find((channel) => channel >= 0);
    byId("channel").blur();
    if (found === undefined) {
      notify("channel", "warning", `There is no channel “${typed}”`);
    } else if (typed) {
      this.choose(found);
    }
  }

  #stepSpan(longer) {
    byId("span").value = next(SPANS_SECONDS, this.view.spanSeconds, longer);
  }

  #stepScale(wider) {
    const present = this.view.scaleMicrovolts || this.drawnMicrovolts;
    byId("scale").value = next(SCALES_MICROVOLTS, present, wider);
  }

  #toggleFreeze() {
    this.#frozen = !this.#frozen;
    setCaption("freeze", this.#frozen ? "Frozen" : "Freeze");
    byId("freeze").setAttribute("aria-pressed", this.#frozen);
  }

  #toggleOverview() {
    this.#overviewMss = !this.#overviewMss;
    setCaption("overview-mode", this.#overviewMss ? "Show traces" : "Show heat map");
  }
}
