package io.github.extremal.sip.internal.search;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.function.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The search for an ordinary inequality, whose index set is a single point. */
public final class RowSearch implements Search {
  private static final double[] ONES = {1, 1};

  /** The two constant columns: one for the data, and the unit. */
  private static final class Constants implements Columns {
    @Override
    public int size() {
      return ONES.length;
    }

    @Override
    public int dimension() {
      return 0;
    }

    @Override
    public void values(double[] s, double[] out) {
      Arrays.fill(out, 1);
    }

    @Override
    public double[][] taylor(double[] s, double[] direction, int order) {
      double[][] series = new double[order + 1][ONES.length];
      values(s, series[0]);
      return series;
    }
  }

  private final Site site = new Site(new Constants(), new double[0], 0);

  @Override
  public double[] columnSizes() {
    return ONES;
  }

  @Override
  public double[] sample(double[] weights) {
    return new double[] {Vectors.dot(weights, ONES)};
  }

  @Override
  public Site site(int index) {
    return site;
  }

  @Override
  public List<Site> spread(boolean all) {
    return List.of(site);
  }

  @Override
  public List<Site> minima(SlackFunction z, double level) {
    return z.at(site) <= level ? List.of(site) : List.of();
  }

  @Override
  public Site descend(SlackFunction z, Site from) {
    return site;
  }

  @Override
  public Site shifted(Site from, double[] displacement) {
    return site;
  }

  @Override
  public double distance(Site a, Site b) {
    return 0;
  }

  @Override
  public List<ContactSite> zeros(SlackFunction z, double tolerance) {
    return minima(z, tolerance * z.size()).stream().map(s -> zeroAt(z, s, tolerance)).toList();
  }

  @Override
  public ContactSite zeroAt(SlackFunction z, Site at, double tolerance) {
    return ContactSite.isolated(site, 0, List.of());
  }

  @Override
  public List<Derivative> tangents(SlackFunction z, Site at) {
    return List.of();
  }

  @Override
  public Search refinedAt(double[] point) {
    return this;
  }

  @Override
  public Optional<Reduction> reduce(SlackFunction z, Site at) {
    return Optional.of(new Reduction(Values.of(), List.of(Values.of(ONES)), Optional.empty(), ""));
  }
}
