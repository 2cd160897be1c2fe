package dev.trough.sim.kit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A driver from outside, over both kinds of wire: sound, and with each flaw that is common. */
class ContractFindsFlawsTest {
  private static final int CHANNELS = 2;
  private static final int RATE_HZ = 500;
  private static final int BAUD = 115_200;
  private static final int MAGIC = 0xA55AC33C;
  private static final int PACKET_BYTES = 12 + CHANNELS * Float.BYTES;

  enum Flaw {
    NONE(_ -> {}),
    UPSIDE_DOWN(AmplifierContract::deliversEverySampleInMicrovolts),
    DROPS_PARTS(AmplifierContract::takesPacketsInPartsAndInClumps),
    NEVER_SEEKS(AmplifierContract::findsItsFrameAgainAfterStrayBytes),
    HIDES_GAPS(AmplifierContract::reportsEachGapWithItsLength),
    GAP_TOO_LONG(AmplifierContract::reportsEachGapWithItsLength),
    IGNORES_HANG_UP(AmplifierContract::goesOnWhenTheCableIsBack),

    THROWS_WHEN_ABSENT(AmplifierContract::refusesADeviceThatIsNotThere),
    ALLOCATES(AmplifierContract::pollsWithoutAllocating);

    final ThrowingConsumer<AmplifierContract> foundBy;

    Flaw(ThrowingConsumer<AmplifierContract> foundBy) {
      this.foundBy = foundBy;
    }
  }

  @Nested
  class SoundOverTcp extends Contract {
    SoundOverTcp() {
      super(Flaw.NONE, false);
    }
  }

  @Nested
  class SoundOverSerial extends Contract {
    SoundOverSerial() {
      super(Flaw.NONE, true);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void eachFlawFailsItsTest(Flaw flaw) {
    assertThatThrownBy(() -> flaw.foundBy.accept(new Contract(flaw, flaw == Flaw.NEVER_SEEKS) {}))
        .isInstanceOf(AssertionError.class);
  }

  private abstract static class Contract extends AmplifierContract {
    private final Flaw flaw;
    private final boolean serial;

    Contract(Flaw flaw, boolean serial) {
      this.flaw = flaw;
      this.serial = serial;
    }

    @Override
    protected TestAmplifier farEnd() {
      return serial
          ? TestAmplifier.overSerial(CHANNELS, RATE_HZ, BAUD, Device::new)
          : TestAmplifier.overTcp(CHANNELS, RATE_HZ, Device::new).withBlock(4);
    }

    @Override
    protected Amplifier driver(DeviceUri uri, Host host) {
      return new Reader(uri, host, flaw);
    }
  }

  /** After a "g" it sends each frame between two magic words, with its number. */
  private static final class Device implements WireProtocol {
    private boolean streaming;

    @Override
    public String uri(String address) {
      return "toy:" + address;
    }

    @Override
    public void onConnect(Consumer<byte[]> reply) {
      streaming = false;
    }

    @Override
    public void onByte(byte received, Consumer<byte[]> reply) {
      streaming |= received == 'g';
    }

    @Override
    public boolean isStreaming() {
      return streaming;
    }

    @Override
    public void encode(long firstSample, List<float[]> frames, ByteBuffer packet) {
      int number = (int) firstSample;
      for (float[] frame : frames) {
        packet.putInt(MAGIC).putInt(number++).putFloat(frame[0]).putFloat(frame[1]).putInt(~MAGIC);
      }
    }
  }

  private static final class Reader implements Amplifier {
    private final DeviceUri uri;
    private final Host host;
    private final Flaw flaw;
    private final ByteBuffer input = ByteBuffer.allocate(4096);
    private float[] frame = new float[CHANNELS];
    private Link link;
    private int expected = -1;

    Reader(DeviceUri uri, Host host, Flaw flaw) {
      this.uri = uri;
      this.host = host;
      this.flaw = flaw;
    }

    @Override
    public SignalInfo open() {
      try {
        URI server = URI.create(uri.name());
        link =
            server.getHost() == null
                ? host.serial(uri, BAUD)
                : host.tcp(server.getHost(), server.getPort());
      } catch (IOException absent) {
        throw flaw == Flaw.THROWS_WHEN_ABSENT
            ? new UncheckedIOException(absent)
            : uri.problem("switch it on");
      }
      input.clear();
      expected = -1;
      return new SignalInfo(List.of(Channel.eeg("A"), Channel.eeg("B")), RATE_HZ);
    }

    @Override
    public void start() {
      link.write(ByteBuffer.wrap(new byte[] {'g'}));
    }

    @Override
    public int poll(SampleSink sink) {
      if (link.read(flaw == Flaw.DROPS_PARTS ? input.clear() : input) < 0) {
        return flaw == Flaw.IGNORES_HANG_UP ? 0 : LINK_LOST;
      }
      int frames = 0;
      for (input.flip(); input.remaining() >= PACKET_BYTES; ) {
        int at = input.position();
        boolean isFramed =
            input.getInt(at) == MAGIC && input.getInt(at + PACKET_BYTES - 4) == ~MAGIC;
        if (isFramed) {
          deliver(at, sink);
          frames++;
        }
        input.position(at + (isFramed || flaw == Flaw.NEVER_SEEKS ? PACKET_BYTES : 1));
      }
      input.compact();
      return frames;
    }

    private void deliver(int at, SampleSink sink) {
      int number = input.getInt(at + 4);
      if (expected >= 0 && number > expected && flaw != Flaw.HIDES_GAPS) {
        sink.onGap(number - expected + (flaw == Flaw.GAP_TOO_LONG ? 1 : 0));
      }
      expected = number + 1;
      frame = flaw == Flaw.ALLOCATES ? new float[CHANNELS] : frame;
      for (int channel = 0; channel < CHANNELS; channel++) {
        frame[channel] = (flaw == Flaw.UPSIDE_DOWN ? -1 : 1) * input.getFloat(at + 8 + 4 * channel);
      }
      sink.onFrame(frame);
    }

    @Override
    public void close() {
      CloseHelper.close(link);
      link = null;
    }
  }
}
