package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Fft;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Sums the spectra of volumes, and compares them band by band. */
final class BandQualityMeter {
  private static final double[] MAINS_HZ = {50, 60};
  private static final double MAINS_HALF_WIDTH_HZ = 1.5;

  private final Span core;
  private final double[] taper;
  private final int fftLength;
  private final double binHz;
  private final double topHz;
  private final double[] correctedInside;
  private final double[] correctedOutside;
  private final double[] rawOutside;

  /** Frequencies above {@code topHz}, which the outside recording lacks, are left out. */
  BandQualityMeter(EpochLayout layout, double topHz) {
    this.topHz = topHz;
    core = layout.core();
    taper = Welch.hann(core.length());
    fftLength = Fft.fastLength(Math.max(core.length(), (int) layout.rateHz()));
    binHz = layout.rateHz() / fftLength;
    correctedInside = new double[fftLength / 2 + 1];
    correctedOutside = new double[correctedInside.length];
    rawOutside = new double[correctedInside.length];
  }

  void add(double[] insideResidual, double[] outsideResidual, double[] outside) {
    addSpectrum(correctedInside, insideResidual);
    addSpectrum(correctedOutside, outsideResidual);
    addSpectrum(rawOutside, outside);
  }

  /** Allows for a later step: the scan as it then is, and the share of EEG power that it keeps. */
  void revise(Stream<double[]> insideEpochs, DoubleUnaryOperator keptShareAtHz) {
    Arrays.fill(correctedInside, 0);
    insideEpochs.forEach(epoch -> addSpectrum(correctedInside, epoch));
    Arrays.setAll(
        correctedOutside, bin -> correctedOutside[bin] * keptShareAtHz.applyAsDouble(bin * binHz));
  }

  BandQuality in(Band band) {
    double raw = sum(rawOutside, band);
    return new BandQuality(
        band, sum(correctedOutside, band) / raw, sum(correctedInside, band) / raw);
  }

  private void addSpectrum(double[] sum, double[] epoch) {
    double[] tapered = new double[taper.length];
    Arrays.setAll(tapered, i -> taper[i] * epoch[core.start() + i]);
    ArrayMath.addScaled(sum, 1, Fft.spectrum(tapered, fftLength).power());
  }

  /** Mains is left out, since a scanner's shielded room has less of it than any other. */
  private double sum(double[] spectrum, Band band) {
    double sum = 0;
    double highestHz = Math.min(band.highHz(), topHz);
    for (int bin = (int) Math.ceil(band.lowHz() / binHz); bin * binHz <= highestHz; bin++) {
      sum += isMains(bin * binHz) ? 0 : spectrum[bin];
    }
    return sum;
  }

  private static boolean isMains(double frequencyHz) {
    return frequencyHz > MAINS_HZ[0] / 2
        && DoubleStream.of(MAINS_HZ)
            .anyMatch(hz -> Math.abs(Math.IEEEremainder(frequencyHz, hz)) <= MAINS_HALF_WIDTH_HZ);
  }
}
