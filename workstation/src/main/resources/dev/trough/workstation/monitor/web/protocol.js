// The closed loop's card: how far the protocol has come, and the controls that steer it.
// What stops stimulation acts at once and in any state. What can start it asks first.

import { append, byId, onPress, setText } from "./dom.js";
import { bindKeys } from "./keys.js";

function clock(seconds) {
  const whole = Math.ceil(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

function describe({ state, block, blocks, restSecondsLeft, held, conditions }) {
  const place = blocks > 1 ? `Block ${block} of ${blocks}` : "Protocol";
  const standing = {
    running: conditions.length ? `${place} under way` : "",
    paused: `${place} paused`,
    resting: `Rest after block ${block}: ${clock(restSecondsLeft)} left`,
    finished: "Protocol finished",
  }[state];
  return [standing, held && "on hold"].filter(Boolean).join(", ");
}

function isSteerable(health) {
  return Boolean(health?.triggers.rule) && !health.failure && health.link !== "ENDED";
}

export class ProtocolCard {
  #poll;
  #commands;
  #confirmation;

  /** Without a protocol the card shows on request, or while it has a hold or a pause to lift. */
  #wanted = null;

  constructor(poll, { commands, confirmation }) {
    this.#poll = poll;
    this.#commands = commands;
    this.#confirmation = confirmation;
    this.#wireStop("hold", "Hold", { held: true });
    this.#wireStop("pause", "Pause", { paused: true });
    byId("release").addEventListener("click", () =>
      this.#ask("Release", "the hold", "hold", { held: false }, ({ held }) => held));
    byId("resume").addEventListener("click", () =>
      this.#ask("Resume", "the protocol", "pause", { paused: false }, (it) => it.state === "paused"));
    byId("go").addEventListener("click", () => {
      const block = Number(byId("block").value);
      this.#ask(`Start block ${block}`, "now", "block", { block }, () => true);
    });
    byId("show-loop").addEventListener("click", () => {
      this.#wanted = byId("loop").hidden;
      this.#show(poll.latest?.health);
    });
    bindKeys(["t"], () => byId("show-loop").click());
    poll.listen((status) => this.#show(status?.health));
  }

  #wireStop(route, name, body) {
    const stop = () => {
      this.#confirmation.close();
      this.#commands.halt(name, route, body);
    };
    onPress(byId(route), stop);
    bindKeys([route[0]], stop);
  }

  #ask(name, object, route, body, applies) {
    const { armed, dryRun } = this.#poll.latest.health.triggers;
    const effect = armed ? "Pulses may go out at once." : "The triggers stay disarmed.";
    this.#confirmation.ask({
      question: `${name} ${object}? ${dryRun ? "This is a dry run." : effect}`,
      yes: name,
      stillApplies: (health) =>
        isSteerable(health) && health.triggers.armed === armed && applies(health.triggers.progress),
      action: ({ clockMicros }) =>
        this.#commands.send(name, route, { ...body, seenMicros: clockMicros }),
    });
  }

  #show(health) {
    const progress = health?.triggers.progress;
    const [held, paused] = [Boolean(progress?.held), progress?.state === "paused"];
    Object.entries({ hold: held, release: !held, pause: paused, resume: !paused })
      .forEach(([id, hidden]) => (byId(id).hidden = hidden));
    ["release", "resume", "go"].forEach((id) => (byId(id).disabled = !isSteerable(health)));
    setText(byId("standing"), progress ? describe(progress) : "State unknown");
    byId("standing").className = !progress || held || paused ? "alert" : "";
    if (!progress) {
      return;
    }
    const { conditions, blocks } = progress;
    byId("loop").hidden = !(held || paused || (this.#wanted ?? conditions.length > 0));
    byId("show-loop").hidden = !health.triggers.rule;
    byId("show-loop").disabled = !health.triggers.rule;
    byId("show-loop").setAttribute("aria-pressed", !byId("loop").hidden);
    byId("blocks").hidden = conditions.length === 0;
    while (byId("block").length < blocks) {
      const block = byId("block").length + 1;
      byId("block").add(new Option(`Block ${block}`, block));
    }
    conditions.forEach((condition, index) => this.#showCondition(condition, index));
  }

  #showCondition({ name, code, sham, given, trials }, index) {
    let item = byId("conditions").children[index];
    if (!item) {
      item = append(byId("conditions"), "li");
      append(item, "span", "", name);
      append(item, "b");
      item.title = `${name}: ${sham ? "sham, never sent" : `code ${code}`}`;
    }
    setText(item.lastChild, trials ? `${given} / ${trials}` : String(given));
    item.style.setProperty("--done", `${trials ? (100 * given) / trials : 0}%`);
  }
}
