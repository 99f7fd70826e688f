package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.cli.internal.output.Excerpt;
import io.github.extremal.cli.internal.process.Terminal;
import java.util.Optional;

/**
 * Why a file or a command has no result, in the user's terms.
 *
 * @param message one line, which begins with the place or the file
 * @param place where the fault is, if it is in a text
 */
record Failure(Exit exit, String message, Optional<InputException.Place> place, Throwable cause) {
  /** Explains what was thrown while working on a file, or on the whole command. */
  static Failure of(Throwable thrown, String subject) {
    if (thrown instanceof InputException input) {
      String message = String.valueOf(input.getMessage());
      boolean named = input.place().isPresent() || message.startsWith(subject + ":");
      return new Failure(
          Exit.BAD_INPUT, named ? message : subject + ": " + message, input.place(), thrown);
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        String advice = " MiB; raise the limit with JAVA_OPTS=-Xmx<size>";
        String message = subject + ": out of memory: too large for a Java heap of " + heap + advice;
        return new Failure(Exit.BAD_INPUT, message, Optional.empty(), thrown);
      }
    }
    String what = thrown.toString().strip().replaceAll("\\s+", " ");
    String advice = " (JAVA_OPTS=-Dextremal.debug=true shows where)";
    return new Failure(
        Exit.FAULT, subject + ": internal fault: " + what + advice, Optional.empty(), thrown);
  }

  /** Writes the message on standard error, with the line and a caret if there is a place. */
  Exit tell(Terminal terminal) {
    terminal.tell(message);
    place.filter(at -> !at.text().isBlank()).ifPresent(at -> terminal.tell(Excerpt.of(at)));
    if (Boolean.getBoolean("extremal.debug")) {
      cause.printStackTrace(terminal.err());
    }
    return exit;
  }
}
