package io.github.extremal.language.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.language.internal.evaluate.Solution;
import io.github.extremal.language.internal.expand.ExpandedModel;
import io.github.extremal.language.internal.expand.ExpandedModel.Column;
import io.github.extremal.language.internal.expand.ExpandedModel.Row;
import io.github.extremal.language.internal.value.FunctionTerm;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A result that has a point, read by the model's own names. */
public final class ResultSolution implements Solution {
  private final ExpandedModel model;
  private final Result result;
  private final Description point;

  /** The dual measure's masses on ordinary rows and bounds, by name. Null if there is none. */
  private final @Nullable Map<String, Double> masses;

  public ResultSolution(ExpandedModel model, Result result, Description point) {
    if (point.variables().size() != model.columns().size()) {
      throw new InputException("this is the result of another problem");
    }
    this.model = model;
    this.result = result;
    this.point = point;
    Map<String, Double> byName = null;
    if (result.outcome() instanceof Outcome.Optimal optimal) {
      byName = new HashMap<>();
      for (Contact atom : optimal.measure()) {
        byName.merge(atom.constraint(), atom.weight().orElse(0), Double::sum);
      }
    }
    this.masses = byName;
  }

  @Override
  public double variable(int position) {
    return point.variables().get(position);
  }

  @Override
  public Description.@Nullable Pieces function(int position) {
    return point.functions().get(model.functions().get(position).name());
  }

  @Override
  public List<Description.Mass> atoms(int position) {
    return point.measures().getOrDefault(model.functions().get(position).name(), List.of());
  }

  @Override
  public double ofVariable(int position, String suffix) {
    Column column = model.columns().get(position);
    LinearForm terms = LinearForm.variable(position);
    return suffix(new Row(column.name(), null, terms, column.lower(), column.upper(), 0), suffix);
  }

  @Override
  public double ofRow(String name, String suffix) {
    ExpandedModel.Reported reported = model.reported(name);
    if (reported.direction() == 0) {
      return suffix(reported.rows().get(0), suffix);
    } else if (!suffix.equals("dual")) {
      throw new InputException(name + " has an abs, so of its suffixes only .dual has a value");
    }
    double size = 0;
    for (Row row : reported.rows()) {
      size += Math.abs(dual(row));
    }
    return 0 - reported.direction() * model.objective().sense().sign() * size;
  }

  private double suffix(Row row, String suffix) {
    return switch (suffix) {
      case "val" -> activity(row);
      case "lb" -> Scalars.number(row.lower());
      case "ub" -> Scalars.number(row.upper());
      default -> dual(row);
    };
  }

  private double activity(Row row) {
    LinearForm terms = row.terms();
    double sum = 0;
    for (FunctionTerm term : terms.functionTerms()) {
      if (function(term.unknown()) != null) {
        throw new InputException(
            row.name() + " holds a function of time, so it has no .val; write the expression");
      }
      sum += term.valueAt(atoms(term.unknown()));
    }
    for (int i = 0; i < terms.size(); i++) {
      sum += Scalars.number(terms.factorAt(i)) * variable(terms.variableAt(i));
    }
    return sum;
  }

  /** The rate at which the optimal objective changes with the row's active bound. */
  private double dual(Row row) {
    String name = row.name();
    Double given = result.duals().orElse(Map.of()).get(name);
    if (given != null) {
      return given;
    } else if (masses == null || !model.functions().isEmpty()) {
      throw new InputException("this result has no dual value for " + name);
    }
    double lower = Scalars.number(row.lower());
    double upper = Scalars.number(row.upper());
    double value = activity(row);
    // A mass under the bare name lies on the nearer bound. An equality's has its own sign.
    double side = lower == upper || !row.hasUpper() || value - lower <= upper - value ? 1 : -1;
    double multiplier =
        side * masses.getOrDefault(name, 0.0)
            + masses.getOrDefault(name + " (fixed)", 0.0)
            + masses.getOrDefault(name + " (lower bound)", 0.0)
            + masses.getOrDefault(name + " (lower limit)", 0.0)
            - masses.getOrDefault(name + " (upper bound)", 0.0)
            - masses.getOrDefault(name + " (upper limit)", 0.0);
    return model.objective().sense().sign() * multiplier + 0.0;
  }
}
