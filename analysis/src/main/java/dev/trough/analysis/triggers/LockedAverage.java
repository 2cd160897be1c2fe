package dev.trough.analysis.triggers;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/** Each condition's mean of the trigger signal round its trials, taken as the signal streams by. */
public final class LockedAverage {
  /** On either side of the onset, of the band's middle frequency. */
  private static final double CYCLES = 3;

  private static final int POINTS = 601;

  /** How long after its onset a trial may be announced: the exact filter's reach, and more. */
  private static final double PATIENCE_SECONDS = 120;

  private record Trial(String condition, double onsetSeconds) {}

  private static final class Sum {
    final double[] microvolts = new double[POINTS];
    int trials;
  }

  private final double[] lagSeconds;
  private final Map<String, Sum> sums = new LinkedHashMap<>();

  public LockedAverage(Band band, List<String> conditions) {
    double reachSeconds = 2 * CYCLES / (band.lowHz() + band.highHz());
    lagSeconds = XyPlot.steps(-reachSeconds, 2 * reachSeconds / (POINTS - 1), POINTS);
    conditions.forEach(condition -> sums.put(condition, new Sum()));
  }

  /** One recording's way into the average. */
  public final class Pass {
    private final double rateHz;
    private final float[] history;
    private final Queue<Trial> waiting =
        new PriorityQueue<>(Comparator.comparingDouble(Trial::onsetSeconds));
    private long samples;

    public Pass(double rateHz) {
      this.rateHz = rateHz;
      history = new float[(int) ((PATIENCE_SECONDS - 2 * lagSeconds[0]) * rateHz)];
    }

    /** The next sample; NaN where it was not measured. */
    public void push(double microvolts) {
      history[(int) (samples++ % history.length)] = (float) microvolts;
      takeComplete();
    }

    public void addTrial(String condition, double onsetSeconds) {
      waiting.add(new Trial(condition, onsetSeconds));
      takeComplete();
    }

    private void takeComplete() {
      while (!waiting.isEmpty()
          && (waiting.element().onsetSeconds() + lagSeconds[POINTS - 1]) * rateHz + 1 < samples) {
        take(waiting.remove());
      }
    }

    private void take(Trial trial) {
      double[] epoch = new double[POINTS];
      for (int point = 0; point < POINTS; point++) {
        double position = (trial.onsetSeconds() + lagSeconds[point]) * rateHz;
        long before = (long) Math.floor(position);
        epoch[point] = at(before) + (position - before) * (at(before + 1) - at(before));
      }
      double mean = Statistics.mean(epoch);
      if (Double.isFinite(mean)) {
        Sum sum = sums.computeIfAbsent(trial.condition(), _ -> new Sum());
        sum.trials++;
        for (int point = 0; point < POINTS; point++) {
          sum.microvolts[point] += epoch[point] - mean;
        }
      }
    }

    private double at(long sample) {
      return sample < Math.max(0, samples - history.length)
          ? Double.NaN
          : history[(int) (sample % history.length)];
    }
  }

  public void addTo(Report report) {
    XyPlot plot =
        new XyPlot(
                "Trigger-locked average",
                Axis.linear("Time from the stimulus (s)"),
                Axis.linear("µV"))
            .size(Plot.FULL_WIDTH, 320)
            .markX("", 0);
    Table table = new Table("condition", "trials", "time_s", "mean_uv");
    int plotted = 0;
    for (Map.Entry<String, Sum> each : sums.entrySet()) {
      Sum sum = each.getValue();
      double[] mean = new double[POINTS];
      for (int point = 0; point < POINTS && sum.trials > 0; point++) {
        mean[point] = sum.microvolts[point] / sum.trials;
        table.row(each.getKey(), sum.trials, (float) lagSeconds[point], (float) mean[point]);
      }
      if (sum.trials > 0 && plotted++ < TriggerSections.MOST_PLOTTED) {
        plot.line(Text.format("%s (%d)", each.getKey(), sum.trials), lagSeconds, mean);
      }
    }
    report.tsv("average.tsv", table);
    if (plotted > 0) {
      report
          .section("Trigger-locked average")
          .figure(
              plot,
              "The unfiltered trigger signal round each trial's first pulse, less its own mean."
                  + " Trials that reach a gap or an end are left out; the legend counts the rest.");
    }
  }
}
