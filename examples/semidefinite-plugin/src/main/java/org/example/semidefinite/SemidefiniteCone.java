package org.example.semidefinite;

import io.github.extremal.Values;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SymmetricMatrix;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The block-diagonal matrices with no negative eigenvalue. */
final class SemidefiniteCone implements SlackCone<Blocks> {
  /** Newton's method only halves a tangent step, and reaches the rounding error within this. */
  private static final int PASSES = 200;

  @Override
  public Blocks combine(double a, Blocks y, double b, Blocks z) {
    return new Blocks(
        IntStream.range(0, y.all().size())
            .mapToObj(k -> y.all().get(k).combine(a, b, z.all().get(k)))
            .toList());
  }

  @Override
  public double norm(Blocks z) {
    return z.all().stream().mapToDouble(block -> block.matrix().norm()).max().orElse(0);
  }

  @Override
  public double size(Blocks z, Functional<Blocks> functional) {
    return z.all().get(((Bilinear) functional).block()).size();
  }

  @Override
  public Blocks sample(Blocks unit, RandomGenerator random) {
    return new Blocks(unit.all().stream().map(block -> sample(block, random)).toList());
  }

  private static Block sample(Block unit, RandomGenerator random) {
    int order = unit.matrix().order();
    return new Block(
        unit.name(), SymmetricMatrix.of(order, (i, j) -> unit.size() * random.nextGaussian()));
  }

  @Override
  public List<Functional<Blocks>> violated(Blocks z, double tolerance) {
    List<Functional<Blocks>> violated = new ArrayList<>();
    for (int k = 0; k < z.all().size(); k++) {
      Block block = z.all().get(k);
      for (Values v : block.matrix().eigenvectors()) {
        if (block.matrix().between(v, v) < -block.allowance(tolerance)) {
          violated.add(new Bilinear(k, block.name(), v, v));
        }
      }
    }
    return violated;
  }

  @Override
  public double longestStep(Blocks from, Blocks direction, double tolerance) {
    return IntStream.range(0, from.all().size())
        .mapToDouble(k -> longestStep(from.all().get(k), direction.all().get(k), tolerance))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The least of v'Zv / -v'Dv over all v, by Newton's method on the least eigenvalue. */
  private static double longestStep(Block z, Block d, double tolerance) {
    double step = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < PASSES; pass++) {
      Deadline.poll();
      Values v = (pass == 0 ? d : z.combine(1, step, d)).matrix().eigenvectors().get(0);
      double fall = -d.matrix().between(v, v);
      double room = Math.max(z.matrix().between(v, v) + tolerance * z.size(), z.allowance(0));
      if (!(step * (fall - d.allowance(0)) > room + z.allowance(0))) {
        break; // What is left of the dip is rounding error.
      }
      step = room / fall;
    }
    return step;
  }

  /** B(xi) holds the Y whose range lies in that of Z: Yv = 0 for each null vector v of Z. */
  @Override
  public List<Touch<Blocks>> contacts(Blocks z, double tolerance) {
    List<Touch<Blocks>> contacts = new ArrayList<>();
    for (int k = 0; k < z.all().size(); k++) {
      Block block = z.all().get(k);
      List<Values> basis = block.matrix().eigenvectors();
      for (int i = 0; i < basis.size(); i++) {
        Values v = basis.get(i);
        if (block.matrix().between(v, v) <= block.allowance(tolerance)) {
          List<Functional<Blocks>> rows = new ArrayList<>();
          for (Values w : basis.subList(i, basis.size())) {
            rows.add(new Bilinear(k, block.name(), v, w));
          }
          contacts.add(new Touch<>(rows, basis.size() > 1 ? 1 : 0, Touch.Kind.ISOLATED));
        }
      }
    }
    return contacts;
  }
}
