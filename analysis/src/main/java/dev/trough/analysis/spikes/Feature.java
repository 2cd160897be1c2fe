package dev.trough.analysis.spikes;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.spikes.SpikeFindings.Features;
import dev.trough.analysis.spikes.SpikeFindings.Spike;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One of a spike's five measures, under its column's name and its title in the report. */
record Feature(String column, String title, ToDoubleFunction<Features> measure) {
  static final List<Feature> ALL =
      List.of(
          new Feature("amplitude_uv", "Amplitude (µV)", Features::amplitudeMicrovolts),
          new Feature("width_ms", "Width (ms)", Features::widthMillis),
          new Feature("slope_uv_per_ms", "Slope (µV/ms)", Features::slopeMicrovoltsPerMilli),
          new Feature("energy_uv_s", "Energy (µV·s)", Features::energyMicrovoltSeconds),
          new Feature("field_extent", "Field extent", Features::fieldExtent));

  /** For those of the spikes that could be measured. */
  double[] of(List<Spike> spikes) {
    return Statistics.finite(spikes.stream().map(Spike::features).mapToDouble(measure).toArray());
  }
}
