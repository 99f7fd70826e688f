package io.github.extremal.sip.internal.chart;

/** Unwinds the study of a function at a place where it has no finite limit, or none is found. */
final class NoLimit extends RuntimeException {
  /** What the function does there. */
  enum Cause {
    POLE("grows without bound"),
    EXPONENTIAL("grows faster than any power"),
    OSCILLATION("oscillates without decaying"),
    DOMAIN("is undefined"),
    LAMBDA("is a lambda, so nothing is known of it"),
    UNKNOWN("could not be compared with a power");

    /** The words after the function's name in a message. */
    final String phrase;

    Cause(String phrase) {
      this.phrase = phrase;
    }
  }

  final Cause why;

  NoLimit(Cause why) {
    super(why.phrase, null, false, false);
    this.why = why;
  }
}
