package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import io.github.extremal.theory.ReducedCost;
import io.github.extremal.theory.Subspace;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The driver's view of a point of the sparse path. It is not purified, and stops when its cost
 * meets the bound. The notions that need the contact matrix are the dense engine's, made when asked
 * for.
 */
final class SparseIterate implements LocalGeometry<Point<Slack>> {
  /** Lemma 2 is not tried, and only its own evidence could make it true. */
  private final class Untested implements ReducedCost<Point<Slack>> {
    @Override
    public double apply(Point<Slack> x) {
      return dense().reducedCost().apply(x);
    }

    @Override
    public boolean isPositive() {
      return false;
    }

    @Override
    public Optional<Point<Slack>> witness() {
      return dense().reducedCost().witness();
    }
  }

  final SparsePoint at;
  private final Restriction rounds;
  private final Supplier<LinearProgram<Point<Slack>>> program;

  SparseIterate(SparsePoint at, Restriction rounds, Supplier<LinearProgram<Point<Slack>>> program) {
    this.at = at;
    this.rounds = rounds;
    this.program = program;
  }

  /** The look-ahead step. It stays where it is if the rounds only raise the bound, or end. */
  Move<Point<Slack>> lookAhead() {
    Optional<SparsePoint> better = rounds.improve(Optional.of(at));
    String reason =
        better.isPresent()
            ? "With its cuts lifted less, the pool's solution costs less and is still feasible."
            : "Further rounds of cuts found no feasible point that costs less.";
    return Move.to(
        "look-ahead", new SparseIterate(better.orElse(at), rounds, program), () -> reason);
  }

  @Override
  public double cost() {
    return at.cost();
  }

  @Override
  public Values variables() {
    return Values.of(at.x());
  }

  @Override
  public List<Contact> contacts() {
    return at.contacts(rounds.model);
  }

  @Override
  public OptionalDouble bound() {
    return rounds.bound();
  }

  @Override
  public boolean meetsBound() {
    return rounds.isClosedAt(at.x());
  }

  @Override
  public Optional<FreeDirection<Point<Slack>>> freeDirection() {
    return Optional.empty();
  }

  @Override
  public boolean isDecided() {
    return false;
  }

  @Override
  public ReducedCost<Point<Slack>> reducedCost() {
    return new Untested();
  }

  @Override
  public LinearProgram<Point<Slack>> program() {
    return program.get();
  }

  @Override
  public Point<Slack> point() {
    return program().point(at.x());
  }

  @Override
  public Subspace<Point<Slack>> twoSided() {
    return dense().twoSided();
  }

  @Override
  public boolean isExtreme() {
    return dense().isExtreme();
  }

  @Override
  public Optional<LocalGeometry<Point<Slack>>> advance(Point<Slack> direction) {
    return dense().advance(direction);
  }

  @Override
  public LocalGeometry<Point<Slack>> withoutLine(Point<Slack> direction) {
    return dense().withoutLine(direction);
  }

  @Override
  public boolean isDegenerate() {
    return dense().isDegenerate();
  }

  @Override
  public Subspace<Point<Slack>> domain() {
    return dense().domain();
  }

  @Override
  public Point<Slack> project(Point<Slack> x) {
    return dense().project(x);
  }

  private LocalGeometry<Point<Slack>> dense() {
    return program().geometryAt(point());
  }
}
