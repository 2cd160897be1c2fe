package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.MarkerText;

/** The markers that boxes report, worded as Recorder words them. One instance serves one thread. */
final class BoxEvents {
  /** What Recorder commonly calls a scanner's volume trigger, and so what MR cleaning looks for. */
  private static final int SCANNER_CODE = 128;

  private final MarkerText response = MarkerText.of(MarkerText.RESPONSE, "");
  private final MarkerText stimulus = MarkerText.of(MarkerText.STIMULUS, "");

  MarkerText scannerPulse() {
    return button(SCANNER_CODE);
  }

  MarkerText button(int number) {
    return response.withCode('R', number);
  }

  MarkerText stimulus(char letter, int code) {
    return stimulus.withCode(letter, code);
  }
}
