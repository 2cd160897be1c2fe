package dev.trough.sim.signal;

/** Takes the markers of the frame that is being made. */
@FunctionalInterface
public interface MarkerListener {
  /** With {@link #VOLUME}, a scanner's volume trigger, which a simulated sync box passes on. */
  String RESPONSE = "Response";

  String VOLUME = "R128";

  void onMarker(String type, String description);
}
