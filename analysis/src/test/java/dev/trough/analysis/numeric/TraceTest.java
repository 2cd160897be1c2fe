package dev.trough.analysis.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.spectral.ShapedNoise;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceTest {
  @Test
  void bridgesShortGapsAndStopsAtLongGapsFlatRunsAndBreaks() {
    float[] ramp = new float[5000];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = i;
    }
    Arrays.fill(ramp, 100, 103, Float.NaN);
    Arrays.fill(ramp, 1000, 1100, Float.NaN);
    Arrays.fill(ramp, 2000, 2300, 7);
    ramp[4000] = Float.POSITIVE_INFINITY;
    SignalInfo info = new SignalInfo(List.of(Channel.eeg("Oz")), 1000);
    MemoryRecording recording =
        new MemoryRecording(info, ramp, List.of(), List.of(0L, 3000L, 4000L));

    List<String> warnings = new ArrayList<>();
    Trace trace = TraceSource.of(recording, 0, warnings::add).trace(0);

    assertThat(trace.usable())
        .containsExactly(
            new Span(0, 1000),
            new Span(1100, 2000),
            new Span(2300, 3000),
            new Span(3000, 4000),
            new Span(4001, 5000));
    assertThat(trace.cut(new Span(99, 104))).containsExactly(99, 100, 101, 102, 103);
    assertThat(warnings.getLast()).startsWith("3 railed or missing");
    assertThat(trace.clearOfGaps(20).filtered(new double[61]).usable())
        .startsWith(new Span(0, 950), new Span(1150, 2000), new Span(2300, 3000));
  }

  @Test
  void filteringInBlocksEqualsFilteringTheWholeStretch() {
    double[] signal = ShapedNoise.powerLaw(2, 100_000, 500, 1);
    double[] taps = FirDesign.highPass(500, 3, 2);
    Trace filtered = Trace.of("", 500, signal).filtered(taps);

    double[] read =
        filtered.tiles(2000).stream().map(filtered::cut).flatMapToDouble(Arrays::stream).toArray();

    assertThat(read).containsExactly(Filtering.zeroPhase(signal, taps), within(1e-9));
  }
}
