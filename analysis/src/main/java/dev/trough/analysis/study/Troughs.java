package dev.trough.analysis.study;

import dev.trough.formats.internal.stretch.Span;
import org.agrona.collections.IntArrayList;

/** One channel's runs of delta phase from π/2 to 3π/2, in order. A night has a hundred thousand. */
final class Troughs {
  private static final int FIELDS = 3;

  private final IntArrayList packed = new IntArrayList();

  void add(Span span, float meanGammaPower) {
    packed.addInt(span.start());
    packed.addInt(span.end());
    packed.addInt(Float.floatToRawIntBits(meanGammaPower));
  }

  int count() {
    return packed.size() / FIELDS;
  }

  Span span(int trough) {
    return new Span(packed.getInt(FIELDS * trough), packed.getInt(FIELDS * trough + 1));
  }

  double meanGammaPower(int trough) {
    return Float.intBitsToFloat(packed.getInt(FIELDS * trough + 2));
  }
}
