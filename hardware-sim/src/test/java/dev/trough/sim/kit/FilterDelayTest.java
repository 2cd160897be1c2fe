package dev.trough.sim.kit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An NA400 at 250 Hz sends the scalp's signal 111 ms late. */
class FilterDelayTest {
  private static final double DELAY_SECONDS = 0.111;

  @RegisterExtension final TestRig rig = TestRig.inVirtualTime();

  @Test
  void phaseRulesAndSyncEventsAllowForIt() throws IOException {
    TestSignal scalp = TestSignal.rhythm(3, 50).plus(TestSignal.noise(2));
    RunPlan.Builder plan =
        rig.plan(
            TestAmplifier.named("egi").withChannels(2).withRate(250).withBlock(1),
            (channel, seconds) -> scalp.microvolts(channel, seconds - DELAY_SECONDS));
    plan.triggers(TriggerPlan.on("trough:E1").withOutput(rig.triggerBox()));
    plan.sync(rig.syncBox("forp", 5));

    // Unallowed for, the delay would be 120°.
    RunOutcome outcome = rig.run(plan, 15).assertPhase(3, 180, 10);

    try (Recording recording = outcome.recording()) {
      assertThat(recording.markers())
          .filteredOn(marker -> marker.description().equals("R128"))
          .extracting(Marker::sample)
          .containsExactly(Math.round((5 + DELAY_SECONDS) * 250));
      assertThat(recording.polarity()).isEqualTo(KnownPolarity.NORMAL);
    }
  }
}
