package dev.trough.bridge.internal.drivers.cyton;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.internal.drivers.packet.PacketAmplifier;
import dev.trough.bridge.internal.drivers.packet.PacketDecoder;
import dev.trough.bridge.internal.drivers.packet.PacketFormat;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The OpenBCI Cyton on its USB dongle, with or without a Daisy. */
public final class Cyton extends PacketAmplifier {
  private static final String[] SETTINGS = {"gain", "mode", "daisy", "baud", ChannelLabels.SETTING};

  public static final Driver DRIVER =
      Driver.of("cyton:PORT", "OpenBCI Cyton; a Daisy is used if fitted", SETTINGS)
          .onSerialPort()
          .asAmplifier((uri, host) -> new Cyton(uri, host, false))
          .asTriggerOutput(CytonMarkerOutput::new);

  public static final Driver DAISY_DRIVER =
      Driver.of("cyton-daisy:PORT", "OpenBCI Cyton + Daisy", SETTINGS)
          .onSerialPort()
          .asAmplifier((uri, host) -> new Cyton(uri, host, true));

  static final int BAUD = 115_200;
  static final int BOARD_CHANNELS = 8;
  static final PacketFormat FORMAT = new PacketFormat(BOARD_CHANNELS, 6, 6, 0xC6, 250);

  private static final double REFERENCE_MICROVOLTS = 4.5e6;

  private final boolean needsDaisy;
  private final boolean allowsDaisy;
  private final BoardMode mode;
  private final List<Integer> gains;
  private double[] microvoltsPerCount = {};
  private @Nullable CytonConsole opened;

  private Cyton(DeviceUri uri, Host host, boolean needsDaisy) {
    super(uri, host, BAUD, FORMAT);
    this.needsDaisy = needsDaisy || uri.flag("daisy");
    allowsDaisy = this.needsDaisy || uri.text("daisy").isEmpty();
    mode = BoardMode.of(uri);
    gains = gains(uri);
  }

  private static List<Integer> gains(DeviceUri uri) {
    List<String> known = CytonConsole.GAINS.stream().map(String::valueOf).toList();
    List<String> given = uri.list("gain");
    if (!known.containsAll(given)) {
      throw uri.badSetting("gain", "one of " + String.join(", ", known));
    }
    return given.isEmpty()
        ? List.of(CytonConsole.DEFAULT_GAIN)
        : given.stream().map(Integer::valueOf).toList();
  }

  @Override
  protected void handshake() {
    CytonConsole console = CytonConsole.reset(link, uri);
    opened = console;
    boolean daisy = needsDaisy || (allowsDaisy && console.sawDaisy());
    console.useDaisy(daisy);
    console.restoreDefaults(mode);
    microvoltsPerCount = new double[daisy ? 2 * BOARD_CHANNELS : BOARD_CHANNELS];
    if (gains.size() != 1 && gains.size() != microvoltsPerCount.length) {
      throw uri.badSetting("gain", "one gain, or " + microvoltsPerCount.length + " with commas");
    }
    for (int channel = 0; channel < microvoltsPerCount.length; channel++) {
      int gain = gains.get(channel % gains.size());
      if (gain != CytonConsole.DEFAULT_GAIN) {
        console.setGain(channel, gain);
      }
      microvoltsPerCount[channel] = REFERENCE_MICROVOLTS / gain / PacketFormat.FULL_SCALE_COUNTS;
    }
  }

  @Override
  protected SignalInfo info() {
    List<Channel> channels =
        IntStream.range(0, microvoltsPerCount.length)
            .mapToObj(index -> PacketFormat.channel(index, microvoltsPerCount[index]))
            .toList();
    return new SignalInfo(channels, FORMAT.packetsPerSecond() * BOARD_CHANNELS / channels.size());
  }

  @Override
  public KnownPolarity polarity() {
    return KnownPolarity.CORRECTED_BY_DRIVER;
  }

  @Override
  public List<String> warnings() {
    return link.warnings();
  }

  @Override
  protected PacketDecoder newDecoder() {
    return new CytonDecoder(microvoltsPerCount, mode);
  }

  @Override
  public boolean waitsForStart() {
    return true;
  }

  @Override
  public boolean measuresImpedance() {
    return true;
  }

  @Override
  public double impedanceOhms(int channel, BooleanSupplier cancelled) {
    CytonConsole console = Objects.requireNonNull(opened);
    LeadOffTone tone = new LeadOffTone(info(), channel);
    try {
      console.setTestCurrent(channel, true);
      start();
      long endNanos = link.nanos() + (long) (2e9 * LeadOffTone.SECONDS);
      boolean isOver = false;
      while (!isOver && !tone.isComplete()) {
        isOver = poll(tone) < 0 || cancelled.getAsBoolean() || link.nanos() - endNanos > 0;
      }
    } finally {
      expectNewStream();
      console.setTestCurrent(channel, false);
    }
    return tone.isComplete() ? tone.ohms() : Double.NaN;
  }

  @Override
  public void start() {
    link.discardInput();
    link.send("b");
  }

  @Override
  public void close() {
    link.send("s");
    super.close();
  }
}
