package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.mr.scan.FoundScan;
import dev.trough.formats.internal.stretch.Span;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The volumes of one channel that are fit to go into a template: whole, with no missing value. */
final class Donors {
  private static final int FEWEST = 2;

  private final FoundScan scan;
  private final List<Span> damaged;
  private final List<Integer> volumes;

  /** If nearly every volume is damaged, the damaged ones have to serve. */
  Donors(FoundScan scan, List<Span> damaged) {
    this.scan = scan;
    this.damaged = damaged;
    List<Integer> whole = IntStream.range(0, scan.volumes()).filter(scan::isWhole).boxed().toList();
    List<Integer> intact =
        whole.stream().filter(each -> !scan.span(each).overlapsAny(damaged)).toList();
    volumes = intact.size() >= Math.max(FEWEST, whole.size() / 4) ? intact : whole;
  }

  List<Integer> all() {
    return volumes;
  }

  boolean includes(int volume) {
    return Collections.binarySearch(volumes, volume) >= 0;
  }

  /** The {@code count} donors centred on a volume, moved inwards at the ends of the scan. */
  List<Integer> around(int volume, int count) {
    int found = Collections.binarySearch(volumes, volume);
    int centre = found >= 0 ? found : -found - 1;
    int size = Math.min(count, volumes.size());
    int first = Math.clamp(centre - count / 2, 0, volumes.size() - size);
    return volumes.subList(first, first + size);
  }

  /** The longest part of a volume that holds artefact and no damage, in samples of its epoch. */
  Span soundPart(int volume) {
    Span sound = Span.longest(scan.span(volume).without(damaged));
    int shift = EpochLayout.MARGIN - (int) Math.round(scan.onsets().get(volume));
    return new Span(sound.start() + shift, sound.end() + shift);
  }
}
