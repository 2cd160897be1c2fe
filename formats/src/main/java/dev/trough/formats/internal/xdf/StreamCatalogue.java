package dev.trough.formats.internal.xdf;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Xml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The streams of an XDF file, from a first pass that leaves their samples unread. */
final class StreamCatalogue {
  private static final int MAX_STREAMS = 1024;

  private final Map<Long, XdfStream> streams = new LinkedHashMap<>();

  StreamCatalogue(Path file) throws IOException {
    Chunks.walk(file, this::note);
    streams.values().forEach(XdfStream::fitClock);
  }

  @Nullable XdfStream withId(long id) {
    return streams.get(id);
  }

  /** The streams that hold numbers other than marker codes. */
  List<XdfStream> signals() {
    return streams.values().stream().filter(s -> s.hasSamples() && !s.isMarkers()).toList();
  }

  /** The signal that was asked for; otherwise the only EEG, or the only regular signal. */
  XdfStream choose(@Nullable String asked) {
    List<XdfStream> signals = signals();
    if (signals.isEmpty()) {
      throw new BadInputException("none of its streams holds a signal; check the recording");
    }
    List<XdfStream> chosen =
        asked == null
            ? preferring(preferring(signals, s -> s.nominalRateHz() > 0), XdfStream::isEeg)
            : signals.stream().filter(stream -> isCalled(stream, asked)).toList();
    if (chosen.size() == 1) {
      return chosen.getFirst();
    }
    String cause =
        chosen.isEmpty()
            ? "it has no signal stream " + Numbers.quote(String.valueOf(asked))
            : "it holds several signal streams";
    throw new BadInputException(cause + "; choose with --stream from " + list(signals));
  }

  static String list(List<XdfStream> streams) {
    return streams.stream().map(XdfStream::toString).collect(Collectors.joining(", "));
  }

  private static boolean isCalled(XdfStream stream, String asked) {
    return stream.name().equalsIgnoreCase(asked) || asked.equals(Long.toString(stream.id()));
  }

  private static List<XdfStream> preferring(List<XdfStream> streams, Predicate<XdfStream> better) {
    return streams.stream().anyMatch(better) ? streams.stream().filter(better).toList() : streams;
  }

  private void note(int tag, long id, ByteStream in, long end) throws IOException {
    XdfStream stream = streams.get(id);
    if (tag == Chunks.STREAM_HEADER) {
      if (streams.size() == MAX_STREAMS) {
        throw Limits.damaged("it claims more than " + MAX_STREAMS + " streams");
      }
      String header = Chunks.nextText(in, end - in.position()).trim();
      streams.putIfAbsent(id, new XdfStream(id, Xml.parse(header, "the header of stream " + id)));
    } else if (stream == null) {
      throw Limits.damaged("it has data of stream " + id + ", which it does not describe");
    } else if (tag == Chunks.SAMPLES) {
      stream.noteSamples(Chunks.nextLength(in));
    } else {
      stream.noteOffset(in.next(SampleType.FLOAT64), in.next(SampleType.FLOAT64));
    }
  }
}
