package io.github.extremal.sip.internal.search;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A combination of one search's columns: the slack of one constraint. Immutable but for a cache.
 */
public final class SlackFunction {
  /**
   * This share of the whole size stands for terms that cancel inside a column, and are not seen.
   */
  private static final double UNSEEN = 0x1p-10;

  private final Search search;
  private final double[] weights;
  private final double size;
  private final double floor;
  private final Supplier<double[]> sampler;
  private double @Nullable [] samples;
  private @Nullable Object memory;
  private @Nullable List<Site> nearZero;

  /**
   * A combination.
   *
   * @param floor added to the size, for the error that the weights bring with them
   */
  public SlackFunction(Search search, double[] weights, double floor) {
    this(
        search,
        weights,
        Vectors.absDot(weights, search.columnSizes()) + floor,
        floor,
        () -> search.sample(weights));
  }

  private SlackFunction(
      Search search, double[] weights, double size, double floor, Supplier<double[]> sampler) {
    this.floor = floor;
    this.search = search;
    this.weights = weights;
    this.size = size;
    this.sampler = sampler;
  }

  public Search search() {
    return search;
  }

  /** One weight for each column. Not to be changed. */
  public double[] weights() {
    return weights;
  }

  /** The sum of the sizes of its terms. Tolerances are relative to this. */
  public double size() {
    return size;
  }

  /** The rounding error of a value. */
  public double noise() {
    return Tolerances.ROUNDING * size;
  }

  /** Its values on the search's mesh. Not to be changed. */
  public double[] samples() {
    if (samples == null) {
      samples = sampler.get();
    }
    return samples;
  }

  /**
   * The local minima that may lie below a level. Most questions are about levels from zero up to
   * the contact tolerance, and one search answers them all.
   */
  public List<Site> minima(double level) {
    double near = Tolerances.DEFAULT.contact() * size;
    if (level < 0 || level > near) {
      return search.minima(this, level);
    }
    if (nearZero == null) {
      nearZero = search.minima(this, near);
    }
    return nearZero;
  }

  /** What its search has worked out about it and wants to keep. */
  public <T> T memory(Class<T> type, Supplier<T> fresh) {
    if (memory == null) {
      memory = fresh.get();
    }
    return type.cast(memory);
  }

  /**
   * The size of its terms at one site. Where they vary widely, that is far less than {@link #size}.
   */
  public double sizeAt(Site site) {
    return Math.min(size, Vectors.absDot(weights, site.values()) + floor + size * UNSEEN);
  }

  public double at(Site site) {
    return Vectors.dot(weights, site.values());
  }

  /** This plus a multiple of another curve of the same search, at little cost. */
  public SlackFunction plus(double t, SlackFunction other) {
    return new SlackFunction(
        search,
        Vectors.combine(1, weights, t, other.weights),
        size + Math.abs(t) * other.size,
        floor + Math.abs(t) * other.floor,
        () -> Vectors.combine(1, samples(), t, other.samples()));
  }

  /** This curve, sampled as sign * twin + shift, which it is known to equal. */
  public SlackFunction sampledFrom(double sign, SlackFunction twin, double shift) {
    return new SlackFunction(
        search,
        weights,
        size,
        floor,
        () -> {
          double[] values = Vectors.scale(sign, twin.samples());
          for (int i = 0; i < values.length; i++) {
            values[i] += shift;
          }
          return values;
        });
  }
}
