package org.example.lab;

import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.sim.kit.TestRig;
import dev.trough.sim.kit.TestSignal;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The lab's driver and rule in the real engine, between a simulated amplifier and trigger box. */
class DipRigTest {
  private static final TestSignal EEG =
      TestSignal.noise(10).plus(dipAt(6)).plus(dipAt(16)).plus(dipAt(19));

  @RegisterExtension final TestRig rig = TestRig.inVirtualTime();

  private static TestSignal dipAt(double seconds) {
    TestSignal low = (_, _) -> -150;
    return low.between(seconds, seconds + 0.1);
  }

  @Test
  void eachDipIsAnsweredAtOnceUntilTheOperatorDisarms() throws IOException {
    // The cable is pulled at 8 s, for a second.
    RunPlan.Builder plan = rig.plan(AcmeWire.AMPLIFIER, EEG, "unplug:1@8");
    plan.triggers(TriggerPlan.on("dip:Cz:100").withOutput(rig.triggerBox()));
    rig.at(18, run -> run.setArmed(false));

    rig.run(plan, 20)
        .assertLatency(Duration.ofMillis(10), 6, 16)
        .assertPulsesBetween(0, 18, 2, 2)
        .assertNoPulseBetween(18, 20)
        .assertRecordingIsTrue(1000);
  }
}
