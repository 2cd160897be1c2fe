package dev.trough.analysis.usable;

import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds steady, narrow lines within a band, whether of mains or of some machine. */
public final class NarrowLines {
  private static final double PIECE_SECONDS = 4;
  private static final int MOST_PIECES = 9;
  private static final int LEAST_PIECES = 3;
  private static final int MOST_CHANNELS = 16;

  /** A line is judged against the spectrum from 0.75 to 2 Hz away, on its higher side. */
  private static final int NEAREST_BINS = 3;

  private static final int FARTHEST_BINS = 8;

  /** With fewer than all the pieces, noise alone comes closer, and more is asked. */
  private static final double LEAST_DECIBELS = 11;

  /** A line that holds less of the band's power changes nothing. */
  private static final double LEAST_SHARE_OF_BAND = 0.05;

  /** A line, at its strongest on this channel. */
  public record Line(double hz, double decibels, double shareOfBand, String channel) {}

  private NarrowLines() {}

  /** It reads up to 36 s from all over the recording, and leaves it at its start. */
  public static List<Line> in(Recording recording, Band band) {
    double rateHz = recording.info().rateHz();
    int length = (int) Math.round(PIECE_SECONDS * rateHz);
    int pieces = (int) Math.min(MOST_PIECES, recording.samples() / Math.max(1, length));
    if (pieces < LEAST_PIECES || band.lowHz() >= rateHz / 2) {
      return List.of();
    }
    int width = recording.info().channelCount();
    int count = Math.min(width, MOST_CHANNELS);
    List<List<double[]>> densities =
        Stream.<List<double[]>>generate(ArrayList::new).limit(count).toList();
    double[][] values = new double[count][length];
    float[] frame = new float[width];
    for (int piece = 0; piece < pieces; piece++) {
      recording.seek(piece * (recording.samples() - length) / (pieces - 1));
      for (int sample = 0; sample < length; sample++) {
        recording.read(frame, 1);
        for (int i = 0; i < count; i++) {
          values[i][sample] = frame[i * width / count];
        }
      }
      for (int i = 0; i < count; i++) {
        double[] density = Welch.of(values[i], rateHz, length).density();
        if (Statistics.mean(density) > 0) {
          densities.get(i).add(density);
        }
      }
    }
    recording.seek(0);
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (densities.get(i).size() >= LEAST_PIECES) {
        String label = recording.info().channels().get(i * width / count).label();
        lines.addAll(of(densities.get(i), rateHz / length, band, label));
      }
    }
    return strongest(lines);
  }

  /** The median over the pieces, so that a burst is no line. */
  private static List<Line> of(List<double[]> pieces, double binHz, Band band, String channel) {
    double[] density = new double[pieces.getFirst().length];
    Spectrum spectrum = new Spectrum(binHz, density);
    int first = Math.max(FARTHEST_BINS, spectrum.firstBin(band));
    int end = Math.min(density.length - FARTHEST_BINS, spectrum.endBin(band));
    for (int bin = first - FARTHEST_BINS; bin < end + FARTHEST_BINS; bin++) {
      int at = bin;
      density[bin] = Statistics.median(pieces.stream().mapToDouble(each -> each[at]).toArray());
    }
    double least = LEAST_DECIBELS + 0.5 * (MOST_PIECES - pieces.size());
    List<Line> lines = new ArrayList<>();
    for (int bin = first; bin < end; bin++) {
      double below =
          Statistics.mean(Arrays.copyOfRange(density, bin - FARTHEST_BINS, bin - NEAREST_BINS + 1));
      double above =
          Statistics.mean(Arrays.copyOfRange(density, bin + NEAREST_BINS, bin + FARTHEST_BINS + 1));
      double decibels = 10 * Math.log10(density[bin] / Math.max(below, above));
      if (decibels > least && density[bin] > Math.max(density[bin - 1], density[bin + 1])) {
        double power = density[bin - 1] + density[bin] + density[bin + 1];
        double share = Math.min(1, power / Arrays.stream(density, first, end).sum());
        double centre = bin + (density[bin + 1] - density[bin - 1]) / power;
        if (share > LEAST_SHARE_OF_BAND) {
          lines.add(new Line(centre * binHz, decibels, share, channel));
        }
      }
    }
    return lines;
  }

  private static List<Line> strongest(List<Line> lines) {
    List<Line> kept = new ArrayList<>();
    for (Line line :
        lines.stream().sorted(Comparator.comparingDouble(Line::shareOfBand).reversed()).toList()) {
      if (kept.stream().noneMatch(other -> Math.abs(other.hz - line.hz) < 2 / PIECE_SECONDS)) {
        kept.add(line);
      }
    }
    return kept;
  }
}
