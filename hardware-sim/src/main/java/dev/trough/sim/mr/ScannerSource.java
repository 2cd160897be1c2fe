package dev.trough.sim.mr;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannerArtefact;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import java.util.ArrayList;
import java.util.List;

/**
 * A signal as it would be recorded inside an MR scanner. Each volume's first frame carries the
 * trigger, which the amplifier marks or a simulated sync box passes on.
 */
public final class ScannerSource implements SignalSource {
  private static final double MOVEMENT_FRACTION = 0.1;
  private static final double FAN_MICROVOLTS = 15;
  private static final double PUMP_MICROVOLTS = 8;
  private static final double PULSE_MICROVOLTS = 120;

  /**
   * What the scanner does.
   *
   * @param heart whether there is a pulse artefact; the last of two or more channels is its ECG
   */
  public record Settings(
      List<Scan> scans,
      double gradientMicrovolts,
      List<Double> movementsSeconds,
      boolean fan,
      boolean pump,
      boolean heart) {}

  private final SignalSource source;
  private final SignalInfo info;
  private final ScannerArtefact artefact;

  public ScannerSource(SignalSource source, long seed, Settings settings) {
    this.source = source;
    List<Channel> channels = new ArrayList<>(source.info().channels());
    artefact =
        new ScannerArtefact(channels.size(), source.info().rateHz(), seed)
            .withGradient(settings.gradientMicrovolts())
            .withFan(settings.fan() ? FAN_MICROVOLTS : 0)
            .withPump(settings.pump() ? PUMP_MICROVOLTS : 0);
    settings.scans().forEach(artefact::withScan);
    settings.movementsSeconds().forEach(at -> artefact.withMovement(at, MOVEMENT_FRACTION));
    if (settings.heart() && channels.size() > 1) {
      channels.add(channels.removeLast().withLabel("ECG").withType(ChannelType.ECG));
      artefact.withHeart(PULSE_MICROVOLTS, channels.size() - 1);
    } else if (settings.heart()) {
      artefact.withHeart(PULSE_MICROVOLTS, ScannerArtefact.NO_ECG);
    }
    info = new SignalInfo(channels, source.info().rateHz());
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public boolean next(float[] frame, MarkerListener markers) {
    if (!source.next(frame, markers)) {
      return false;
    }
    if (artefact.addTo(frame, 0)) {
      markers.onMarker(MarkerListener.RESPONSE, MarkerListener.VOLUME);
    }
    return true;
  }
}
