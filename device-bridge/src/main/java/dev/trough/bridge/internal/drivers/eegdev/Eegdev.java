package dev.trough.bridge.internal.drivers.eegdev;

import com.sun.jna.Native;
import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Units;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The devices of the eegdev library, above all the BioSemi ActiveTwo. */
public final class Eegdev implements Amplifier {
  public static final Driver DRIVER =
      Driver.of(
              "eegdev:PLUGIN",
              "eegdev: biosemi (ActiveTwo) or datafile",
              Stream.concat(EegdevAddress.OPTIONS.stream(), Stream.of(ChannelLabels.SETTING))
                  .toArray(String[]::new))
          .lacking(Egd::lack)
          .asAmplifier(Eegdev::new);

  /** The library's own read has no time limit, so we wait for samples ourselves. */
  private static final Duration CHECK_TIME = Duration.ofNanos(500_000);

  /** BioSemi's usual extras, eight electrodes and sixteen sensors, which the plugin names well. */
  private static final int USUAL_SENSORS = 24;

  /** A converter's range is centred on zero, to within this share; a file may state any. */
  private static final double CENTRING = 0.001;

  private final DeviceUri uri;
  private final EegdevAddress address;
  private final Host host;
  private final long waitNanos;
  private long device;
  private boolean started;
  private @Nullable EegdevBlock block;

  private Eegdev(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
    waitNanos = host.pollWait().toNanos();
    address = new EegdevAddress(uri);
  }

  @Override
  public boolean waitsForStart() {
    return true;
  }

  @Override
  public List<String> warnings() {
    return address.warnings();
  }

  @Override
  public SignalInfo open() {
    close();
    Optional<String> lack = Egd.lack();
    if (lack.isPresent()) {
      throw uri.problem("this computer lacks " + lack.get());
    }
    device = address.open();
    try {
      return ChannelLabels.apply(uri, setUp());
    } catch (BadInputException failure) {
      close();
      throw failure;
    }
  }

  /** Every channel is read, in the order EEG, other sensors, triggers. */
  private SignalInfo setUp() {
    int eeg = Math.max(0, Egd.getNumch(device, Egd.EEG));
    int others = Math.max(0, Egd.getNumch(device, Egd.OTHER));
    int triggers = Math.max(0, Egd.getNumch(device, Egd.TRIGGER));
    List<Channel> channels = new ArrayList<>();
    float[] gains = new float[eeg + others];
    for (int index = 0; index < gains.length; index++) {
      Egd.Sensor sensor =
          index < eeg
              ? Egd.sensor(device, Egd.EEG, index)
              : Egd.sensor(device, Egd.OTHER, index - eeg);
      sensor = sensor.named(label(address.cap(), sensor.label(), index, eeg, others));
      gains[index] = (float) Units.microvoltsPer(sensor.unit()).orElse(1);
      channels.add(channel(index, sensor, gains[index], index >= eeg && eeg > 0));
    }
    for (int index = 0; index < triggers; index++) {
      String label = Egd.sensor(device, Egd.TRIGGER, index).label();
      channels.add(Channel.of(label.isEmpty() ? "Status" : label, ChannelType.TRIGGER, ""));
    }
    block = new EegdevBlock(gains, triggers);

    // Each group: sensor type, first channel, channels, array, offset in bytes, data type.
    List<int[]> groups =
        Stream.of(
                new int[] {Egd.EEG, 0, eeg, 0, 0, Egd.FLOAT},
                new int[] {Egd.OTHER, 0, others, 0, eeg * Float.BYTES, Egd.FLOAT},
                new int[] {Egd.TRIGGER, 0, triggers, 1, 0, Egd.INT_32})
            .filter(group -> group[2] > 0)
            .toList();
    int[] fields = groups.stream().flatMapToInt(Arrays::stream).toArray();
    long[] strides = {block.floatStrideBytes(), block.wordStrideBytes()};
    int rateHz = Egd.getCap(device, Egd.RATE_CAPABILITY, 0);
    if (rateHz <= 0 || Egd.acqSetup(device, strides.length, strides, groups.size(), fields) != 0) {
      throw uri.problem("eegdev cannot set the acquisition up; check the device");
    }
    return new SignalInfo(channels, rateHz);
  }

  /** In the speed modes with more sensors than usual, none of them is what the plugin calls it. */
  static String label(Optional<BioSemiCap> cap, String given, int index, int eeg, int others) {
    if (cap.isEmpty()) {
      return given;
    }
    if (index < eeg) {
      return cap.get().label(index);
    }
    return others == USUAL_SENSORS ? given : "Aux" + (index - eeg + 1);
  }

  private static Channel channel(int index, Egd.Sensor sensor, float gain, boolean isExternal) {
    Channel channel = ChannelLabels.channel(index, sensor.label());
    if (Units.microvoltsPer(sensor.unit()).isEmpty() && !Units.isMissing(sensor.unit())) {
      return Channel.of(channel.label(), ChannelType.OTHER, sensor.unit());
    }
    if (isExternal && channel.label().matches("(?i)(EXG|sens|ERGO|Aux)\\d+")) {
      channel = channel.withType(ChannelType.OTHER);
    }
    double span = sensor.highest() - sensor.lowest();
    return span > 0 && Math.abs(sensor.highest() + sensor.lowest()) <= CENTRING * span
        ? channel.withRails((float) sensor.lowest() * gain, (float) sensor.highest() * gain)
        : channel;
  }

  @Override
  public void start() {
    started = device != 0 && Egd.start(device) == 0;
  }

  @Override
  public int poll(SampleSink sink) {
    if (!started || block == null) {
      return LINK_LOST;
    }
    int samples = awaitSamples(waitNanos);
    if (samples > 0) {
      samples = block.read(device, samples);
    }
    if (samples < 0) {
      return failure(Native.getLastError(), sink);
    }
    block.deliver(samples, sink);
    return samples;
  }

  /** How many samples can be read at once, or -1. */
  private int awaitSamples(long limitNanos) {
    long startNanos = host.nanos();
    long available = Egd.getAvailable(device);
    while (available == 0 && host.nanos() - startNanos < limitNanos) {
      host.pause(CHECK_TIME);
      available = Egd.getAvailable(device);
    }
    return (int) Math.min(available, EegdevBlock.MOST_SAMPLES);
  }

  private int failure(int error, SampleSink sink) {
    if (error == Egd.ENOMEM) {
      sink.onWarning("eegdev's buffer overflowed; close other programs, or use fewer channels");
    } else if (error == Egd.EIO) {
      sink.onWarning("eegdev lost its place in the device's data; check the cable");
    }
    return error == Egd.EAGAIN && address.isFile() ? END_OF_STREAM : LINK_LOST;
  }

  @Override
  public void close() {
    if (started) {
      Egd.stop(device);
    }
    if (device != 0) {
      Egd.close(device);
    }
    started = false;
    device = 0;
  }
}
