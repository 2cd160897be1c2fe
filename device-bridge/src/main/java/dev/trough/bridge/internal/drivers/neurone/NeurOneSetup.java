package dev.trough.bridge.internal.drivers.neurone;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.drivers.net.Endpoint;
import dev.trough.bridge.internal.drivers.net.UsualRates;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The channels and the rate of a measurement: from its start frame, or as far as samples tell. */
final class NeurOneSetup {
  private static final int TRIGGER_INPUT = 65_535;
  private static final int TRIGGER_TYPE = 0x80;
  private static final int INPUTS_PER_AMPLIFIER = 40;
  private static final int MONOPOLAR_INPUTS = 32;
  private static final int FULL_SCALE_COUNTS = (1 << 23) - 1;
  private static final double DC_MICROVOLTS = 0.1;

  /** By channel type: EXG AC, EXG DC, Tesla AC and Tesla DC. */
  private static final Map<Integer, Double> MICROVOLTS =
      Map.of(0x00, 0.001, 0x01, DC_MICROVOLTS, 0x08, 0.02, 0x09, DC_MICROVOLTS);

  private static final UsualRates RATES =
      new UsualRates(250, 500, 1000, 2000, 2500, 4000, 5000, 10_000, 20_000, 40_000, 80_000);
  private static final double STAMP_TOLERANCE = 0.05;

  private final double rateHz;

  /** Empty where no start frame came. */
  private final int[] inputs;

  private final int[] types;
  private final double[] scales;
  private final List<Channel> channels = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int triggerChannel = -1;

  private NeurOneSetup(double rateHz, int[] inputs, int[] types, OptionalDouble statedScale) {
    this.rateHz = rateHz;
    this.inputs = inputs;
    this.types = types;
    scales = new double[types.length];
    boolean isNumbered = Arrays.stream(inputs).distinct().count() == types.length;
    boolean isGuessed = false;
    for (int index = 0; index < types.length; index++) {
      int input = inputs.length == 0 ? 0 : inputs[index];
      if (triggerChannel < 0 && (input == TRIGGER_INPUT || types[index] == TRIGGER_TYPE)) {
        triggerChannel = index;
        scales[index] = 1;
        channels.add(Channel.of("Trigger", ChannelType.TRIGGER, ""));
        continue;
      }
      isGuessed |= statedScale.isEmpty() && !MICROVOLTS.containsKey(types[index]);
      scales[index] = statedScale.orElse(MICROVOLTS.getOrDefault(types[index], DC_MICROVOLTS));
      boolean isBipolar = (input - 1) % INPUTS_PER_AMPLIFIER >= MONOPOLAR_INPUTS;
      String label = (isBipolar ? "EMG" : "Ch") + (isNumbered ? input : index + 1);
      float rail = (float) (FULL_SCALE_COUNTS * scales[index]);
      channels.add(ChannelLabels.channel(index, label).withRails(-rail, rail));
    }
    if (isGuessed) {
      warnings.add(
          "NeurOne did not state its mode, so a count is taken for 0.1 µV as in DC mode; in AC"
              + " mode give ?scale=MICROVOLTS");
    }
  }

  static NeurOneSetup ofStart(ByteBuffer start, DeviceUri uri, Endpoint endpoint) {
    long rateHz = NeurOneFrames.rateHz(start);
    if (rateHz < 1 || rateHz > Endpoint.MAX_RATE_HZ) {
      throw uri.problem(
          "the start frame has a rate of %s Hz, not 1 to %s; check what sends to that port"
              .formatted(rateHz, Endpoint.MAX_RATE_HZ));
    }
    if (endpoint.statedRateHz().orElse((double) rateHz) != (double) rateHz) {
      throw uri.problem("the amplifier samples at " + rateHz + " Hz; leave rate out");
    }
    int count = bounded(NeurOneFrames.inputCount(start), uri);
    return new NeurOneSetup(
        (double) rateHz,
        IntStream.range(0, count).map(index -> NeurOneFrames.input(start, index)).toArray(),
        IntStream.range(0, count).map(index -> NeurOneFrames.channelType(start, index)).toArray(),
        endpoint.statedScale());
  }

  /** The rate is that of the frames' indices against their time stamps, unless it is stated. */
  static NeurOneSetup ofSamples(List<ByteBuffer> frames, DeviceUri uri, Endpoint endpoint) {
    ByteBuffer first = frames.getFirst();
    ByteBuffer last = frames.getLast();
    OptionalDouble stampedHz =
        RATES.near(
            (double) (NeurOneFrames.firstIndex(last) - NeurOneFrames.firstIndex(first))
                * 1e6
                / (double) (NeurOneFrames.firstMicros(last) - NeurOneFrames.firstMicros(first)),
            STAMP_TOLERANCE);
    if (stampedHz.isEmpty() && endpoint.statedRateHz().isEmpty()) {
      throw uri.problem(
          "no start frame came to tell the rate; switch on MeasurementStart packets in Digital"
              + " Out, or add ?rate=HZ");
    }
    double rateHz = endpoint.statedRateHz().orElseGet(stampedHz::orElseThrow);
    if (Math.abs(stampedHz.orElse(rateHz) / rateHz - 1) > 2 * STAMP_TOLERANCE) {
      throw uri.problem(
          "by its time stamps the amplifier samples at %s Hz; leave rate out"
              .formatted(Math.round(stampedHz.orElseThrow())));
    }
    int[] types = new int[bounded(NeurOneFrames.channels(first), uri)];
    Arrays.fill(types, -1);
    NeurOneSetup setup = new NeurOneSetup(rateHz, new int[0], types, endpoint.statedScale());
    setup.warnings.addFirst(
        "NeurOne sent no start frame, so bipolar inputs and a trigger channel pass for EEG;"
            + " switch on MeasurementStart packets in Digital Out, or name them with labels");
    return setup;
  }

  private static int bounded(int channels, DeviceUri uri) {
    if (channels > NeurOneFrames.MAX_CHANNELS) {
      throw uri.problem(
          "%s channels are beyond the limit of %s; check what sends to that port"
              .formatted(channels, NeurOneFrames.MAX_CHANNELS));
    }
    return channels;
  }

  /** Whether a start frame agrees with all that is known. It allocates nothing. */
  boolean agreesWith(ByteBuffer start) {
    boolean agrees =
        (double) NeurOneFrames.rateHz(start) == rateHz
            && NeurOneFrames.inputCount(start) == types.length;
    for (int index = 0; agrees && index < inputs.length; index++) {
      agrees =
          NeurOneFrames.input(start, index) == inputs[index]
              && NeurOneFrames.channelType(start, index) == types[index];
    }
    return agrees;
  }

  boolean agreesWith(NeurOneSetup other) {
    return rateHz == other.rateHz
        && types.length == other.types.length
        && (inputs.length == 0
            || other.inputs.length == 0
            || (Arrays.equals(inputs, other.inputs) && Arrays.equals(types, other.types)));
  }

  int channelCount() {
    return types.length;
  }

  double rateHz() {
    return rateHz;
  }

  /** The µV in one count of each channel. */
  double[] scales() {
    return scales.clone();
  }

  /** Its place, or -1. */
  int triggerChannel() {
    return triggerChannel;
  }

  SignalInfo info() {
    return new SignalInfo(channels, rateHz);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
