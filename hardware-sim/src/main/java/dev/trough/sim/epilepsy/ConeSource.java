package dev.trough.sim.epilepsy;

import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.fixtures.epilepsy.TravellingWave;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import java.util.List;
import java.util.Objects;

/** Adds a steady phase cone to a signal. */
public final class ConeSource implements SignalSource {
  private static final double MICROVOLTS = 15;

  private final SignalSource source;
  private final SensorNet net;
  private final TravellingWave cone;
  private long sample;

  /** A negative velocity makes the apex lag. */
  public ConeSource(SignalSource source, int apex, double frequencyHz, double metresPerSecond) {
    this.source = source;
    net = netOf(TenTen.complete(source.info()).channels());
    cone = TravellingWave.cone(net, apex, frequencyHz, metresPerSecond);
  }

  /** Where the electrodes lie: as the signal or its 10-10 labels say, else on an even spiral. */
  public SensorNet net() {
    return net;
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public boolean next(float[] frame, MarkerListener markers) {
    if (!source.next(frame, markers)) {
      return false;
    }
    cone.addFrame(frame, 0, sample++ / source.info().rateHz(), MICROVOLTS);
    return true;
  }

  private static SensorNet netOf(List<Channel> channels) {
    if (channels.stream().anyMatch(channel -> channel.position() == null)) {
      return SensorNet.scalp(channels.size());
    }
    return new SensorNet(
        channels.stream()
            .map(channel -> coordinates(Objects.requireNonNull(channel.position())))
            .toArray(double[][]::new));
  }

  private static double[] coordinates(Position at) {
    return new double[] {at.xMillimetres(), at.yMillimetres(), at.zMillimetres()};
  }
}
