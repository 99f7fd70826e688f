package io.github.extremal.sip.internal.precision.series;

/** A part of a problem has no value in more digits than a double has. The message says which. */
public final class OnlyInDoubles extends RuntimeException {
  public OnlyInDoubles(String part) {
    super(part, null, false, false);
  }
}
