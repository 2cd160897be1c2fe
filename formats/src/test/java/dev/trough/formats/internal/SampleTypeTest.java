package dev.trough.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTypeTest {
  @ParameterizedTest
  @CsvSource({
    "INT8, -2",
    "UINT8, 254",
    "INT16, -2",
    "UINT16, 65534",
    "INT24, -2",
    "INT32, -2",
    "UINT32, 4294967294",
    "INT64, -2"
  })
  void theSameBytesAreSignedOrNot(SampleType type, double expected) {
    ByteBuffer bytes = ByteBuffer.allocate(9).order(ByteOrder.LITTLE_ENDIAN).putLong(1, -2);
    float[] decoded = new float[1];
    type.decode(bytes, 1, 1, decoded, 0);
    assertThat(type.get(bytes, 1)).isEqualTo(expected);
    assertThat(decoded[0]).isEqualTo((float) expected);
  }
}
