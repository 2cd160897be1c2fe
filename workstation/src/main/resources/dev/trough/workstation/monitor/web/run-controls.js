// The buttons and keys that change the run. They show its state, not what was last asked of it.

import { Commands } from "./commands.js";
import { Confirmation } from "./confirmation.js";
import { byId, onPress, setText } from "./dom.js";
import { fileName, isRecording } from "./health.js";
import { bindKeys, isTyping } from "./keys.js";

function canArm({ triggers, failure, link }) {
  return Boolean(triggers.rule) && !triggers.armed && !failure && link !== "ENDED";
}

/** On a layout without Latin letters it is the key in the place of D. */
function isDisarmKey({ key = "", code, target, ctrlKey, metaKey, altKey }) {
  const isD = /^[ -~]$/.test(key) ? key.toLowerCase() === "d" : code === "KeyD";
  return isD && !altKey && (ctrlKey || metaKey || !isTyping(target));
}

export class RunControls {
  #poll;

  constructor(poll) {
    this.#poll = poll;
    this.commands = new Commands(poll);
    this.confirmation = new Confirmation(poll);
    this.#wireDisarm();
    byId("arm").addEventListener("click", () => this.#askToArm());
    byId("record").addEventListener("click", () => this.#startRecording());
    byId("stop").addEventListener("click", () => this.#askToStopRecording());
    byId("marker").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#addMarker();
    });
    bindKeys(["m"], () => this.#addMarker());
    bindKeys(["r"], ({ shiftKey }) => byId(shiftKey ? "stop" : "record").click());
    poll.listen((status) => this.#show(status?.health));
  }

  /** Disarming asks nothing of the state. */
  #wireDisarm() {
    const button = byId("disarm");
    const disarm = () => {
      this.confirmation.close();
      this.commands.halt("Disarm", "triggers", { armed: false });
      byId("arm").disabled = true;
    };
    onPress(button, disarm);
    document.addEventListener("keydown", (event) => {
      if (isDisarmKey(event)) {
        event.preventDefault();
        if (!event.repeat) {
          disarm();
        }
      }
    });
    const showKey = (focused) =>
      setText(button.querySelector("kbd"), isTyping(focused) ? "Ctrl D" : "D");
    document.addEventListener("focusin", ({ target }) => showKey(target));
    document.addEventListener("focusout", ({ relatedTarget }) => showKey(relatedTarget));
  }

  #show(health) {
    const recording = Boolean(health) && isRecording(health.recorder);
    const hasTriggers = Boolean(health?.triggers.rule);
    byId("record").hidden = recording;
    byId("record").disabled = recording || !health || health.link === "ENDED";
    byId("stop").hidden = !recording;
    byId("stop").disabled = !recording;
    byId("arm").disabled = !health || !canArm(health) || this.commands.isHalting("triggers");
    byId("disarm").classList.toggle("idle", Boolean(health) && !health.triggers.armed);
    byId("disarm").classList.toggle("needless", Boolean(health) && !hasTriggers);
  }

  #askToArm() {
    const { rule, dryRun } = this.#poll.latest.health.triggers;
    const effect = dryRun ? "This is a dry run." : "Pulses may go out at once.";
    this.confirmation.ask({
      question: `Arm ${rule}? ${effect}`,
      yes: "Arm triggers",
      stillApplies: canArm,
      action: ({ clockMicros }) =>
        this.commands.send("Arm", "triggers", { armed: true, seenMicros: clockMicros }),
    });
  }

  #startRecording() {
    this.commands.send("Record", "recording", { on: true });
  }

  #askToStopRecording() {
    const { file } = this.#poll.latest.health.recorder;
    this.confirmation.ask({
      question: `Stop recording to ${fileName(file)}? That file cannot be continued.`,
      yes: "Stop recording",
      stillApplies: ({ recorder }) => isRecording(recorder) && recorder.file === file,
      action: ({ clockMicros }) =>
        this.commands.send("Stop recording", "recording", { on: false, seenMicros: clockMicros }),
    });
  }

  async #addMarker() {
    const field = byId("marker-text");
    const text = field.value.trim();
    field.value = "";
    // Leaving the field gives the keys back, above all the one that disarms.
    field.blur();
    const [name, body] = text ? [`Marker “${text}”`, { text }] : ["Marker", { numbered: true }];
    if (!(await this.commands.send(name, "marker", body, { announce: true }))) {
      field.value ||= text;
    }
  }
}
