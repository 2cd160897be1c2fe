package dev.trough.sim.catalogue;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.amplifier.ActiViewFirmware;
import dev.trough.sim.amplifier.CytonFirmware;
import dev.trough.sim.amplifier.EgiFirmware;
import dev.trough.sim.amplifier.FieldTripFirmware;
import dev.trough.sim.amplifier.Firmware;
import dev.trough.sim.amplifier.FreeEegFirmware;
import dev.trough.sim.amplifier.LslFirmware;
import dev.trough.sim.amplifier.NeurOneFirmware;
import dev.trough.sim.amplifier.RdaFirmware;
import dev.trough.sim.wire.World;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every device that can be simulated. A new amplifier needs its firmware and a line here. */
public enum SimulatedDevice {
  CYTON(Kind.FIXED_BOARD, 8, CytonFirmware.RATE_HZ, at -> new CytonFirmware(at.world(), false)),
  CYTON_DAISY(
      Kind.FIXED_BOARD, 16, CytonFirmware.RATE_HZ, at -> new CytonFirmware(at.world(), true)),
  FREEEEG32(
      Kind.BOARD,
      32,
      FreeEegFirmware.usualRateHz(32),
      at -> new FreeEegFirmware(at.world(), 32, at.info().rateHz())),
  FREEEEG128(
      Kind.BOARD,
      128,
      FreeEegFirmware.usualRateHz(128),
      at -> new FreeEegFirmware(at.world(), 128, at.info().rateHz())),
  RDA(
      Kind.SERVER,
      32,
      500,
      at -> new RdaFirmware(at.world(), at.info(), false, at.blockSamples(), at.port())),
  RDA16(
      Kind.SERVER,
      32,
      500,
      at -> new RdaFirmware(at.world(), at.info(), true, at.blockSamples(), at.port())),
  NEURONE(
      Kind.SENDER,
      32,
      1000,
      at -> new NeurOneFirmware(at.world(), at.info(), at.blockSamples(), at.port())),
  EGI(
      Kind.SERVER,
      64,
      1000,
      at -> new EgiFirmware(at.world(), at.info(), at.blockSamples(), at.port())),
  ACTIVIEW(
      Kind.SERVER,
      32,
      512,
      at -> new ActiViewFirmware(at.world(), at.info(), at.blockSamples(), at.port())),
  FIELDTRIP(
      Kind.SERVER,
      32,
      500,
      at -> new FieldTripFirmware(at.world(), at.info(), at.blockSamples(), at.port())),
  LSL(
      Kind.LIBRARY,
      32,
      500,
      at -> new LslFirmware(at.liblsl().get(), at.info(), at.blockSamples(), at.clockSpeed())),
  /** It has no wire: its library replays a file. */
  EEGDEV(Kind.LIBRARY, 32, 512, null),
  NNL(Kind.SYNC_BOX),
  FORP(Kind.SYNC_BOX),
  XID(Kind.TRIGGER_BOX),
  TRIGGERBOX(Kind.TRIGGER_BOX);

  private static final Map<String, SimulatedDevice> OTHER_NAMES =
      Map.of("daisy", CYTON_DAISY, "cyton+daisy", CYTON_DAISY, "freeeeg", FREEEEG32, "rda32", RDA);
  private static final double USUAL_BLOCK_SECONDS = 0.02;
  private static final double USUAL_DATAGRAM_SECONDS = 0.001;

  private enum Kind {
    /** Serial, with its own channels and rate. */
    FIXED_BOARD,
    /** Serial, with its own channels. */
    BOARD,
    SERVER,
    /** It sends datagrams, with no connection. */
    SENDER,
    /** Reached through a native library, and so in real time only. */
    LIBRARY,
    SYNC_BOX,
    /** It is a sync box as well. */
    TRIGGER_BOX
  }

  /**
   * What a firmware is built for.
   *
   * @param port 0 for any free one
   * @param clockSpeed the device's seconds in a true one
   */
  public record Build(
      World world,
      SignalInfo info,
      int blockSamples,
      int port,
      double clockSpeed,
      Supplier<Path> liblsl) {}

  public final int usualChannels;
  public final double usualRateHz;

  private final Kind kind;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda without state.
  private final @Nullable Function<Build, Firmware> firmware;

  SimulatedDevice(Kind kind) {
    this(kind, 0, 0, null);
  }

  SimulatedDevice(
      Kind kind,
      int usualChannels,
      double usualRateHz,
      @Nullable Function<Build, Firmware> firmware) {
    this.kind = kind;
    this.usualChannels = usualChannels;
    this.usualRateHz = usualRateHz;
    this.firmware = firmware;
  }

  public static SimulatedDevice named(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(device -> device.word().equals(word) || device == OTHER_NAMES.get(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "'" + name + "' cannot be simulated; choose from " + words(any -> true)));
  }

  public int usualBlockSamples(double rateHz) {
    double seconds = sendsDatagrams() ? USUAL_DATAGRAM_SECONDS : USUAL_BLOCK_SECONDS;
    return (int) Math.max(1, Math.round(rateHz * seconds));
  }

  private static String words(Predicate<SimulatedDevice> wanted) {
    return Arrays.stream(values())
        .filter(wanted)
        .map(SimulatedDevice::word)
        .collect(Collectors.joining(", "));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Firmware firmware(Build build) {
    return Objects.requireNonNull(firmware, this::word).apply(build);
  }

  public boolean hasFirmware() {
    return firmware != null;
  }

  public boolean isAmplifier() {
    return usualChannels > 0;
  }

  public boolean isSyncBox() {
    return !isAmplifier();
  }

  public boolean isTriggerOutput() {
    return kind == Kind.TRIGGER_BOX;
  }

  /** Whether its channels and rate are those of a serial board, not of the signal that it plays. */
  public boolean isBoard() {
    return kind == Kind.FIXED_BOARD || kind == Kind.BOARD;
  }

  public boolean sendsDatagrams() {
    return kind == Kind.SENDER;
  }

  /** Whether nothing on its wire shows that packets were lost. */
  public boolean hidesLoss() {
    return this == ACTIVIEW || this == FIELDTRIP;
  }

  /** Whether stray bytes and flipped bits reach the host. */
  public boolean takesDamage() {
    return isBoard() || this == RDA || this == RDA16;
  }

  public boolean needsRealTime() {
    return kind == Kind.LIBRARY;
  }

  /** The converter's samples in one recorded frame. */
  public int samplesPerFrame() {
    return this == CYTON_DAISY ? 2 : 1;
  }

  public SimulatedDevice require(Predicate<SimulatedDevice> role, String roleName) {
    if (!role.test(this)) {
      throw new BadInputException(
          "the simulated %s is not %s; choose from %s".formatted(word(), roleName, words(role)));
    }
    return this;
  }

  public void requireChannels(int channels) {
    if (isBoard() && channels != usualChannels) {
      throw fixed(usualChannels + " channels");
    }
  }

  public void requireRate(double rateHz) {
    if (kind == Kind.FIXED_BOARD && rateHz != usualRateHz) {
      throw fixed("a rate of " + Ranges.plain(usualRateHz) + " Hz");
    }
  }

  private BadInputException fixed(String what) {
    return new BadInputException(
        "a " + word() + " always has " + what + "; simulate rda to have a choice");
  }
}
