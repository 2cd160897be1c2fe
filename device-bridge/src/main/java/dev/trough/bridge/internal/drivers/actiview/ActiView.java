package dev.trough.bridge.internal.drivers.actiview;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.eegdev.BioSemiCap;
import dev.trough.bridge.internal.drivers.eegdev.StatusCodes;
import dev.trough.bridge.internal.drivers.net.ArrivalRate;
import dev.trough.bridge.internal.drivers.net.CrystalClocked;
import dev.trough.bridge.internal.drivers.net.Endpoint;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** BioSemi's ActiView as a TCP server. It sends bare values, so the user must describe them. */
public final class ActiView implements CrystalClocked {
  public static final Driver DRIVER =
      Driver.of(
              "actiview://HOST[:PORT]",
              "BioSemi ActiView; needs channels and rate",
              "channels",
              Endpoint.RATE,
              "status",
              "cap",
              Endpoint.SCALE,
              Endpoint.DELAY,
              Endpoint.WAIT,
              ChannelLabels.SETTING)
          .asAmplifier(ActiView::new);

  private static final int USUAL_PORT = 8888;
  private static final int MAX_CHANNELS = 512;
  private static final int BUFFER_BYTES = 4 << 20;
  private static final int VALUE_BYTES = 3;
  private static final int FULL_SCALE_COUNTS = (1 << 23) - 1;
  private static final double USUAL_MICROVOLTS = 1 / 32.0;

  /** Electrodes come in eights, and there are eight external ones. */
  private static final int GROUP = 8;

  private final DeviceUri uri;
  private final Host host;
  private final Endpoint endpoint;
  private final SignalInfo info;
  private final int voltages;
  private final double scale;
  private final float[] frame;
  private final int frameBytes;
  private final ByteBuffer input =
      ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final StatusCodes codes = new StatusCodes();
  private final List<String> warnings = new ArrayList<>();

  private @Nullable Link link;
  private boolean wasChecked;

  private ActiView(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
    endpoint = new Endpoint(uri, host, USUAL_PORT);
    int channels = uri.integer("channels", 0, 1, MAX_CHANNELS);
    if (channels == 0 || endpoint.statedRateHz().isEmpty()) {
      throw uri.problem(
          "ActiView tells neither its channels nor its rate; add ?channels=N?rate=HZ as its TCP"
              + " Server tab shows them, with Status counted");
    }
    boolean hasStatus =
        uri.text("status").isPresent()
            ? uri.flag("status")
            : channels > GROUP && channels % GROUP == 1;
    voltages = hasStatus ? channels - 1 : channels;
    scale = endpoint.statedScale().orElse(USUAL_MICROVOLTS);
    frame = new float[channels];
    frameBytes = channels * VALUE_BYTES;
    info =
        ChannelLabels.apply(uri, new SignalInfo(channels(), endpoint.statedRateHz().orElseThrow()));
  }

  private List<Channel> channels() {
    int cap = uri.integer("cap", 0, 1, MAX_CHANNELS);
    if (cap > 0 && (cap > voltages || !BioSemiCap.SIZES.contains(cap))) {
      throw uri.badSetting("cap", "32, 64, 128 or 256, and no more than the channels");
    }
    float rail = (float) (FULL_SCALE_COUNTS * scale);
    List<Channel> channels = new ArrayList<>();
    for (int index = 0; index < voltages; index++) {
      boolean isExternal = cap > 0 && index >= cap && voltages == cap + GROUP;
      String label = isExternal ? "EXG" + (index - cap + 1) : new BioSemiCap(cap).label(index);
      channels.add(ChannelLabels.channel(index, label).withRails(-rail, rail));
    }
    if (voltages < frame.length) {
      channels.add(Channel.of("Status", ChannelType.TRIGGER, ""));
    }
    return channels;
  }

  @Override
  public SignalInfo open() {
    close();
    input.clear();
    codes.restart();
    link = endpoint.connect("start ActiView, and check the port on its TCP Server tab");
    long deadlineNanos = host.nanos() + endpoint.patience().toNanos();
    while (input.position() == 0) {
      if (host.nanos() - deadlineNanos >= 0 || link.read(input) < 0) {
        close();
        throw uri.problem("no data came; press Start in ActiView, or add ?wait=SECONDS");
      }
    }
    if (!wasChecked) {
      wasChecked = true;
      checkDescription(link);
    }
    return info;
  }

  /** Sets the stated channels and rate against the first moments, which stay in the buffer. */
  private void checkDescription(Link server) {
    ArrivalRate arrivals = new ArrivalRate(input.position(), host.nanos());
    boolean goesOn = true;
    while (goesOn && input.hasRemaining()) {
      goesOn = server.read(input) >= 0 && arrivals.wantsMore(input.position(), host.nanos());
    }
    double measuredHz = arrivals.perSecond() / frameBytes;
    if (Math.abs(measuredHz / info.rateHz() - 1) > ArrivalRate.TOLERANCE) {
      warnings.add(
          ("ActiView sends as much as %s channels at about %s Hz, not %s Hz; check channels and"
                  + " rate against its TCP Server tab")
              .formatted(frame.length, Math.round(measuredHz), Math.round(info.rateHz())));
    }
    int[] values = new int[input.position() / VALUE_BYTES];
    Arrays.setAll(values, index -> valueAt(index * VALUE_BYTES));
    FrameLength.otherThan(frame.length, values, MAX_CHANNELS)
        .ifPresent(
            likelier ->
                warnings.add(
                    ("ActiView's values look like %s channels, not %s, which would mix them up;"
                            + " check channels against its TCP Server tab")
                        .formatted(likelier, frame.length)));
  }

  @Override
  public KnownPolarity polarity() {
    return KnownPolarity.NORMAL;
  }

  @Override
  public Duration filterDelay() {
    return endpoint.filterDelay(0);
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The server has been sending since we connected. */
  @Override
  public void start() {}

  @Override
  public int poll(SampleSink sink) {
    if (link == null || (input.position() < frameBytes && link.read(input) < 0)) {
      return LINK_LOST;
    }
    int frames = input.position() / frameBytes;
    for (int index = 0; index < frames; index++) {
      deliver(index * frameBytes, sink);
    }
    input.flip().position(frames * frameBytes).compact();
    return frames;
  }

  private void deliver(int at, SampleSink sink) {
    for (int channel = 0; channel < voltages; channel++) {
      frame[channel] = (float) (valueAt(at + channel * VALUE_BYTES) * scale);
    }
    if (voltages < frame.length) {
      int status = valueAt(at + voltages * VALUE_BYTES);
      frame[voltages] = status;
      codes.mark(status, sink);
    }
    sink.onFrame(frame);
  }

  private int valueAt(int at) {
    return input.get(at + Short.BYTES) << Short.SIZE | input.getChar(at);
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
    }
  }
}
