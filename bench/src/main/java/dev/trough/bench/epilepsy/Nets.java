package dev.trough.bench.epilepsy;

import dev.trough.core.internal.cones.ConeCriteria;
import dev.trough.core.internal.cones.ElectrodeMesh;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.formats.internal.position.PositionFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The fixtures' nets as the core takes them. */
final class Nets {
  static final int ELECTRODES = 256;

  private Nets() {}

  static SensorNet hydroCel() throws IOException {
    Map<String, Position> places =
        PositionFile.read(SharedData.path("positions/GSN-HydroCel-256.sfp")).positions();
    return new SensorNet(
        places.entrySet().stream()
            .filter(entry -> entry.getKey().matches("E\\d+"))
            .map(Map.Entry::getValue)
            .map(at -> new double[] {at.xMillimetres(), at.yMillimetres(), at.zMillimetres()})
            .toArray(double[][]::new));
  }

  static ElectrodeMesh mesh(SensorNet net) {
    List<Channel> channels =
        IntStream.range(0, net.size())
            .mapToObj(
                index ->
                    Channel.eeg("E" + (index + 1))
                        .withPosition(
                            new Position(
                                net.millimetres(index, 0),
                                net.millimetres(index, 1),
                                net.millimetres(index, 2))))
            .toList();
    return new ElectrodeMesh(channels, ConeCriteria.PUBLISHED_NEIGHBOURS);
  }
}
