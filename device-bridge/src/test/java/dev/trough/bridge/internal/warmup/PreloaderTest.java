package dev.trough.bridge.internal.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.FreshJvm;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.junit.jupiter.api.Test;

class PreloaderTest {
  /** The flags have a method of the JDK's abstract segment compiled by itself, as chance can. */
  @Test
  void aLateCompilationInAnAbstractClassAllocatesNothing() throws IOException {
    assertThat(
            FreshJvm.run(
                FreshJvm.OPTIONS,
                "-Xbatch",
                "-XX:CompileCommand=dontinline,*AbstractMemorySegmentImpl::overlaps",
                Copies.class.getName()))
        .isEqualTo("0");
  }

  static final class Copies {
    private Copies() {}

    public static void main(String[] args) {
      Preloader.cover(List.of());
      MemorySegment from = Arena.global().allocate(Long.BYTES);
      MemorySegment to = Arena.global().allocate(Long.BYTES);
      Runnable copy = () -> MemorySegment.copy(from, 0, to, 0, Long.BYTES);
      Allocations.bytesDuring(1, copy);
      System.out.println(Allocations.bytesDuring(50_000, copy));
    }
  }
}
