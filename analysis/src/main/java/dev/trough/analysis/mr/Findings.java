package dev.trough.analysis.mr;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What cleaning a recording found and did. */
public final class Findings {
  private final SignalInfo input;
  private final List<ScanFindings> scans = new ArrayList<>();
  private final List<Marker> markers = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final long[] saturatedSamples;
  private final long[] missingSamples;
  private final SortedSet<Integer> pulseChannels = new TreeSet<>();
  private List<Double> pumpLinesHz = List.of();
  private boolean fanRemoved;
  private @Nullable String ecgLabel;
  private int heartbeats;

  Findings(SignalInfo input) {
    this.input = input;
    saturatedSamples = new long[input.channelCount()];
    missingSamples = new long[input.channelCount()];
  }

  public SignalInfo input() {
    return input;
  }

  public List<ScanFindings> scans() {
    return scans;
  }

  /** Markers for saturated and missing stretches, at the output's rate. */
  public List<Marker> markers() {
    return markers;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public long saturatedSamples(int channel) {
    return saturatedSamples[channel];
  }

  public long missingSamples(int channel) {
    return missingSamples[channel];
  }

  public boolean fanRemoved() {
    return fanRemoved;
  }

  public List<Double> pumpLinesHz() {
    return pumpLinesHz;
  }

  /** The channel in which heartbeats were looked for. */
  public Optional<String> ecgLabel() {
    return Optional.ofNullable(ecgLabel);
  }

  public int heartbeats() {
    return heartbeats;
  }

  /** The channels from which a pulse artefact was removed. */
  public SortedSet<Integer> pulseChannels() {
    return pulseChannels;
  }

  void warn(String causeAndCure) {
    warnings.add(causeAndCure);
  }

  void addFaults(int channel, long saturated, long missing) {
    saturatedSamples[channel] += saturated;
    missingSamples[channel] += missing;
  }

  void addFan(boolean removed) {
    fanRemoved |= removed;
  }

  void addPump(List<Double> linesHz) {
    pumpLinesHz = linesHz.size() > pumpLinesHz.size() ? linesHz : pumpLinesHz;
  }

  void addPulse(String label, int beats, Collection<Integer> channels) {
    ecgLabel = label;
    heartbeats += beats;
    pulseChannels.addAll(channels);
  }
}
