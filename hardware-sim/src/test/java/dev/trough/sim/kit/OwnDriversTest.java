package dev.trough.sim.kit;

import org.junit.jupiter.api.Nested;

/** Our own drivers keep the contract that we ask of others. */
class OwnDriversTest {
  private abstract static class Named extends AmplifierContract {
    private final String name;

    Named(String name) {
      this.name = name;
    }

    @Override
    protected TestAmplifier farEnd() {
      return TestAmplifier.named(name);
    }
  }

  @Nested
  class OnCyton extends Named {
    OnCyton() {
      super("cyton");
    }
  }

  @Nested
  class OnDaisy extends Named {
    OnDaisy() {
      super("cyton-daisy");
    }
  }

  @Nested
  class OnFreeEeg32 extends Named {
    OnFreeEeg32() {
      super("freeeeg32");
    }
  }

  @Nested
  class OnFreeEeg128 extends Named {
    OnFreeEeg128() {
      super("freeeeg128");
    }
  }

  @Nested
  class OnRda extends Named {
    OnRda() {
      super("rda");
    }
  }

  @Nested
  class OnRda16 extends Named {
    OnRda16() {
      super("rda16");
    }
  }

  @Nested
  class OnNeurOne extends Named {
    OnNeurOne() {
      super("neurone");
    }
  }

  @Nested
  class OnEgi extends Named {
    OnEgi() {
      super("egi");
    }
  }

  @Nested
  class OnActiView extends Named {
    OnActiView() {
      super("actiview");
    }
  }

  @Nested
  class OnFieldTrip extends Named {
    OnFieldTrip() {
      super("fieldtrip");
    }
  }
}
