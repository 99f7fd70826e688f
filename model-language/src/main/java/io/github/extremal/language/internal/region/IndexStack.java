package io.github.extremal.language.internal.region;

import io.github.extremal.sip.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The indices on intervals that are in force during an evaluation. Each is {@code
 * Expr.index(position)}. They come in levels: a constraint's, then those of an integral in it, and
 * so on.
 *
 * <p>An expression is evaluated on one part of a level's set at a time. A condition that holds on
 * only some of that part narrows it, and leaves the rest to be evaluated later. What was computed
 * before the narrowing is still true after it.
 */
public final class IndexStack {
  /** Some consecutive positions, with the set over which they range or the value they stand for. */
  public final class Level implements AutoCloseable {
    private final int first;
    private final int end;
    private final @Nullable Expr alias;
    private final Deque<Part> pending = new ArrayDeque<>(1);
    private @Nullable IntegrationDomain whole;
    private @Nullable Part part;

    private Level(int count, @Nullable Expr alias) {
      this.first = size();
      this.end = first + count;
      this.alias = alias;
      levels.add(this);
      era++;
    }

    public int first() {
      return first;
    }

    /** Begins to go through a set. */
    public void start(IntegrationDomain domain) {
      whole = domain;
      pending.add(domain.part());
    }

    /** Moves to a part that has not been evaluated, and says whether there is one. */
    public boolean next() {
      era++;
      part = pending.poll();
      return part != null;
    }

    /** The part in hand, as far as conditions have narrowed it. */
    public IntegrationDomain domain() {
      return Objects.requireNonNull(whole).within(Objects.requireNonNull(part));
    }

    @Override
    public void close() {
      levels.remove(levels.size() - 1);
      era++;
    }

    /**
     * Keeps the first part that exists, puts off the others, and returns the place of the first.
     */
    private int choose(@Nullable Part... parts) {
      int chosen = -1;
      for (int k = parts.length - 1; k >= 0; k--) {
        Part candidate = parts[k];
        if (candidate != null) {
          if (chosen >= 0) {
            pending.push(Objects.requireNonNull(part));
          }
          part = candidate;
          chosen = k;
        }
      }
      return chosen;
    }
  }

  /**
   * How many points {@link #samples} gives: the ends, and enough between to miss no wide stretch.
   */
  private static final int SAMPLES = 33;

  private final List<Level> levels = new ArrayList<>();
  private long era;

  /** The number of positions in use. */
  public int size() {
    return levels.isEmpty() ? 0 : levels.get(levels.size() - 1).end;
  }

  boolean hasAlias() {
    return levels.stream().anyMatch(level -> level.alias != null);
  }

  /** Whether all the parts in hand are bounded. */
  boolean isBounded() {
    for (Level level : levels) {
      if (level.part != null && !level.part.isBounded()) {
        return false;
      }
    }
    return true;
  }

  /** A number that changes whenever a value that depends on an index may cease to be true. */
  public long era() {
    return era;
  }

  /** Takes so many positions, until the level is closed. */
  public Level open(int count) {
    return new Level(count, null);
  }

  /**
   * Takes one position that stands for a value, in order to differentiate or take a limit there.
   */
  public Level alias(Expr value) {
    return new Level(1, value);
  }

  /** The function with the index at one position replaced by a value. */
  public Expr substitute(Expr function, int position, Expr value) {
    List<Expr> indices = identity();
    indices.set(position, value);
    return function.substitute(indices);
  }

  /** Whether a function mentions any of the positions {@code from} to {@code to - 1}. */
  public boolean mentions(Expr function, int from, int to) {
    List<Expr> indices = identity();
    Collections.fill(indices.subList(from, to), Expr.index(size()));
    return from < to && !function.substitute(indices).equals(function.substitute(identity()));
  }

  /** The function with every alias replaced by its value. */
  public Expr resolve(Expr function) {
    Expr resolved = function;
    for (int k = levels.size() - 1; k >= 0; k--) {
      Level level = levels.get(k);
      resolved = level.alias == null ? resolved : substitute(resolved, level.first, level.alias);
    }
    return resolved;
  }

  /**
   * Narrows the part in hand until a function has one sign on it.
   *
   * @param zero the sign that a 0 counts as; 0 to tell it from both
   * @return -1, 0 or 1; empty if the function is not affine in the indices of one level
   */
  public OptionalInt sign(Expr function, int zero) {
    Affine affine = Affine.of(resolve(function), size());
    if (affine == null || !affine.isFinite()) {
      return OptionalInt.empty();
    } else if (!affine.variesOutside(0, 0)) {
      return OptionalInt.of(affine.intercept() == 0 ? zero : (int) Math.signum(affine.intercept()));
    }
    for (Level level : levels) {
      Part part = level.part;
      if (part != null && !affine.variesOutside(level.first, level.end)) {
        Affine own = affine.restrictedTo(level.first, level.end);
        Part notAbove = zero == 0 ? part.where(own, false) : null;
        Part on = notAbove == null ? null : notAbove.where(own.negated(), false);
        Part below = part.where(own, zero >= 0);
        Part above = part.where(own.negated(), zero <= 0);
        return OptionalInt.of(level.choose(below, on, above) - 1);
      }
    }
    return OptionalInt.empty();
  }

  /** The least or the greatest value of an affine function on the parts in hand. */
  public double extreme(Affine function, boolean greatest) {
    double total = function.intercept();
    for (Level level : levels) {
      Part part = level.part;
      if (part == null) {
        continue;
      }
      double best = greatest ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      for (double[] vertex : part.vertices()) {
        double value = 0;
        for (int i = 0; i < vertex.length; i++) {
          double slope = function.slope(level.first + i);
          value += slope == 0 ? 0 : slope * vertex[i];
        }
        best = greatest ? Math.max(best, value) : Math.min(best, value);
      }
      total += best;
    }
    return total;
  }

  /** Points of the parts in hand, with every position. Corners come first. Always the same ones. */
  public List<double[]> samples() {
    Random random = new Random(0);
    List<double[]> samples = new ArrayList<>();
    for (int k = 0; k < SAMPLES; k++) {
      double[] point = new double[size()];
      for (Level level : levels) {
        if (level.alias != null) {
          point[level.first] = level.alias.at(point);
        } else if (level.part != null) {
          place(level.domain(), k, random, point);
        }
      }
      samples.add(point);
    }
    return samples;
  }

  private static void place(IntegrationDomain domain, int k, Random random, double[] point) {
    double[][] corners = domain.part().vertices();
    double share = k < corners.length ? 0 : random.nextDouble();
    if (domain.part().dimension() == 1) {
      double from = domain.from().at(point);
      double to = domain.to().at(point);
      // On an unbounded interval the samples stay within a modest distance of a finite point.
      from = Double.isFinite(from) ? from : Math.min(to, 0) - SAMPLES;
      to = Double.isFinite(to) ? to : Math.max(from, 0) + SAMPLES;
      point[domain.first()] = k == 1 ? to : from + share * (to - from);
      return;
    }
    double[] one = corners[k % corners.length];
    double[] other = corners[random.nextInt(corners.length)];
    double[] third = corners[random.nextInt(corners.length)];
    double mix = random.nextDouble();
    for (int i = 0; i < one.length; i++) {
      point[domain.first() + i] =
          one[i] + share * (other[i] + mix * (third[i] - other[i]) - one[i]);
    }
  }

  private List<Expr> identity() {
    List<Expr> indices = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      indices.add(Expr.index(i));
    }
    return indices;
  }
}
