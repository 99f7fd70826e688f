package io.github.extremal.sip.internal.search;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Site.Derivative;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/**
 * The search on finitely many points: the one point of an ordinary row, or the vertices of a
 * polytope on which every combination is least at a vertex. A slack that vanishes on a face then
 * has a contact at each vertex of it. Immutable.
 */
final class PointSearch implements Search {
  /** The columns of an ordinary row: one for the data, and the unit. */
  static final Columns CONSTANTS =
      Tape.compile(List.of(Expr.constant(1), Expr.constant(1)), 0, new double[0], new double[0]);

  private final List<Site> sites;
  private final double[] sizes;
  private final ToDoubleBiFunction<double[], double[]> metric;

  private PointSearch(
      List<Site> sites, double[] sizes, ToDoubleBiFunction<double[], double[]> metric) {
    this.sites = sites;
    this.sizes = sizes;
    this.metric = metric;
  }

  static PointSearch of(
      Columns columns, List<double[]> points, ToDoubleBiFunction<double[], double[]> metric) {
    List<Site> sites = new ArrayList<>();
    double[] sizes = new double[columns.size()];
    for (double[] point : points) {
      Site site = new Site(columns, point, sites.size());
      sites.add(site);
      Vectors.keepLargest(sizes, site.values());
    }
    return new PointSearch(List.copyOf(sites), sizes, metric);
  }

  @Override
  public double[] columnSizes() {
    return sizes;
  }

  @Override
  public double[] sample(double[] weights) {
    double[] values = new double[sites.size()];
    Arrays.setAll(values, i -> Vectors.dot(weights, sites.get(i).values()));
    return values;
  }

  @Override
  public Site site(int index) {
    return sites.get(index);
  }

  @Override
  public List<Site> spread(boolean all) {
    return sites;
  }

  @Override
  public List<Site> minima(SlackFunction z, double level) {
    List<Site> low = new ArrayList<>(sites);
    low.removeIf(each -> z.at(each) > level + z.noise());
    return low;
  }

  @Override
  public Site descend(SlackFunction z, Site from) {
    return from;
  }

  @Override
  public Site shifted(Site site, double[] displacement) {
    return site;
  }

  @Override
  public double distance(Site a, Site b) {
    return metric.applyAsDouble(a.at(), b.at());
  }

  @Override
  public List<ContactSite> zeros(SlackFunction z, double tolerance) {
    return minima(z, tolerance * z.size()).stream().map(s -> zeroAt(z, s, tolerance)).toList();
  }

  @Override
  public ContactSite zeroAt(SlackFunction z, Site site, double tolerance) {
    return ContactSite.isolated(site, 0, List.of());
  }

  @Override
  public List<Derivative> tangents(SlackFunction z, Site site) {
    return List.of();
  }

  /** No dip can be missed. */
  @Override
  public Search refinedAt(double[] point) {
    return this;
  }

  /** The point's inequality becomes an equation, and the others remain. */
  @Override
  public Optional<Reduction> reduce(SlackFunction z, Site site) {
    List<Site> others = sites.stream().filter(each -> distance(each, site) > 0).toList();
    Optional<Search> rest =
        others.isEmpty() ? Optional.empty() : Optional.of(new PointSearch(others, sizes, metric));
    return Optional.of(
        new Reduction(Values.of(site.at()), List.of(Values.of(site.values())), rest, ""));
  }
}
