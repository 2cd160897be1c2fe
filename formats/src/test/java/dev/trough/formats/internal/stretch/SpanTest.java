package dev.trough.formats.internal.stretch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpanTest {
  private static final Span TEN = new Span(10, 20);

  @Test
  void piecesAreNearlyEqualAndCoverTheWhole() {
    assertThat(TEN.split(4)).containsExactly(new Span(10, 13), new Span(13, 16), new Span(16, 20));
    assertThat(new Span(3, 3).split(4)).isEmpty();
  }

  @Test
  void whatIsTakenMayOverlapAndComeInAnyOrder() {
    assertThat(
            TEN.without(
                List.of(new Span(18, 30), new Span(12, 16), new Span(13, 14), new Span(0, 10))))
        .containsExactly(new Span(10, 12), new Span(16, 18));
  }

  @Test
  void neighboursShareNothing() {
    assertThat(TEN.common(new Span(15, 40))).isEqualTo(new Span(15, 20));
    assertThat(TEN.common(new Span(25, 40)).length()).isZero();
    assertThat(TEN.overlapsAny(List.of(new Span(0, 10), new Span(20, 21)))).isFalse();
    assertThat(TEN.overlapsAny(List.of(new Span(19, 21)))).isTrue();
  }

  @Test
  void theMiddleIsNeverLongerThanTheWhole() {
    assertThat(TEN.middle(4)).isEqualTo(new Span(13, 17));
    assertThat(TEN.middle(40)).isEqualTo(TEN);
  }

  @Test
  void runsReachBothEnds() {
    assertThat(TEN.runs(sample -> sample != 11 && sample != 12))
        .containsExactly(new Span(10, 11), new Span(13, 20));
  }

  @Test
  void appendingBridgesOnlyASmallGap() {
    List<Span> spans = new ArrayList<>(List.of(TEN));
    Span.append(spans, new Span(22, 23), 2);
    Span.append(spans, new Span(26, 27), 2);
    assertThat(spans).containsExactly(new Span(10, 23), new Span(26, 27));
    assertThat(Span.longest(spans)).isEqualTo(new Span(10, 23));
  }

  @Test
  void aRecordingIsCutAtThePausesWithinIt() {
    Recording paused =
        new MemoryRecording(
            new SignalInfo(List.of(Channel.eeg("Cz")), 100),
            new float[50],
            List.of(),
            List.of(0L, 20L, 20L, 50L));
    assertThat(Stretch.allOf(paused)).containsExactly(new Stretch(0, 20), new Stretch(20, 50));
  }
}
