package dev.trough.analysis.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GridRequestTest {
  private static final Band UP_TO_250 = new Band(0, 250);

  private final List<String> warnings = new ArrayList<>();

  @Test
  void theDefaultIsThePublishedGridWhereItFits() {
    CouplingGrid grid = GridRequest.DEFAULT.fit(500, UP_TO_250, warnings::add);
    assertThat(grid.phaseBands()).hasSize(23).startsWith(new Band(7.5, 8.5));
    assertThat(grid.amplitudeBands())
        .hasSize(29)
        .startsWith(new Band(40, 100))
        .endsWith(new Band(152, 212));
    assertThat(warnings).isEmpty();
  }

  @Property(seed = "8", tries = 200)
  void theDefaultIsValidThroughoutAtAnyRateAndPassBand(
      @ForAll @IntRange(min = 50, max = 5000) int rateHz,
      @ForAll @IntRange(min = 20, max = 300) int lowPassHz) {
    CouplingGrid grid = GridRequest.DEFAULT.fit(rateHz, new Band(0.5, lowPassHz), warnings::add);
    assertThat(grid.validPairs()).isEqualTo(grid.pairs());
    assertThat(grid.amplitudeBands().getLast().highHz())
        .isLessThanOrEqualTo(lowPassHz)
        .isLessThan(rateHz / 2.0);
  }

  @Test
  void amplitudeBandsAreTwiceAsWideAsTheFastestPhase() {
    CouplingGrid grid =
        fit(new GridRequest(new Steps(4, 12, 1), new Steps(60, 140, 10), null, null));
    assertThat(grid.amplitudeBands()).allMatch(band -> band.widthHz() == 24);
  }

  @Test
  void warnsOfPairsWhoseAmplitudeBandIsTooNarrow() {
    CouplingGrid grid = fit(new GridRequest(new Steps(4, 12, 1), new Steps(60, 60, 1), null, 20.0));
    assertThat(grid.validPairs()).hasSize(7);
    assertThat(warnings).singleElement().asString().contains("2 of 9", "twice as wide");
  }

  @Test
  void refusesWhatCanGiveNoAnswer() {
    assertRefused(new GridRequest(new Steps(8, 12, 1), null, null, 4.0), "twice as wide");
    assertRefused(new GridRequest(null, new Steps(200, 300, 10), null, null), "Nyquist");
    assertRefused(new GridRequest(new Steps(80, 120, 10), null, null, null), "lower --phase");
    assertThatThrownBy(() -> new Steps(1, 1e6, 0.1)).hasMessageContaining("at most 250");
  }

  private CouplingGrid fit(GridRequest request) {
    return request.fit(500, UP_TO_250, warnings::add);
  }

  private void assertRefused(GridRequest request, String words) {
    assertThatThrownBy(() -> fit(request))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}
