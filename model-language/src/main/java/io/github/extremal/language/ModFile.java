package io.github.extremal.language;

import io.github.extremal.InputException;
import io.github.extremal.InputException.Place;
import io.github.extremal.Problem;
import io.github.extremal.Values;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.Translation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model file, read: its problem, and the way back from a constraint to its declaration. */
public final class ModFile {
  private final Translation translation;

  private ModFile(Translation translation) {
    this.translation = translation;
  }

  /**
   * Reads a model that needs no other data.
   *
   * @throws InputException if the file cannot be read, or with the place of a fault in it
   */
  public static ModFile read(Path file) {
    return read(Source.read(file), List.of(), Map.of());
  }

  /**
   * Reads a model as {@code --data} and {@code --param} would.
   *
   * @param data further files of data, which replace what the model's own data section gives to the
   *     same sets and parameters
   * @param parameters values for parameters without subscripts, which beat all others
   * @throws InputException with the place of the fault, unless it is an unknown name in {@code
   *     parameters}
   */
  public static ModFile read(Source model, List<Source> data, Map<String, String> parameters) {
    return new ModFile(Translation.read(model, data, parameters));
  }

  /** The problem that the model states. */
  public Problem<?> problem() {
    return translation.problem();
  }

  /** The start that {@code :=} on variables gives, if any has one. It need not be feasible. */
  public Optional<Values> start() {
    return translation.start();
  }

  /** What was read but has no effect, each as {@code file:line:column: text}. */
  public List<String> warnings() {
    return translation.warnings();
  }

  /** The same fault at its constraint's declaration, if it names one and has no place yet. */
  public InputException locate(InputException fault) {
    return translation.locate(fault);
  }

  /**
   * Where a constraint, such as {@code supply[Seattle]} or {@code x (lower bound)}, or a variable
   * is declared.
   */
  public Optional<Place> placeOf(String constraint) {
    return translation.placeOf(constraint);
  }
}
