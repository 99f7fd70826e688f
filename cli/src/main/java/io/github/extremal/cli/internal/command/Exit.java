package io.github.extremal.cli.internal.command;

import io.github.extremal.Status;

/** The exit statuses. */
enum Exit {
  OK(0, "optimal; inspected; all laws hold"),
  FAULT(1, "a law fails, or an internal fault"),
  BAD_INPUT(2, "bad arguments or a bad file"),
  INFEASIBLE(3, "infeasible"),
  UNBOUNDED(4, "unbounded"),
  STOPPED(5, "stopped early; the best feasible point and its gap are printed"),
  /** What a shell reports for any program that a closed pipe ends. */
  UNREAD(141, "standard output was closed while files remained");

  final int code;
  final String meaning;

  Exit(int code, String meaning) {
    this.code = code;
    this.meaning = meaning;
  }

  static Exit of(Status status) {
    return switch (status) {
      case OPTIMAL -> OK;
      case INFEASIBLE -> INFEASIBLE;
      case UNBOUNDED -> UNBOUNDED;
      case LIMIT, STALLED -> STOPPED;
    };
  }

  /** The first of the two that is not {@link #OK}. */
  Exit then(Exit next) {
    return this == OK ? next : this;
  }
}
