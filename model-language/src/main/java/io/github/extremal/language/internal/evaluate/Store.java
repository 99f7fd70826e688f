package io.github.extremal.language.internal.evaluate;

import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.GivenData;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Literal;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Tuple;
import io.github.extremal.language.internal.value.LinearForm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values of sets and parameters, worked out when first needed, and the variables' numbers. */
public final class Store {
  /** Operations in progress at once, through parameters that are defined by recursion. */
  static final int MAX_DEPTH = 100_000;

  /** Marks a value that is being worked out. */
  private static final Object PENDING = new Object();

  private final ParsedModel model;
  private final Evaluator evaluator;

  /** What does not depend on a solution, and so serves every one. */
  private final Map<Declaration, Map<Object, Object>> known;

  private final Map<Declaration, Map<Object, Object>> knownAfterSolve = new HashMap<>();

  /** Null while the model is expanded, when a variable's value is a {@link LinearForm}. */
  final @Nullable Solution solution;

  private int depth;

  public Store(ParsedModel model) {
    this(model, new HashMap<>(), null);
  }

  private Store(
      ParsedModel model, Map<Declaration, Map<Object, Object>> known, @Nullable Solution solution) {
    this.model = model;
    this.known = known;
    this.solution = solution;
    this.evaluator = new Evaluator(model, this);
  }

  /** A store for the same model in which the variables have these values, or still have none. */
  public Store with(@Nullable Solution values) {
    return new Store(model, known, values);
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  /** Counts one operation, which is in progress until {@link #leave()}. */
  void enter(int at) {
    model.spend(1, at);
    if (++depth > MAX_DEPTH) {
      throw model.error(
          at, "the recursion is deeper than the limit of " + MAX_DEPTH + " operations");
    }
  }

  public void leave() {
    depth--;
  }

  /** Does some work that may fail, and leaves the count of operations in progress as it was. */
  public <T> T attempt(Supplier<T> work) {
    int before = depth;
    try {
      return work.get();
    } finally {
      depth = before;
    }
  }

  /** The position of a variable, by the key of its finite subscripts. That must be in range. */
  int positionOf(Declaration variable, Object key) {
    return (Integer) Objects.requireNonNull(valuesOf(variable).get(key));
  }

  public void number(Declaration variable, Object key, int index) {
    valuesOf(variable).put(key, index);
  }

  /** A parameter's value, a set's {@link Members}, or a variable as a {@link LinearForm}. */
  public Object value(Reference reference, Object key) {
    Declaration target = reference.target();
    GivenData.Table table = model.data.of(target);
    GivenData.Datum datum = table == null ? null : table.entries.get(key);
    if (datum != null) {
      return datum.value();
    }
    Object value = valuesOf(target).get(key);
    if (value instanceof Integer index) {
      return solution == null ? LinearForm.variable(index) : (Object) solution.variable(index);
    } else if (PENDING.equals(value)) {
      throw model.error(
          reference.at(), Symbols.subscripted(target.name, key) + " is defined in terms of itself");
    } else if (value == null && target.role == Declaration.Role.VARIABLE) {
      throw model.error(reference.at(), outOfRange(target, key));
    }
    return value != null ? value : compute(reference, key, table == null ? null : table.fallback);
  }

  /** A frame for the target with its indices set to the key, which must be in its range. */
  Object[] frame(Reference reference, Object key) {
    Declaration target = reference.target();
    Object[] frame = newFrame(target);
    if (!evaluator.conditions.isInRange(target.domain, key, frame)) {
      throw model.error(reference.at(), outOfRange(target, key));
    }
    return frame;
  }

  /** Checks the data of a set or a parameter against its declaration, and works out a scalar. */
  public void verify(Declaration declaration) {
    GivenData.Table table = model.data.of(declaration);
    Object[] frame = newFrame(declaration);
    if (table == null) {
      boolean defined = declaration.definition != null || declaration.fallback != null;
      if (defined && declaration.arity() == 0 && declaration.role == Declaration.Role.PARAMETER) {
        value(new Reference(declaration.at, declaration, List.of()), Tuple.NONE);
      }
      return;
    }
    for (Map.Entry<Object, GivenData.Datum> entry : table.entries.entrySet()) {
      Object key = entry.getKey();
      boolean inRange = evaluator.loops.bind(declaration.domain, key, frame);
      String fault =
          inRange
              ? Restrictions.fault(evaluator, declaration, key, entry.getValue().value(), frame)
              : outOfRange(declaration, key);
      if (fault != null) {
        throw entry.getValue().error(fault);
      }
    }
  }

  private Object compute(Reference reference, Object key, GivenData.@Nullable Datum dataDefault) {
    Declaration target = reference.target();
    Object[] frame = frame(reference, key);
    Syntax formula = target.definition != null ? target.definition : target.fallback;
    Map<Object, Object> values = valuesOf(target);
    values.put(key, PENDING);
    boolean keep = false;
    try {
      Object value =
          dataDefault != null ? dataDefault.value() : evaluate(reference, key, formula, frame);
      values.put(key, value);
      String fault = Restrictions.fault(evaluator, target, key, value, frame);
      if (fault != null) {
        throw dataDefault != null ? dataDefault.error(fault) : model.error(target.at, fault);
      }
      // A sparse table would fill with copies of its default.
      keep = dataDefault == null && !(formula instanceof Literal);
      return value;
    } finally {
      if (!keep) {
        values.remove(key);
      }
    }
  }

  private Object evaluate(
      Reference reference, Object key, @Nullable Syntax formula, Object[] frame) {
    Declaration target = reference.target();
    if (formula == null) {
      GivenData.Table table = model.data.of(target);
      GivenData.Datum blank = table == null ? null : table.blanks.get(key);
      throw blank == null
          ? model.error(reference.at(), missing(target, key))
          : blank.error(
              Symbols.subscripted(target.name, key)
                  + " has no default, and its cell in this row is empty");
    } else if (target.role == Declaration.Role.SET) {
      return evaluator.sets.members(formula, frame);
    }
    Object value = evaluator.value(formula, frame);
    Object symbol = evaluator.arithmetic.symbol(value, formula.at());
    return target.symbolic
        ? symbol
        : evaluator.arithmetic.numeric(model.exact ? value : symbol, formula.at());
  }

  private Object[] newFrame(Declaration declaration) {
    model.spend(declaration.slots / Long.SIZE, declaration.at);
    return declaration.newFrame();
  }

  private Map<Object, Object> valuesOf(Declaration declaration) {
    return (declaration.afterSolve ? knownAfterSolve : known)
        .computeIfAbsent(declaration, unused -> new HashMap<>());
  }

  private static String missing(Declaration target, Object key) {
    boolean scalar = target.role == Declaration.Role.PARAMETER && target.arity() == 0;
    String advice =
        scalar
            ? "; give it one with ':=', in data or with --param"
            : "; give it in a data section or with --data";
    return target.role.noun()
        + " "
        + Symbols.subscripted(target.name, key)
        + " has no value"
        + advice;
  }

  private String outOfRange(Declaration target, Object key) {
    int line = model.source.place(target.at).line();
    return Symbols.subscripted(target.name, key)
        + " is out of range: "
        + target.name
        + ", declared on line "
        + line
        + ", has no such subscript";
  }
}
