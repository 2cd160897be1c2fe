// What needs the operator: a bar for each until its cause is gone. The first is also in the title.

import { append, byId } from "./dom.js";
import { duration, isDiskLow, isRecording } from "./health.js";

const TITLE = document.title;
const OUTPUT_LOST = "output lost";

const alarm = (headline, detail) => ({ look: "alarm", headline, detail });
const news = (headline, detail) => ({ look: "news", headline, detail });
const warning = (headline, detail) => ({ look: "warning", headline, detail });

function triggerAlarm({ triggers: { heldBecause, armed }, failure, recorder }) {
  if (heldBecause === OUTPUT_LOST) {
    const then = armed ? "Pulses resume by themselves when it is back." : "";
    return alarm("Trigger output lost", `Check the box and its cable. ${then}`);
  }
  const explained = failure || recorder.problem;
  return !explained && alarm(`Triggers stopped: ${heldBecause}`, "The run's terminal says more.");
}

function alarmsOf(health) {
  const { failure, recorder, triggers, counters } = health;
  const dropped = (counters.recordDrops ?? 0) + (counters.outDrops ?? 0);
  const resume = triggers.rule && triggers.armed ? ", and the triggers then resume" : "";
  return [
    failure && alarm("Processing has failed", `Restart the run. The cause: ${failure}`),
    recorder.state === "FAILED" &&
      alarm("The recording has failed", `${recorder.problem}. Record starts a new file${resume}.`),
    recorder.state !== "FAILED" && recorder.problem &&
      alarm("The output recording has failed", `${recorder.problem}. Restart the run to mend it.`),
    triggers.fault && triggerAlarm(health),
    recorder.state === "BEHIND" &&
      warning("The disk is too slow", "Stop other work on it, or samples will be lost."),
    dropped > 0 &&
      warning("A recording has gaps", `The disk was too slow for ${dropped} samples and markers.`),
    isRecording(recorder) && isDiskLow(recorder) &&
      warning("The disk is nearly full", `It has room for ${duration(recorder.secondsLeft)}.`),
    triggers.progress.state === "finished" && health.link !== "ENDED" &&
      news("The protocol has finished", "Nothing more fires. The run goes on until it is stopped."),
  ].filter(Boolean);
}

/** Losing the connection is no reason to think that a fault has gone, or that triggers are off. */
function alarmsWithoutAnswer(last) {
  const mayFire = last?.triggers.rule && !last.triggers.dryRun && last.link !== "ENDED";
  const advice = mayFire ? "If it is still going, triggers may be firing: see its terminal." : "";
  const earlier = (last ? alarmsOf(last) : []).filter(({ look }) => look === "alarm");
  return [
    ...earlier.map(({ headline }) => alarm(headline, "That was the last known state.")),
    warning("No connection to the run", `Its state is unknown. ${advice}`),
  ];
}

export class Alarms {
  #lastHealth = null;
  #shown = "";

  show(health) {
    this.#lastHealth = health ?? this.#lastHealth;
    const alarms = health ? alarmsOf(health) : alarmsWithoutAnswer(this.#lastHealth);
    // A screen reader speaks every rewrite.
    if (JSON.stringify(alarms) === this.#shown) {
      return;
    }
    this.#shown = JSON.stringify(alarms);
    byId("alarms").replaceChildren();
    for (const { look, headline, detail } of alarms) {
      const bar = append(byId("alarms"), "p", look);
      append(bar, "b", "", headline);
      bar.append(" ", detail);
      bar.title = detail;
    }
    document.title = alarms.length ? `▲ ${alarms[0].headline} · ${TITLE}` : TITLE;
  }
}
