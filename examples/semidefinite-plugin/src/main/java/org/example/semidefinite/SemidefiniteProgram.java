package org.example.semidefinite;

import io.github.extremal.Values;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.SlackProblem;
import io.github.extremal.slack.SymmetricMatrix;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Minimise c.x, where x[1] F[1] + ... + x[n] F[n] - F[0] has no negative eigenvalue.
 *
 * @param pencils for each block, its part of F[0], ..., F[n]
 */
record SemidefiniteProgram(Values costs, List<List<Block>> pencils, List<Equation> equations)
    implements SlackProblem<Blocks>, SlackForm<Blocks> {
  /** A variable near zero carries the rounding error of this share of all the terms. */
  private static final double SHARED = 1e-3;

  @Override
  public ProblemClass<Point<Blocks>> problemClass() {
    return new SemidefiniteClass();
  }

  @Override
  public List<String> variables() {
    return IntStream.rangeClosed(1, costs.size()).mapToObj(j -> "x[" + j + "]").toList();
  }

  @Override
  public double objective(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(j -> costs.get(j) * x[j]).sum();
  }

  @Override
  public SlackForm<Blocks> form() {
    return this;
  }

  @Override
  public double[] cost() {
    return costs.toDoubleArray();
  }

  @Override
  public Blocks slack(double[] x, double t) {
    double[] scales = new double[x.length];
    Arrays.setAll(scales, j -> pencils.stream().mapToDouble(p -> p.get(j + 1).size()).sum());
    double noise =
        SHARED * IntStream.range(0, x.length).mapToDouble(j -> Math.abs(x[j]) * scales[j]).sum();
    List<Block> blocks = new ArrayList<>();
    for (List<Block> pencil : pencils) {
      Block z = pencil.get(0).combine(-t, 0, pencil.get(0));
      double share = 0;
      for (int j = 0; j < x.length; j++) {
        z = z.combine(1, x[j], pencil.get(j + 1));
        share = Math.max(share, scales[j] > 0 ? pencil.get(j + 1).size() / scales[j] : 0);
      }
      blocks.add(new Block(z.name(), z.matrix(), z.size() + share * noise));
    }
    return new Blocks(blocks);
  }

  @Override
  public Blocks unit() {
    return new Blocks(pencils.stream().map(SemidefiniteProgram::unit).toList());
  }

  private static Block unit(List<Block> pencil) {
    double size = pencil.stream().mapToDouble(f -> f.size()).filter(s -> s > 0).max().orElse(1);
    Block first = pencil.get(0);
    return new Block(
        first.name(), SymmetricMatrix.of(first.matrix().order(), (i, j) -> i.equals(j) ? size : 0));
  }

  /** v'Zv for v = e[i], e[i] + e[j] and e[i] - e[j]. Together they see every entry. */
  @Override
  public List<Functional<Blocks>> samples(boolean all) {
    List<Functional<Blocks>> samples = new ArrayList<>();
    for (int k = 0; k < pencils.size(); k++) {
      Block block = pencils.get(k).get(0);
      for (int i = 0; i < block.matrix().order(); i++) {
        for (int j = 0; j < block.matrix().order(); j++) {
          double[] v = new double[block.matrix().order()];
          v[i] = i == j ? 1 : Math.sqrt(0.5);
          v[j] = j < i ? -v[i] : v[i];
          samples.add(new Bilinear(k, block.name(), Values.of(v), Values.of(v)));
        }
      }
    }
    return samples;
  }

  @Override
  public double[] row(Functional<Blocks> functional) {
    Bilinear f = (Bilinear) functional;
    double[] row = new double[costs.size() + 1];
    Arrays.setAll(
        row, j -> pencils.get(f.block()).get((j + 1) % row.length).matrix().between(f.u(), f.v()));
    return row;
  }

  /** A ray on the boundary of the cone is checked in exact arithmetic. */
  @Override
  public boolean provesRay(double[] direction, boolean strictlyInside) {
    return strictlyInside || pencils.stream().allMatch(pencil -> Rays.recedes(pencil, direction));
  }

  /** Blocks of order 1 that are zero at every feasible point become equations. */
  @Override
  public Optional<SlackForm<Blocks>> reduce(double[] x, Map<Functional<Blocks>, Double> shared) {
    List<List<Block>> rest = new ArrayList<>(pencils);
    List<Equation> more = new ArrayList<>(equations);
    for (Functional<Blocks> f : shared.keySet()) {
      if (f.at().isEmpty() && rest.remove(pencils.get(((Bilinear) f).block()))) {
        Values a = Values.of(Arrays.copyOf(row(f), x.length));
        more.add(new Equation(f.constraint(), f.at(), a, row(f)[x.length]));
      }
    }
    return rest.equals(pencils)
        ? Optional.empty()
        : Optional.of(new SemidefiniteProgram(costs, rest, more));
  }
}
