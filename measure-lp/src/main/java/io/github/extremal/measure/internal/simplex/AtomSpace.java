package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.PositiveCone;
import io.github.extremal.theory.VectorSpace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** X, the signed measures with finitely many atoms, and the cone of those that are not negative. */
record AtomSpace(MeasureProgram program) implements VectorSpace<Atoms>, PositiveCone<Atoms> {
  /** The mass at one location, which is not negative on the cone. */
  private record MassAt(String constraint, Atoms.Location location) implements Functional<Atoms> {
    @Override
    public double apply(Atoms x) {
      return x.massAt(location);
    }

    @Override
    public Values at() {
      return location.at();
    }
  }

  /** A random point has this many atoms. */
  private static final int ATOMS = 4;

  /** A mass that cancels to rounding error is zero, so that an atom can be taken away. */
  @Override
  public Atoms combine(double a, Atoms x, double b, Atoms y) {
    Map<Atoms.Location, Double> sum = new LinkedHashMap<>();
    x.masses().forEach((at, mass) -> sum.put(at, a * mass));
    y.masses()
        .forEach(
            (at, mass) ->
                sum.merge(
                    at,
                    b * mass,
                    (p, q) -> Math.abs(p + q) <= 2 * Tolerances.EPSILON * Math.abs(p) ? 0 : p + q));
    return new Atoms(sum);
  }

  @Override
  public double norm(Atoms x) {
    return x.masses().entrySet().stream()
        .mapToDouble(atom -> Math.abs(atom.getValue()) * size(atom.getKey()))
        .sum();
  }

  @Override
  public Atoms sample(RandomGenerator random) {
    List<MassColumn> samples = program.samples();
    Map<MassColumn, Double> masses = new LinkedHashMap<>();
    Stream.concat(
            random.ints(ATOMS, 0, samples.size()).mapToObj(samples::get),
            program.form().ordinary().stream())
        .forEach(column -> masses.put(column, random.nextGaussian() / program.sizes().of(column)));
    return MeasureProgram.point(masses);
  }

  @Override
  public List<Functional<Atoms>> violated(Atoms x, double tolerance) {
    double allowance = allowance(x, tolerance);
    return x.masses().keySet().stream()
        .filter(at -> x.massAt(at) * size(at) < -allowance && !isFree(at))
        .<Functional<Atoms>>map(at -> new MassAt(program.form().nameOf(at.unknown()), at))
        .toList();
  }

  @Override
  public double longestStep(Atoms from, Atoms direction, double tolerance) {
    double allowance = allowance(from, tolerance);
    double noise = allowance(direction, 0);
    return direction.masses().keySet().stream()
        .filter(at -> direction.massAt(at) * size(at) < -noise && !isFree(at))
        .mapToDouble(
            at -> Math.max(0, from.massAt(at) + allowance / size(at)) / -direction.massAt(at))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The size of a mass that counts as zero in a point. */
  double allowance(Atoms x, double tolerance) {
    return Math.max(tolerance, Tolerances.ROUNDING) * norm(x);
  }

  /** The size of a unit mass. */
  double size(Atoms.Location at) {
    return program.column(at).map(program.sizes()::of).orElse(1.0);
  }

  boolean isFree(Atoms.Location at) {
    return program.column(at).filter(column -> column.sign() == MassColumn.Sign.FREE).isPresent();
  }
}
