package dev.trough.analysis.coupling;

import java.util.List;
import java.util.function.IntFunction;

/** Sums phase bands against the amplitudes of one slice. Threads may give it different bands. */
@FunctionalInterface
interface PhaseSink {
  void add(List<Integer> bands, IntFunction<Phase> phases);
}
