package dev.trough.core.internal.label;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTypesTest {
  @ParameterizedTest
  @CsvSource({
    "EEG,     Po7.|EEG Fpz-Cz|E12|EXG Channel 0|POL LAH1|Temporal 3|IO|T3-REF|DC|ST1|Ch1|AF7",
    "EOG,     HEOG|EOG horizontal|EEG LOC-REF|veog",
    "ECG,     ECG ECG|EKGL|EEG EKG1-REF",
    "EMG,     EMG submental|Chin1|LLEG",
    "TRIGGER, Status|STI 014|Event marker|TRIGGER|Trig1",
    "OTHER,   Resp oro-nasal|Temp rectal|SpO2|GSR1|Accel Channel 0|x_dir|POL DC01|AUX_1|Photic"
  })
  void labelsTellTheType(ChannelType type, String labels) {
    assertThat(labels.split("\\|"))
        .allSatisfy(label -> assertThat(ChannelTypes.ofLabel(label)).as(label).isEqualTo(type));
  }
}
