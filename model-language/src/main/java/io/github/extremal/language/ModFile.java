package io.github.extremal.language;

import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.InputException.Place;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Values;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.DeepStack;
import io.github.extremal.language.internal.continuous.ContinuousAssembly;
import io.github.extremal.language.internal.data.Overrides;
import io.github.extremal.language.internal.data.TableReader;
import io.github.extremal.language.internal.evaluate.Evaluator;
import io.github.extremal.language.internal.evaluate.Store;
import io.github.extremal.language.internal.expand.Assembly;
import io.github.extremal.language.internal.expand.ExpandedModel;
import io.github.extremal.language.internal.expand.Expansion;
import io.github.extremal.language.internal.measure.MeasureAssembly;
import io.github.extremal.language.internal.output.CommandRunner;
import io.github.extremal.language.internal.output.Curves;
import io.github.extremal.language.internal.output.ResultSolution;
import io.github.extremal.language.internal.parse.StatementParser;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.TableInput;
import io.github.extremal.language.internal.text.CNumbers;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.sip.Curve;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model file, read: its problem, the way back from a constraint to its declaration, and what the
 * model says about a result. Threads may share it.
 */
public final class ModFile {
  private final Source source;
  private final Map<String, Integer> offsets = new HashMap<>();
  private final Problem<?> problem;
  private final @Nullable Values start;
  private final List<String> warnings;
  private final List<Path> tables = new ArrayList<>();
  private final long steps;

  /** What commands and curves are evaluated from. Null if there are none, to free the memory. */
  private final @Nullable Retained retained;

  private record Retained(Store store, ExpandedModel expanded) {}

  private ModFile(Source source, List<Source> data, Map<String, String> parameters, boolean exact) {
    this.source = source;
    ParsedModel model = new ParsedModel(source, exact);
    StatementParser.parseModel(model);
    for (Source file : data) {
      StatementParser.parseData(model, file);
    }
    Overrides.apply(model, parameters);
    for (Declaration declaration :
        model.all(Declaration.Role.CONSTRAINT, Declaration.Role.VARIABLE)) {
      offsets.put(declaration.name, declaration.at);
    }
    Store store = new Store(model);
    readTables(store);
    ExpandedModel expanded = Expansion.of(store);
    start = expanded.start().orElse(null);
    try {
      problem = build(expanded);
    } catch (InputException e) {
      throw model.placed(locate(e), 0);
    }
    warnings = List.copyOf(model.warnings);
    steps = model.budget.steps();
    expanded.rows().clear();
    retained = hasOutput(model) ? new Retained(store, expanded) : null;
  }

  private void readTables(Store store) {
    Evaluator evaluator = store.evaluator();
    for (TableInput table : evaluator.model.tables) {
      try {
        Object name =
            store.attempt(() -> evaluator.symbol(table.file(), new Object[table.slots()]));
        tables.add(TableReader.read(evaluator.model, table, CNumbers.string(name)));
      } catch (InputException fault) {
        if (!table.afterSolve()) {
          throw fault;
        }
        evaluator.model.warn("", fault);
      }
    }
  }

  private static boolean hasOutput(ParsedModel model) {
    for (Declaration statement : model.declarations) {
      boolean curve =
          !statement.intervals.isEmpty() && statement.role != Declaration.Role.CONSTRAINT;
      if (curve || statement.command != null) {
        return true;
      }
    }
    return false;
  }

  /** Chooses the problem class by the kind of the model's unknowns. */
  private static Problem<?> build(ExpandedModel model) {
    if (model.functions().isEmpty()) {
      return Assembly.build(model);
    }
    // A variable over an interval that is no measure is a function of time.
    return model.functions().get(0).measure()
        ? MeasureAssembly.build(model)
        : ContinuousAssembly.build(model);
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
    return read(model, data, parameters, false);
  }

  /**
   * Reads a model likewise, for a solve with {@link io.github.extremal.Options#withDigits}.
   * Numbers, {@code pi} and arithmetic on them are not rounded to doubles, which takes longer.
   */
  public static ModFile readExactly(
      Source model, List<Source> data, Map<String, String> parameters) {
    return read(model, data, parameters, true);
  }

  private static ModFile read(
      Source model, List<Source> data, Map<String, String> parameters, boolean exact) {
    try {
      return DeepStack.call(() -> new ModFile(model, data, parameters, exact));
    } catch (OutOfMemoryError e) {
      // One large array can outrun the budget's watch. All that the reading held is garbage now.
      throw ReadingBudget.tooLargeForHeap(model, 0);
    }
  }

  /** The problem that the model states. */
  public Problem<?> problem() {
    return problem;
  }

  /** The start that {@code :=} on variables gives, if any has one. It need not be feasible. */
  public Optional<Values> start() {
    return Optional.ofNullable(start);
  }

  /** What was read but has no effect, each as {@code file:line:column: text}. */
  public List<String> warnings() {
    return warnings;
  }

  /** The CSV files that its {@code table} statements read. */
  public List<Path> tables() {
    return List.copyOf(tables);
  }

  /**
   * Runs {@code display}, {@code printf} and {@code for}, and the checks that follow {@code solve}.
   * The commands after {@code solve} run only if the result has a point.
   *
   * @param result a result of this model's problem
   */
  public Printout run(Result result) {
    return evaluate(
        result,
        store -> CommandRunner.run(store, result.description().isPresent()),
        new Printout("", List.of()));
  }

  /**
   * The defined variables that range over intervals, at a result's point; none if it has no point.
   * There is a curve for each finite subscript, and for each part into which conditions cut its
   * set.
   */
  public List<Curve> definedVariables(Result result) {
    return result.description().isEmpty()
        ? List.of()
        : evaluate(result, store -> Curves.of(store, Declaration.Role.DEFINED_VARIABLE), List.of());
  }

  /**
   * The parameters that range over intervals, likewise. Those after {@code solve} may use the
   * point.
   */
  public List<Curve> namedFunctions(Result result) {
    return evaluate(result, store -> Curves.of(store, Declaration.Role.PARAMETER), List.of());
  }

  /** One evaluation runs at a time, since all share the values of the sets and parameters. */
  private synchronized <T> T evaluate(Result result, Function<Store, T> work, T nothing) {
    Retained model = retained;
    if (model == null) {
      return nothing;
    }
    Description point = result.description().orElse(null);
    Store store =
        model.store.with(point == null ? null : new ResultSolution(model.expanded, result, point));
    store.evaluator().model.budget.renew();
    return DeepStack.call(() -> work.apply(store));
  }

  /** The same fault at its constraint's declaration, if it names one and has no place yet. */
  public InputException locate(InputException fault) {
    if (fault.place().isPresent() || fault.constraint().isEmpty()) {
      return fault;
    }
    Optional<Place> place = placeOf(fault.constraint().get());
    return place.isEmpty() ? fault : new InputException(place.get(), fault.reason());
  }

  /**
   * Where a constraint, such as {@code supply[Seattle]} or {@code x (lower bound)}, or a variable
   * is declared.
   */
  public Optional<Place> placeOf(String constraint) {
    Integer at = offsets.get(constraint.split("[\\[ ]", 2)[0]);
    return at == null ? Optional.empty() : Optional.of(source.place(at));
  }

  /** The work that the reading took, as {@link ReadingBudget} counts it. */
  long steps() {
    return steps;
  }
}
