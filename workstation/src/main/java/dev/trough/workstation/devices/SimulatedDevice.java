package dev.trough.workstation.devices;

import dev.trough.core.BadInputException;
import dev.trough.sim.amplifier.CytonFirmware;
import dev.trough.sim.amplifier.FreeEegFirmware;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What can be simulated. */
enum SimulatedDevice {
  CYTON(8, CytonFirmware.RATE_HZ),
  CYTON_DAISY(16, CytonFirmware.RATE_HZ),
  FREEEEG32(32, FreeEegFirmware.usualRateHz(32)),
  FREEEEG128(128, FreeEegFirmware.usualRateHz(128)),
  RDA(32, 500),
  RDA16(32, 500),
  LSL(32, 500),
  EEGDEV(32, 512),
  NNL(0, 0),
  FORP(0, 0),
  XID(0, 0),
  TRIGGERBOX(0, 0);

  private static final Map<String, SimulatedDevice> OTHER_NAMES =
      Map.of("daisy", CYTON_DAISY, "cyton+daisy", CYTON_DAISY, "freeeeg", FREEEEG32, "rda32", RDA);

  final int usualChannels;
  final double usualRateHz;

  SimulatedDevice(int usualChannels, double usualRateHz) {
    this.usualChannels = usualChannels;
    this.usualRateHz = usualRateHz;
  }

  static SimulatedDevice named(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(device -> device.word().equals(word) || device == OTHER_NAMES.get(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "'" + name + "' cannot be simulated; choose from " + words(any -> true)));
  }

  static String words(Predicate<SimulatedDevice> wanted) {
    return Arrays.stream(values())
        .filter(wanted)
        .map(SimulatedDevice::word)
        .collect(Collectors.joining(", "));
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isAmplifier() {
    return usualChannels > 0;
  }

  boolean isSyncBox() {
    return !isAmplifier();
  }

  boolean isTriggerOutput() {
    return this == XID || this == TRIGGERBOX;
  }

  boolean hasFixedRate() {
    return this == CYTON || this == CYTON_DAISY;
  }

  /** Whether its channels and rate are those of the board, not of the signal that it plays. */
  boolean isBoard() {
    return hasFixedRate() || this == FREEEEG32 || this == FREEEEG128;
  }

  SimulatedDevice require(Predicate<SimulatedDevice> role, String roleName) {
    if (!role.test(this)) {
      throw new BadInputException(
          "the simulated %s is not %s; choose from %s".formatted(word(), roleName, words(role)));
    }
    return this;
  }
}
