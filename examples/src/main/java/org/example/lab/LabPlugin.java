package org.example.lab;

import dev.trough.bridge.device.Driver;
import dev.trough.bridge.plugin.Plugin;

/** What this jar adds to Trough. {@code META-INF/services} names it. */
public final class LabPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.driver(
        Driver.of("acme://HOST:PORT", "Acme 4, a made-up amplifier")
            .asAmplifier(AcmeAmplifier::new));
    registry.rule("dip:CHANNEL[:MICROVOLTS]", "A sudden fall, of 75 µV at first", DipRule::of);
  }
}
