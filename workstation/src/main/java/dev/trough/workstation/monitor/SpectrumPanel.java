package dev.trough.workstation.monitor;

import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Welch;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.core.Band;
import dev.trough.workstation.monitor.feed.Feed;
import java.util.Arrays;

/** The chosen channel's spectrum over the last few seconds. */
final class SpectrumPanel {
  private static final Band SHOWN = new Band(0.5, 100);
  private static final double WINDOW_SECONDS = 1;

  private SpectrumPanel() {}

  static Panel of(Feed feed, double rateHz) {
    return new Panel("Spectrum of the EEG", channel -> content(feed.recentEeg(channel), rateHz));
  }

  private static PanelContent content(double[] eeg, double rateHz) {
    Spectrum spectrum = Welch.of(eeg, rateHz, (int) Math.round(WINDOW_SECONDS * rateHz));
    int from = spectrum.firstBin(SHOWN);
    int to = spectrum.endBin(SHOWN);
    return new PanelContent()
        .logChart(
            "Frequency (Hz)",
            "µV²/Hz",
            Arrays.copyOfRange(spectrum.frequenciesHz(), from, to),
            new PanelContent.Series("EEG", Arrays.copyOfRange(spectrum.density(), from, to)));
  }
}
