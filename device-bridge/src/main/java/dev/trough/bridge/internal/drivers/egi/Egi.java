package dev.trough.bridge.internal.drivers.egi;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.ArrivalRate;
import dev.trough.bridge.internal.drivers.net.CrystalClocked;
import dev.trough.bridge.internal.drivers.net.Endpoint;
import dev.trough.bridge.internal.drivers.net.UsualRates;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An EGI Net Amps amplifier behind AmpServer Pro. It only listens, unless told to start it. */
public final class Egi implements CrystalClocked {
  public static final Driver DRIVER =
      Driver.of(
              "egi://HOST[:PORT]",
              "EGI AmpServer",
              "data",
              "amp",
              "start",
              "mode",
              "channels",
              Endpoint.RATE,
              Endpoint.SCALE,
              Endpoint.DELAY,
              Endpoint.WAIT,
              ChannelLabels.SETTING)
          .asAmplifier(Egi::new);

  private static final int COMMAND_PORT = 9877;
  private static final int DATA_PORT_STEP = 2;
  private static final int HIGHEST_AMP = 255;
  private static final double USUAL_RATE_HZ = 1000;
  private static final String CURE = "check that AmpServer runs there";
  private static final UsualRates RATES =
      new UsualRates(125, 250, 500, 1000, 2000, 4000, 5000, 8000, 10_000, 20_000);
  private static final double STAMP_TOLERANCE = 0.03;

  /** Stamps that span so long tell the rate, even if they are those of a jittering clock. */
  private static final long STAMP_SPAN_MICROS = 250_000;

  /** At the highest rates, so many must do. */
  private static final long STAMP_SPAN_SAMPLES = 2000;

  private final DeviceUri uri;
  private final Host host;
  private final Endpoint endpoint;
  private final int dataPort;
  private final int amp;
  private final boolean starts;
  private final boolean isNative;
  private final int statedChannels;
  private final AmpStream stream = new AmpStream();
  private final List<String> warnings = new ArrayList<>();

  private @Nullable Link commands;
  private @Nullable Link data;
  private @Nullable EgiDecoder decoder;
  private double usualDelayMillis;

  /** As last found; 0 until the first opening has succeeded. */
  private double rateHz;

  private Egi(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
    endpoint = new Endpoint(uri, host, COMMAND_PORT);
    int usualDataPort = Math.min(endpoint.port() + DATA_PORT_STEP, Endpoint.HIGHEST_PORT);
    dataPort = uri.integer("data", usualDataPort, 1, Endpoint.HIGHEST_PORT);
    amp = uri.integer("amp", 0, 0, HIGHEST_AMP);
    starts = uri.flag("start");
    isNative = uri.choice("mode", "decimated", "native").equals("native");
    statedChannels = uri.integer("channels", 0, 1, AmpStream.EEG_CHANNELS);
    double statedHz = endpoint.statedRateHz().orElse(USUAL_RATE_HZ);
    if (starts && RATES.near(statedHz, 0).isEmpty()) {
      throw uri.badSetting(Endpoint.RATE, "one that the amplifier has, such as 250, 500 or 1000");
    }
  }

  @Override
  public SignalInfo open() {
    close();
    warnings.clear();
    try {
      commands = endpoint.connect(CURE);
      AmpConsole console = new AmpConsole(uri, host, commands, amp);
      AmpDetails details =
          new AmpDetails(console.ask("cmd_GetAmpDetails", endpoint.patience()), uri);
      double scale = endpoint.statedScale().orElseGet(() -> details.microvoltsPerCount(warnings));
      stream.reset(details.hasCounter());
      // After a lost link it is started again only if it has stopped, since that cycles its power.
      if (starts && (rateHz == 0 || !listen())) {
        stopListening();
        console.startAmplifier(endpoint.statedRateHz().orElse(USUAL_RATE_HZ), isNative);
        stream.reset(details.hasCounter());
      }
      if (data == null && !listen()) {
        throw uri.problem(
            "the amplifier sends nothing; switch it on in Net Station, or add ?start=true to have"
                + " it started");
      }
      return describe(details, scale);
    } catch (BadInputException failure) {
      close();
      throw failure;
    }
  }

  private SignalInfo describe(AmpDetails details, double scale) {
    int count = statedChannels > 0 ? statedChannels : details.channels(stream.net());
    double foundHz = findRateHz();
    if (rateHz == 0) {
      stream.rewind(); // After a lost link, the gap reaches up to now instead.
    }
    usualDelayMillis = isNative ? 0 : details.filterDelayMillis(foundHz);
    boolean isModeKnown = starts || uri.text("mode").or(() -> uri.text(Endpoint.DELAY)).isPresent();
    if (!isModeKnown && usualDelayMillis > 0 && details.hasNativeMode(foundHz)) {
      warnings.add(
          ("the amplifier's filter is taken to delay the signal by %s ms; add ?mode=decimated if"
                  + " so, or ?mode=native if it runs in fast recovery")
              .formatted(Math.round(usualDelayMillis)));
    }
    float rail = (float) (details.fullScaleCounts() * scale);
    List<Channel> channels =
        IntStream.rangeClosed(1, count)
            .mapToObj(number -> Channel.eeg("E" + number).withRails(-rail, rail))
            .toList();
    SignalInfo info = ChannelLabels.apply(uri, new SignalInfo(channels, foundHz));
    rateHz = foundHz;
    decoder = new EgiDecoder(count, scale, foundHz);
    return info;
  }

  /** Whether a first frame came. */
  private boolean listen() {
    data = endpoint.connect(dataPort, CURE + ", and its data port");
    data.write(AmpConsole.line("cmd_ListenToAmp", amp, 0));
    long deadlineNanos = host.nanos() + endpoint.patience().toNanos();
    while (!advance()) {
      if (host.nanos() - deadlineNanos >= 0 || !stream.hasRoom() || stream.fill(data) < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean advance() {
    boolean found = stream.next();
    if (stream.isBroken()) {
      throw uri.problem(
          "the data port sends no blocks of whole frames up to %s MiB; check ?data=PORT"
              .formatted(AmpStream.MAX_BLOCK_MEBIBYTES));
    }
    return found;
  }

  /** From the counter against the amplifier's stamps, or else against the host's clock. */
  private double findRateHz() {
    OptionalDouble statedHz = endpoint.statedRateHz();
    if (rateHz > 0 && (statedHz.isPresent() || starts)) {
      return rateHz;
    }
    long firstCounter = stream.counter();
    long firstMicros = stream.micros();
    long samples = 0;
    ArrivalRate arrivals = new ArrivalRate(0, host.nanos());
    OptionalDouble foundHz = OptionalDouble.empty();
    do {
      while (foundHz.isEmpty() && advance()) {
        long micros = stream.micros() - firstMicros;
        boolean isNew = stream.counter() - firstCounter > samples;
        samples = stream.counter() - firstCounter;
        double stampedHz = (double) samples * 1e6 / (double) micros;
        if (isNew && (micros >= STAMP_SPAN_MICROS || samples >= STAMP_SPAN_SAMPLES)) {
          foundHz = RATES.near(stampedHz, STAMP_TOLERANCE);
        }
      }
    } while (foundHz.isEmpty()
        && arrivals.wantsMore(samples, host.nanos())
        && stream.hasRoom()
        && stream.fill(Objects.requireNonNull(data)) >= 0);
    return agreed(
        statedHz,
        foundHz.isPresent() ? foundHz : RATES.near(arrivals.perSecond(), ArrivalRate.TOLERANCE));
  }

  private double agreed(OptionalDouble statedHz, OptionalDouble foundHz) {
    if (statedHz.isEmpty()) {
      return foundHz.orElseThrow(
          () -> uri.problem("the stream does not show its rate; state it with ?rate=HZ"));
    }
    double hz = statedHz.orElseThrow();
    if (Math.abs(foundHz.orElse(hz) / hz - 1) > ArrivalRate.TOLERANCE) {
      if (stream.hasCounter()) {
        throw uri.problem(
            "the amplifier samples at %s Hz; leave rate out"
                .formatted(Math.round(foundHz.orElseThrow())));
      }
      warnings.add(
          "samples come at about %s Hz, not at the stated rate; check it"
              .formatted(Math.round(foundHz.orElseThrow())));
    }
    return hz;
  }

  @Override
  public KnownPolarity polarity() {
    return KnownPolarity.NORMAL;
  }

  @Override
  public Duration filterDelay() {
    return endpoint.filterDelay(usualDelayMillis);
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The server has been sending since it was asked to. */
  @Override
  public void start() {}

  @Override
  public int poll(SampleSink sink) {
    if (data == null || decoder == null || (!stream.hasFrame() && stream.refill(data) < 0)) {
      return LINK_LOST;
    }
    return decoder.decode(stream, host.nanos(), sink);
  }

  private void stopListening() {
    if (data != null) {
      data.write(AmpConsole.line("cmd_StopListeningToAmp", amp, 0));
      data.close();
      data = null;
    }
  }

  /** The amplifier goes on running, since Net Station may be recording from it. */
  @Override
  public void close() {
    stopListening();
    if (commands != null) {
      commands.close();
      commands = null;
    }
    decoder = null;
  }
}
