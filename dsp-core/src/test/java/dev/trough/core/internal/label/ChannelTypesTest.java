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
    "EEG,     EEG.AF3|RAW_TP9|PM1|L_PM_2|MOT'3|Fp1-CMS|C3-GND|Contact 1|alpha|LAT1|ACC2",
    "OTHER,   CQ.AF3|EEG.RawCq|HSI_TP9|POW.AF3.Theta|Validation Indicator|HeadBandOn|-|--1|POL $A1",
    "OTHER,   MarkerIndex|Event Duration|CPAP Flow|Heart_Rate|ADC_Status|Signal Quality|GND",
    "EMG,     Tib L|Left tibialis|Submental",
    "TRIGGER, MarkerValueInt|label|Hardware trigger",
    "EOG,     L eye|HEOG|EOG horizontal|EEG LOC-REF|veog",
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
