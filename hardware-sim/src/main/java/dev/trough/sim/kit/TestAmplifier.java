package dev.trough.sim.kit;

import dev.trough.bridge.ThisComputer;
import dev.trough.bridge.device.ChannelLabels;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.amplifier.Firmware;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An amplifier to simulate: one of ours, or the far end of one's own protocol. It is immutable. */
public final class TestAmplifier {
  private static final double USUAL_STEP_MICROVOLTS = 0.1;
  private static final int MOST_CHANNELS = 4096;

  private final @Nullable SimulatedDevice device;
  private final Function<SimulatedDevice.Build, Firmware> firmware;
  private final boolean serial;
  private int channels;
  private double rateHz;
  private int blockSamples;
  private double stepMicrovolts = USUAL_STEP_MICROVOLTS;

  private TestAmplifier(
      @Nullable SimulatedDevice device,
      Function<SimulatedDevice.Build, Firmware> firmware,
      boolean serial) {
    this.device = device;
    this.firmware = firmware;
    this.serial = serial;
  }

  /** One that {@code trough simulate} has, such as {@code cyton} or {@code rda}. */
  public static TestAmplifier named(String name) {
    SimulatedDevice device =
        SimulatedDevice.named(name).require(SimulatedDevice::hasFirmware, "an amplifier on a wire");
    return new TestAmplifier(device, device::firmware, device.isBoard())
        .withChannels(device.usualChannels)
        .withRate(device.usualRateHz);
  }

  /** A server on the loopback interface. */
  public static TestAmplifier overTcp(
      int channels, double rateHz, Supplier<WireProtocol> protocol) {
    return own(protocol, world -> world.tcp(0, new byte[0]), false)
        .withChannels(channels)
        .withRate(rateHz);
  }

  /** A serial device, which sends noise to a host at another baud rate. Real time needs Linux. */
  public static TestAmplifier overSerial(
      int channels, double rateHz, int baud, Supplier<WireProtocol> protocol) {
    return own(protocol, world -> world.serial(baud, true), true)
        .withChannels(channels)
        .withRate(rateHz)
        .withBlock(1);
  }

  private static TestAmplifier own(
      Supplier<WireProtocol> protocol, Function<World, Wire> wire, boolean serial) {
    return new TestAmplifier(
        null,
        at ->
            new ProtocolFirmware(
                protocol.get(),
                wire.apply(at.world()),
                at.info().channelCount(),
                at.blockSamples()),
        serial);
  }

  public TestAmplifier withChannels(int count) {
    Ranges.within("the number of channels", count, 1, MOST_CHANNELS);
    Optional.ofNullable(device).ifPresent(ours -> ours.requireChannels(count));
    return with(copy -> copy.channels = count);
  }

  public TestAmplifier withRate(double hz) {
    Ranges.within("the rate", hz, 10, 200_000);
    Optional.ofNullable(device).ifPresent(ours -> ours.requireRate(hz));
    return with(copy -> copy.rateHz = hz);
  }

  /** The samples in a packet, where the protocol allows a choice: one if serial, else 20 ms. */
  public TestAmplifier withBlock(int samples) {
    Ranges.within("the samples in a block", samples, 1, 100_000);
    return with(copy -> copy.blockSamples = samples);
  }

  /**
   * Its converter's step, by which a recorded value may differ from the signal; 0.1 µV at first.
   */
  public TestAmplifier withResolution(double microvolts) {
    Ranges.positive("the resolution", microvolts);
    return with(copy -> copy.stepMicrovolts = microvolts);
  }

  int channels() {
    return channels;
  }

  double rateHz() {
    return rateHz;
  }

  double stepMicrovolts() {
    return stepMicrovolts;
  }

  boolean isSerial() {
    return serial;
  }

  /** TCP has checksums, but our RDA servers spoil a message's header, as a confused one would. */
  boolean takesDamage() {
    return device == null ? serial : device.takesDamage();
  }

  boolean hidesLoss() {
    return device != null && device.hidesLoss();
  }

  boolean sendsDatagrams() {
    return device != null && device.sendsDatagrams();
  }

  boolean needsRealTime() {
    return device != null && device.needsRealTime();
  }

  int samplesPerFrame() {
    return device == null ? 1 : device.samplesPerFrame();
  }

  int blockSamples() {
    if (device != null && device.isBoard()) {
      return 1;
    }
    SimulatedDevice model = Objects.requireNonNullElse(device, SimulatedDevice.RDA);
    return blockSamples == 0 ? model.usualBlockSamples(rateHz) : blockSamples;
  }

  /** What a channel should hold in the frame that ends with this sample of the converter. */
  double recorded(TestSignal signal, int channel, long sample) {
    if (samplesPerFrame() == 1) {
      return signal.microvolts(channel, (double) sample / rateHz);
    }
    // A Daisy and its board take turns, and each sends the mean of two samples.
    double last = (double) (channel < channels / 2 ? sample : sample - 1);
    return (signal.microvolts(channel, last / rateHz)
            + signal.microvolts(channel, (last - 1) / rateHz))
        / 2;
  }

  /** {@code beforeSample} hears of each sample's number, shortly before it is taken. */
  SimulatedAmplifier start(
      World world, TestSignal signal, Faults faults, boolean held, LongConsumer beforeSample) {
    SignalInfo info =
        new SignalInfo(
            IntStream.range(0, channels)
                .mapToObj(ChannelLabels::numbered)
                .map(Channel::eeg)
                .toList(),
            rateHz);
    SignalSource source =
        new SignalSource() {
          private long sample;

          @Override
          public SignalInfo info() {
            return info;
          }

          @Override
          public boolean next(float[] frame, MarkerListener markers) {
            beforeSample.accept(sample);
            for (int channel = 0; channel < channels; channel++) {
              frame[channel] = (float) signal.microvolts(channel, (double) sample / rateHz);
            }
            sample++;
            return true;
          }
        };
    SimulatedDevice.Build build =
        new SimulatedDevice.Build(
            world, info, blockSamples(), 0, faults.clockSpeed(), ThisComputer::lslLibrary);
    return SimulatedAmplifier.start(world, firmware.apply(build), source, faults, held);
  }

  private TestAmplifier with(Consumer<TestAmplifier> change) {
    TestAmplifier copy = new TestAmplifier(device, firmware, serial);
    copy.channels = channels;
    copy.rateHz = rateHz;
    copy.blockSamples = blockSamples;
    copy.stepMicrovolts = stepMicrovolts;
    change.accept(copy);
    return copy;
  }
}
