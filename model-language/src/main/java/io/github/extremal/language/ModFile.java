package io.github.extremal.language;

import io.github.extremal.InputException;
import io.github.extremal.InputException.Place;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Values;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.Translation;
import io.github.extremal.language.internal.output.CommandRunner;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.sip.Curve;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model file, read: its problem, the way back from a constraint to its declaration, and what the
 * model says about a result. Threads may share it.
 */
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
    return new ModFile(Translation.read(model, data, parameters, false));
  }

  /**
   * Reads a model likewise, for a solve with {@link io.github.extremal.Options#withDigits}.
   * Numbers, {@code pi} and arithmetic on them are not rounded to doubles, which takes longer.
   */
  public static ModFile readExactly(
      Source model, List<Source> data, Map<String, String> parameters) {
    return new ModFile(Translation.read(model, data, parameters, true));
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

  /** The CSV files that its {@code table} statements read. */
  public List<Path> tables() {
    return translation.tables();
  }

  /**
   * Runs {@code display}, {@code printf} and {@code for}, and the checks that follow {@code solve}.
   * The commands after {@code solve} run only if the result has a point.
   *
   * @param result a result of this model's problem
   */
  public Printout run(Result result) {
    CommandRunner.Output output = translation.run(result);
    return new Printout(output.text(), output.warnings());
  }

  /**
   * The defined variables that range over intervals, at a result's point; none if it has no point.
   * There is a curve for each finite subscript, and for each part into which conditions cut its
   * set.
   */
  public List<Curve> definedVariables(Result result) {
    return result.description().isEmpty()
        ? List.of()
        : translation.curves(Declaration.Role.DEFINED_VARIABLE, result);
  }

  /**
   * The parameters that range over intervals, likewise. Those after {@code solve} may use the
   * point.
   */
  public List<Curve> namedFunctions(Result result) {
    return translation.curves(Declaration.Role.PARAMETER, result);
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
