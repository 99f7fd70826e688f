package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Solver;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What the theory says about one point of a problem. Immutable. */
public final class Inspection {
  private final Findings findings;
  private final List<String> explanation;

  private Inspection(Problem<?> problem, Findings findings) {
    this.findings = findings;
    this.explanation = new Explanation(problem, findings).sentences();
  }

  /** Inspects a point with the default solver and tolerances. */
  public static Inspection of(Problem<?> problem, double... point) {
    return of(Solver.create(), problem, point, Tolerances.DEFAULT);
  }

  /**
   * Inspects a point. If its own contacts do not decide whether it is optimal, this solves the
   * problem.
   *
   * @param point the values of the variables, in the order of declaration
   * @param tolerances a slack within the contact tolerance counts as zero
   * @throws InputException if the values are too many, too few or not finite
   */
  public static Inspection of(
      Solver solver, Problem<?> problem, double[] point, Tolerances tolerances) {
    return of(solver, problem, Description.of(Values.of(point)), tolerances);
  }

  /** The same for a point of any class. */
  public static Inspection of(
      Solver solver, Problem<?> problem, Description described, Tolerances tolerances) {
    double[] point = described.variables().toDoubleArray();
    List<String> names = problem.variables();
    if (point.length != names.size()) {
      throw new InputException(
          "the point has "
              + Words.count(point.length, "value")
              + ", but the problem has "
              + Words.count(names.size(), "variable"));
    }
    for (int j = 0; j < point.length; j++) {
      if (!Double.isFinite(point[j])) {
        throw new InputException("the point's value of " + names.get(j) + " is " + point[j]);
      }
    }
    return new Inspection(problem, new Inspector<>(solver, problem, tolerances).examine(described));
  }

  /** The point. */
  public Values point() {
    return findings.point().variables();
  }

  /** The point whole, with any measures and functions. */
  public Description description() {
    return findings.point();
  }

  /** Whether it meets every constraint, to the contact tolerance. */
  public boolean feasible() {
    return findings.feasible();
  }

  /** Where it violates an inequality, the worst place first. */
  public List<Violation> violations() {
    return findings.violations();
  }

  /** The equalities that it fails, in words. */
  public List<String> unmetEquations() {
    return findings.unmetEquations();
  }

  /** Where its slack is zero, with the equalities; empty if it is not feasible. */
  public List<Contact> contacts() {
    return findings.contacts();
  }

  /**
   * The rows of A-hat, contact by contact; empty if the class has none, or leaves them out as too
   * large.
   */
  public List<Values> contactMatrix() {
    return findings.contactMatrix();
  }

  /** The rank of A-hat; empty if the point is not feasible or the rows were left out. */
  public OptionalInt rank() {
    return findings.rank();
  }

  /** Lambda, one number for each row of A-hat, where it is defined. */
  public Optional<Values> multipliers() {
    return findings.multipliers();
  }

  /** Lemma 1's verdict; empty if the point is not feasible or the lemma is undecided. */
  public Optional<Boolean> extreme() {
    return findings.extreme();
  }

  /** Whether D(xi) is less than X; empty unless the point is extreme. */
  public Optional<Boolean> degenerate() {
    return findings.degenerate();
  }

  /** Whether it is optimal to the gap tolerance; empty if it is not feasible or that is unknown. */
  public Optional<Boolean> optimal() {
    return findings.standing().optimal();
  }

  /**
   * Lemma 2's verdict from the point's own contacts; empty if it is not extreme, or they do not
   * decide.
   */
  public Optional<Boolean> reducedCostIsPositive() {
    return optimal().filter(is -> findings.standing().method() == Findings.Method.LEMMA_2);
  }

  /**
   * Whether the contacts did not decide, so that the problem was solved to look for a better point.
   */
  public boolean solved() {
    return findings.standing().method() == Findings.Method.SOLVE;
  }

  /** Lemma 1's witness whole, with any measures and functions. */
  public Optional<Description> directionDescription() {
    return findings.direction();
  }

  /** A better point whole, with any measures and functions. */
  public Optional<Description> betterDescription() {
    return findings.standing().better();
  }

  /** Lemma 1's direction if the point is not extreme, and otherwise any better point. */
  public Optional<Witness> witness() {
    return findings
        .direction()
        .map(direction -> new Witness(Witness.Kind.DIRECTION, direction.variables()))
        .or(() -> betterPoint().map(better -> new Witness(Witness.Kind.BETTER_POINT, better)));
  }

  /** A feasible point with a better objective, whether this one is extreme or not. */
  public Optional<Values> betterPoint() {
    return betterDescription().map(Description::variables);
  }

  /** The verdicts in words, each with its lemma and its witness. Each entry is a paragraph. */
  public List<String> explanation() {
    return explanation;
  }

  @Override
  public String toString() {
    return String.join("\n", explanation);
  }
}
