package dev.trough.analysis.mr;

import dev.trough.analysis.mr.gradient.TemplateChoice;
import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Stretch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Removes a scanner's artefacts from a recording. Output sample n lies at n ÷ rate seconds. */
public final class RecordingCleaner {
  private static final double LOWEST_INPUT_HZ = 200;
  private static final int FEW_VOLUMES = 10;
  private static final double ROUNDING_SAMPLES = 1e-6;

  /** Takes the cleaned signal, a block of frames at a time. */
  public interface Sink {
    void write(float[] interleaved, int frames) throws IOException;
  }

  private final Recording recording;
  private final CleanSettings settings;
  private final Path workFolder;
  private final ScannerMarkers markers;
  private final double ratio;

  /**
   * Refuses at once what can be told from the header.
   *
   * @param workFolder holds two temporary copies of the recording at the working rate
   */
  public RecordingCleaner(Recording recording, CleanSettings settings, Path workFolder) {
    this.recording = recording;
    this.settings = settings;
    this.workFolder = workFolder;
    SignalInfo info = recording.info();
    if (info.rateHz() < LOWEST_INPUT_HZ) {
      throw new BadInputException(
          Text.format(
              "at %s Hz the gradient artefact cannot be followed; use the raw recording, at %.0f Hz"
                  + " or more",
              Text.number(info.rateHz()), LOWEST_INPUT_HZ));
    }
    if (settings.pulse().ecgLabel() != null) {
      info.indexOf(settings.pulse().ecgLabel());
    }
    markers = new ScannerMarkers(recording.markers(), settings.volumeMarker());
    ratio = settings.outputHz() / info.rateHz();
  }

  /** The same channels at the new rate. The amplifier's rails no longer apply. */
  public SignalInfo outputInfo() {
    List<Channel> channels =
        recording.info().channels().stream()
            .map(each -> each.withRails(Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY))
            .toList();
    return new SignalInfo(channels, settings.outputHz());
  }

  public long outputSamples() {
    return (long) Math.ceil(recording.samples() * ratio - ROUNDING_SAMPLES);
  }

  /** The sum of what {@link #clean} reports as progress, at most. */
  public long progressSteps() {
    return 3 * recording.samples();
  }

  /**
   * Writes the cleaned signal to the sink.
   *
   * @param outside EEG of the same channels from outside the scanner, if there is any
   * @param progress called from several threads
   */
  public Findings clean(@Nullable Recording outside, Sink sink, LongConsumer progress)
      throws IOException {
    Findings findings = new Findings(recording.info());
    for (Stretch stretch : Stretch.allOf(recording)) {
      long samples = stretch.length();
      try (WorkingCopy copy =
              WorkingCopy.of(
                  recording,
                  stretch.start(),
                  stretch.end(),
                  settings.outputHz(),
                  workFolder,
                  progress);
          OutsideRecording baseline =
              outside == null ? null : new OutsideRecording(outside, copy.rateHz(), workFolder)) {
        new StretchCleaner(copy, settings, findings)
            .clean(markers, baseline, share -> progress.accept((long) (share * samples)));
        StretchWriter outlet = new StretchWriter(copy, settings);
        outlet.write(outputSample(stretch.start()), outputSample(stretch.end()), sink);
        outlet.noteFaults(findings);
        progress.accept(samples);
      }
    }
    judge(findings);
    return findings;
  }

  private long outputSample(long inputSample) {
    return inputSample == recording.samples() ? outputSamples() : Math.round(inputSample * ratio);
  }

  private void judge(Findings findings) {
    if (findings.scans().isEmpty()
        && settings.gradient().template().kind() != TemplateChoice.Kind.NONE) {
      if (markers.isEmpty()) {
        throw new BadInputException(
            "no scan of three volumes or more was found; name its marker with --volume-marker, or"
                + " add --template none to remove only fan, pump and pulse");
      }
      findings.warn(
          "no gradient artefact repeats at the markers '"
              + markers.name()
              + "', so none was removed; check that this is the raw recording");
    }
    for (ScanFindings scan : findings.scans()) {
      new HarmonicsTable(scan).doubt().ifPresent(findings::warn);
      if (scan.onsetsSeconds().size() < FEW_VOLUMES) {
        findings.warn(
            Text.format(
                "the scan at %.1f s has only %d whole volumes, so its template holds much EEG;"
                    + " treat it with care",
                scan.startSeconds(), scan.onsetsSeconds().size()));
      }
    }
    warnOf(findings, findings::saturatedSamples, "saturated samples", "the EEG there is lost");
    warnOf(findings, findings::missingSamples, "missing samples", "holes over 0.1 s stay NaN");
  }

  private void warnOf(Findings findings, IntToLongFunction count, String fault, String outcome) {
    List<Integer> channels =
        IntStream.range(0, recording.info().channelCount())
            .filter(channel -> count.applyAsLong(channel) > 0)
            .boxed()
            .toList();
    if (!channels.isEmpty()) {
      findings.warn(
          Text.format(
              "%d %s on %s; %s, and markers show where",
              channels.stream().mapToLong(count::applyAsLong).sum(),
              fault,
              Labels.some(channels.stream().map(recording.info().labels()::get).toList()),
              outcome));
    }
  }
}
