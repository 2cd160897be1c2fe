package dev.trough.core.signal;

/** What a channel measures. */
public enum ChannelType {
  /** Brain signal, from the scalp or from inside the skull. */
  EEG,
  EOG,
  ECG,
  EMG,
  /** Trigger or status codes. */
  TRIGGER,
  OTHER
}
