package io.github.extremal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault in what the user supplied: a file, a model, a start or an option. */
public final class InputException extends RuntimeException {
  /**
   * A position in a text.
   *
   * @param file the name of the text, as the user gave it
   * @param line counted from 1
   * @param column counted from 1
   * @param text the line, to show above a caret
   */
  public record Place(String file, int line, int column, String text) {
    @Override
    public String toString() {
      return file + ":" + line + ":" + column;
    }
  }

  private final String reason;
  private final transient @Nullable Place place;
  private final @Nullable String constraint;

  /** A fault with no position in a text. */
  public InputException(String reason) {
    this(reason, null, null);
  }

  /** A fault at a position in a text. */
  public InputException(Place place, String reason) {
    this(reason, place, null);
  }

  private InputException(String reason, @Nullable Place place, @Nullable String constraint) {
    super(place == null ? reason : place + ": " + reason);
    this.reason = reason;
    this.place = place;
    this.constraint = constraint;
  }

  /** A fault in the named constraint, which a file reader can trace to its declaration. */
  public static InputException inConstraint(String constraint, String reason) {
    return new InputException("constraint " + constraint + ": " + reason, null, constraint);
  }

  /** The cause, without the place. */
  public String reason() {
    return reason;
  }

  /** Where the fault is, if it is in a text. */
  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  /** The constraint at fault, if there is one. */
  public Optional<String> constraint() {
    return Optional.ofNullable(constraint);
  }
}
