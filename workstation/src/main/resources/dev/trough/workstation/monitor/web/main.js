// Builds the page and keeps it current.

import { Alarms } from "./alarms.js";
import { getSetup } from "./api.js";
import { BadChannelButton } from "./bad-channel.js";
import { Deck } from "./deck.js";
import { sleep } from "./dom.js";
import { showHealth, staleness } from "./health.js";
import { Panels } from "./panels.js";
import { PhaseCard } from "./phase-dial.js";
import { ProtocolCard } from "./protocol.js";
import { QualityCard } from "./quality.js";
import { RunControls } from "./run-controls.js";
import { StatusPoll } from "./status.js";
import { Traces } from "./traces.js";
import { ViewControls } from "./view-controls.js";

const RETRY_MS = 1000;

// Disarming, holding and pausing work from here on, before anything is known of the run.
const poll = new StatusPoll();
const runControls = new RunControls(poll);
new ProtocolCard(poll, runControls);

const alarms = new Alarms();
let setup = null;
while (!(setup = await getSetup().catch(() => null))) {
  showHealth(null);
  alarms.show(null);
  await sleep(RETRY_MS);
}
poll.listen((status) => showHealth(status?.health, setup));
poll.listen((status) => alarms.show(status?.health));

const badButton = new BadChannelButton(poll, setup, runControls);
const controls = new ViewControls(setup, (channel) => {
  badButton.followChannel(channel);
  poll.refresh();
});
const choose = (channel) => controls.choose(channel);
const deck = new Deck(() => poll.refresh());
const quality = new QualityCard(deck, setup, choose, (label) => badButton.aimAt(label));
const traces = new Traces(setup, controls, poll, deck);

// Each of these has show(status, live). Without a connection it gets the last status again.
let last = null;
poll.listen((status) => (last = status ?? last));
for (const card of [quality, new PhaseCard(deck), new Panels(deck, setup, choose)]) {
  poll.listen((status) => last && card.show(last, !staleness(status?.health)));
}
poll.listen(() => deck.settle());

poll.follow(() => controls.view.channel);
traces.follow();
