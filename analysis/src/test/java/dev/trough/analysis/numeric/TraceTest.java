package dev.trough.analysis.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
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

    Trace trace = Trace.of(LoadedRecording.of(recording), 0);

    assertThat(trace.usable())
        .containsExactly(
            new Span(0, 1000),
            new Span(1100, 2000),
            new Span(2300, 3000),
            new Span(3000, 4000),
            new Span(4001, 5000));
    assertThat(trace.cut(new Span(99, 104))).containsExactly(99, 100, 101, 102, 103);
    assertThat(trace.bridgedSamples()).isEqualTo(3);
  }
}
