package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.CompensatedSums;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Masses on the user's rows, and the sums by which they are judged. Each variable's sum is tested
 * against its own terms: a test of the whole vector's norm would let a column of size 1e24 hide any
 * error in a column of size 1.
 */
public final class RowMeasure {
  /** A mass on a row. */
  public record Mass(UserRow row, double weight) {}

  /**
   * A lower bound on the cost.
   *
   * @param value the bound
   * @param terms the size of the slacks' terms at the atoms, weighted by the masses
   * @param dataShare the largest share of an atom's terms that its right-hand side makes up
   * @param error what the errors of the rows' entries have taken from the bound
   */
  record Bound(double value, double terms, double dataShare, double error) {}

  /** The place of an atom is rounded by this share of its size. */
  private static final double PLACE = 2 * Tolerances.ROUNDING;

  /** A zero at which the slack is tangent can be placed only to the root of the rounding error. */
  private static final double TANGENT_PLACE = 1e-7;

  /** Rows cancel if they leave this share of their terms. Any more, a point far away could use. */
  public static final double CANCELLED = 4 * Tolerances.EPSILON;

  /** A residual above rounding is charged as if the optimum could be this many times as large. */
  private static final double CAUTION = 8;

  private final List<Mass> masses;
  private final double[] near;
  private final boolean truncated;

  /**
   * A measure.
   *
   * @param near a point of about the optimum's size. It can only lower the bound.
   */
  public RowMeasure(List<Mass> masses, double[] near) {
    this(masses, near, false);
  }

  /**
   * A measure that may have been cut off.
   *
   * @param truncated whether it stands for a chain of ever fainter masses. The rows at its end
   *     cannot add up to rounding error, so they are held to the residual tolerance.
   */
  public RowMeasure(List<Mass> masses, double[] near, boolean truncated) {
    this.masses = List.copyOf(masses);
    this.near = near.clone();
    this.truncated = truncated;
  }

  boolean isTruncated() {
    return truncated;
  }

  List<Mass> masses() {
    return masses;
  }

  /**
   * The bound, if the rows add up to the cost. For a feasible y, c.y is at least the weighted sum
   * of the b, plus r.y for the residual r = c - sum of w a.
   *
   * @param x a feasible point
   */
  Optional<Bound> bound(double[] cost, double[] x, double tolerance) {
    double[] reach = new double[x.length];
    Arrays.setAll(reach, j -> Math.max(Math.abs(x[j]), Math.abs(near[j])));
    double[] sizes = sizes(cost);
    double[] residual = residual(cost);
    if (!isSmall(residual, sizes, tolerance, PLACE)) {
      return Optional.empty();
    }
    double charge = 0;
    for (int j = 0; j < x.length; j++) {
      double rest = Math.abs(residual[j]);
      charge += (rest <= Tolerances.ROUNDING * sizes[j] ? 1 : CAUTION) * rest * reach[j];
    }
    double error = weighted(row -> row.error(reach));
    double value = rightHandSide() - charge - error;
    double terms = 0;
    double dataShare = 0;
    for (Mass mass : masses) {
      double own = mass.row.terms(x, 1);
      terms += Math.abs(mass.weight) * own;
      dataShare = mass.row.b() == 0 ? dataShare : Math.max(dataShare, Math.abs(mass.row.b()) / own);
    }
    return Double.isFinite(value)
        ? Optional.of(
            new Bound(value - Tolerances.EPSILON * Math.abs(value), terms, dataShare, error))
        : Optional.empty();
  }

  /** Whether the rows cancel and the right-hand sides add up to clearly more than zero (Farkas). */
  boolean isContradiction(Tolerances tolerances) {
    double[] zero = new double[near.length];
    double[] residual = residual(zero);

    return isSmall(
            residual,
            sizes(zero),
            Math.min(truncated ? 16 * CANCELLED : CANCELLED, tolerances.residual()),
            PLACE)
        && rightHandSide() > doubt(residual);
  }

  /** How large rounding alone can make the weighted right-hand sides of rows that cancel. */
  private double doubt(double[] residual) {
    return weighted(row -> 2 * Tolerances.ROUNDING * row.terms(near, 1) + row.error(near))
        + CAUTION * Vectors.absDot(residual, near);
  }

  /**
   * Whether the rows cancel and the right-hand sides do too. The weighted slacks of any feasible
   * point then add up to zero, so each of them is zero.
   */
  boolean forcesZeros(Tolerances tolerances) {
    double[] zero = new double[near.length];
    double[] residual = residual(zero);
    // Atoms that straddle a tangent zero leave the sum a little low. A high one is a contradiction.
    double low =
        tolerances.contact() * weighted(row -> row.terms(near, 1))
            + weighted(row -> Math.abs(row.drift().apply(TANGENT_PLACE)[row.variables().length]));
    return !masses.isEmpty()
        && isSmall(residual, sizes(zero), tolerances.residual(), TANGENT_PLACE)
        && rightHandSide() >= -low
        && rightHandSide() <= doubt(residual);
  }

  /** The atoms as a result shows them. The row tells the two sides of a constraint apart. */
  public List<Contact> contacts() {
    List<Contact> contacts = new ArrayList<>();
    for (Mass mass : masses) {
      UserRow row = mass.row;
      List<Values> shown =
          List.of(
              Values.sparse(
                  near.length,
                  row.variables(),
                  Arrays.copyOf(row.entries(), row.variables().length)));
      contacts.add(
          new Contact(
              row.constraint(), row.at(), 0, OptionalDouble.of(mass.weight), shown, Values.of()));
    }
    return contacts;
  }

  /**
   * Whether the signs are right, and each residual is tiny or explained by the rounding of places.
   */
  private boolean isSmall(double[] residual, double[] sizes, double tolerance, double place) {
    for (Mass mass : masses) {
      if (!(mass.weight >= 0) && !mass.row.equation()) {
        return false;
      }
    }
    double[] allowed = Vectors.scale(tolerance, sizes);
    if (Vectors.isWithin(residual, allowed)) {
      return true;
    }
    double[] drifts = new double[sizes.length];
    for (Mass mass : masses) {
      spread(allowed, mass, mass.row.errors());
      spread(drifts, mass, mass.row.drift().apply(place));
    }
    // Masses that were fitted to rounded places pass that error on to the columns that are
    // constant.
    double passedOn =
        IntStream.range(0, sizes.length)
            .filter(j -> sizes[j] > 0)
            .mapToDouble(j -> drifts[j] / sizes[j])
            .max()
            .orElse(0);
    Vectors.addTo(allowed, Math.min(PLACE, passedOn), sizes);
    Vectors.addTo(allowed, 1, drifts);
    return Vectors.isWithin(residual, allowed);
  }

  private double[] residual(double[] target) {
    CompensatedSums sums = new CompensatedSums(target);
    for (Mass mass : masses) {
      int[] variables = mass.row.variables();
      for (int i = 0; i < variables.length; i++) {
        sums.addProduct(variables[i], -mass.weight, mass.row.entries()[i]);
      }
    }
    return sums.toArray();
  }

  private double[] sizes(double[] target) {
    double[] sizes = new double[target.length];
    Vectors.addSizes(sizes, 1, target);
    masses.forEach(mass -> spread(sizes, mass, mass.row.entries()));
    return sizes;
  }

  /** Adds the sizes of a mass times some numbers, one for each of its row's variables. */
  private static void spread(double[] sums, Mass mass, double[] values) {
    int[] variables = mass.row.variables();
    for (int i = 0; i < variables.length; i++) {
      sums[variables[i]] += Math.abs(mass.weight * values[i]);
    }
  }

  private double rightHandSide() {
    CompensatedSums sum = new CompensatedSums(1);
    masses.forEach(mass -> sum.addProduct(0, mass.weight, mass.row.b()));
    return sum.get(0);
  }

  private double weighted(ToDoubleFunction<UserRow> size) {
    double sum = 0;
    for (Mass mass : masses) {
      sum += Math.abs(mass.weight) * size.applyAsDouble(mass.row);
    }
    return sum;
  }
}
