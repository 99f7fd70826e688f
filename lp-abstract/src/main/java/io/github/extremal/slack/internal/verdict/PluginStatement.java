package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.verdict.Statement.Margin;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A plug-in's problem, read through what defines it: its {@code slack}, its equations and its cone.
 * Its {@code row} and its {@code samples} serve only the search, and are never called here.
 */
public final class PluginStatement<Z> implements Statement {
  private final SlackForm<Z> form;
  private final RecordingCone<Z> cone;

  private final double[] cost;

  /** The slack of each variable's unit direction, and then b. Made on first use. */
  private final List<Z> columns = new ArrayList<>();

  private final boolean prove;

  /** Each hearing asks about the same points, and a plug-in's proof may be dear. */
  private final Map<Values, Margins> known = new HashMap<>();

  public PluginStatement(SlackForm<Z> form, RecordingCone<Z> cone, boolean prove) {
    this.prove = prove;
    this.form = form;
    this.cone = cone;

    this.cost = form.cost();
  }

  /** A plug-in's atoms cannot be moved, so its measures converge only as fast as its cuts. */
  @Override
  public boolean isExacting() {
    return false;
  }

  @Override
  public double[] cost() {
    return cost;
  }

  /** The row of a functional; empty unless the cone itself has given that. */
  public Optional<UserRow> read(Functional<Z> functional) {
    if (!cone.gave(functional)) {
      return Optional.empty();
    }
    while (columns.size() <= cost.length) {
      double[] x = new double[cost.length];
      Arrays.setAll(x, j -> j == columns.size() ? 1 : 0);
      columns.add(form.slack(x, columns.size() < cost.length ? 0 : -1));
    }
    double[] row = columns.stream().mapToDouble(functional::apply).toArray();
    // The cone places a functional, such as an eigenvector, only to within rounding.
    DoubleFunction<double[]> drift =
        share -> columns.stream().mapToDouble(z -> share * cone.size(z, functional)).toArray();
    int[] all = IntStream.range(0, cost.length).toArray();
    return Optional.of(
        new UserRow(
            functional.constraint(),
            functional.at(),
            false,
            all,
            row,
            new double[row.length],
            drift));
  }

  @Override
  public Margins marginsAt(double[] x) {
    return known.computeIfAbsent(Values.of(x), unused -> examine(x));
  }

  private Margins examine(double[] x) {
    List<Margin> margins = new ArrayList<>();
    form.equations()
        .forEach(equation -> margins.add(UserRow.of(equation).marginAt(x, 1, Vectors.maxAbs(x))));
    Z slack = form.slack(x, 1);
    double data = cone.norm(form.slack(new double[x.length], 1));
    for (Functional<Z> dip : cone.violated(slack, 0)) {
      double size = cone.size(slack, dip);
      margins.add(new Margin(dip.constraint(), dip.at(), dip.apply(slack), size, size, data));
    }
    SlackForm.Certificate<Z> certificate = form.certify(x, Optional.empty(), prove);
    double least =
        certificate.corrected().isPresent()
            ? Double.NEGATIVE_INFINITY
            : certificate.feasibility().leastSlack().orElse(0);
    margins.add(
        new Margin("the cone", Values.of(), least, cone.norm(slack), cone.norm(slack), data));
    return new Margins(margins, certificate.feasibility(), false);
  }

  @Override
  public boolean recedes(double[] direction) {
    Z slack = form.slack(direction, 0);
    if (!Verifier.keeps(form.equations(), direction) || !cone.contains(slack, 0)) {
      return false;
    }
    double margin = Tolerances.DEFAULT.contact() * cone.norm(slack) / cone.norm(form.unit());
    return form.provesRay(
        direction, cone.contains(cone.combine(1, slack, -margin, form.unit()), 0));
  }
}
