package io.github.extremal.sip;

import io.github.extremal.Values;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Shape;
import io.github.extremal.slack.Point;
import java.util.Arrays;
import java.util.List;

/** Index sets without the modules that search them. */
public class Sets implements IndexSet, Shape {
  private static final class Segment extends Sets implements Shape.Line {
    Segment(double lo, double hi) {
      super(IndexRegion.interval(lo, hi));
    }

    @Override
    public Segment part(double from, double to) {
      return new Segment(from, to);
    }
  }

  private final IndexRegion region;

  private Sets(IndexRegion region) {
    this.region = region;
  }

  public static IndexSet interval(double lo, double hi) {
    return new Segment(lo, hi);
  }

  /** The cube [lo, hi]^p, cut by rows that each hold a normal and then an offset. */
  public static IndexSet cube(int p, double lo, double hi, double[]... cuts) {
    double[] lower = new double[p];
    double[] upper = new double[p];
    Arrays.fill(lower, lo);
    Arrays.fill(upper, hi);
    double[][] normals =
        Arrays.stream(cuts).map(cut -> Arrays.copyOf(cut, p)).toArray(double[][]::new);
    return new Sets(
        new IndexRegion(
            lower, upper, normals, Arrays.stream(cuts).mapToDouble(cut -> cut[p]).toArray()));
  }

  @Override
  public List<String> names() {
    return List.of("s", "v", "w", "x", "y", "z").subList(0, region.dimension());
  }

  @Override
  public Values lower() {
    return Values.of(region.lower());
  }

  @Override
  public Values upper() {
    return Values.of(region.upper());
  }

  @Override
  public boolean contains(double... point) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Shape shape() {
    return this;
  }

  @Override
  public IndexRegion region() {
    return region;
  }

  @Override
  public ProblemClass<Point<Slack>> problemClass() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int generality() {
    return region.dimension();
  }

  @Override
  public String toString() {
    return region.toString();
  }
}
