package dev.trough.bridge.internal.drivers.eegdev;

import dev.trough.bridge.device.ChannelLabels;
import java.util.List;

/** The names of a BioSemi ActiveTwo's channels, which depend on the size of its cap. */
public record BioSemiCap(int electrodes) {
  public static final List<Integer> SIZES = List.of(32, 64, 128, 256);

  private static final List<String> CAP_32 =
      words(
          """
          Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz
          O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4 F8 AF4 Fp2 Fz Cz
          """);
  private static final List<String> CAP_64 =
      words(
          """
          Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7 TP7
          CP5 CP3 CP1 P1 P3 P5 P7 P9 PO7 PO3 O1 Iz Oz POz Pz CPz
          Fpz Fp2 AF8 AF4 AFz Fz F2 F4 F6 F8 FT8 FC6 FC4 FC2 FCz Cz
          C2 C4 C6 T8 TP8 CP6 CP4 CP2 P2 P4 P6 P8 P10 PO8 PO4 O2
          """);
  private static final int BUNDLE = 32;

  /** Larger caps have no names of the 10-20 system, only bundles A to H. */
  public String label(int index) {
    if (index >= electrodes) {
      return ChannelLabels.numbered(index);
    }
    if (electrodes <= CAP_64.size()) {
      return (electrodes == CAP_32.size() ? CAP_32 : CAP_64).get(index);
    }
    return Character.toString('A' + index / BUNDLE) + (index % BUNDLE + 1);
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }
}
