package io.github.extremal.polytope.internal.contact;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.search.ContactSite;
import io.github.extremal.sip.internal.search.Derivative;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The search for columns whose combinations are all least at vertices, as affine ones are. The
 * constraint is then one ordinary inequality for each vertex, and a slack that vanishes on a face
 * has a contact at each vertex of it. Immutable.
 */
public final class VertexSearch implements Search {
  private final List<Site> vertices;
  private final double[] sizes;
  private final Metric metric;

  private VertexSearch(List<Site> vertices, double[] sizes, Metric metric) {
    this.vertices = vertices;
    this.sizes = sizes;
    this.metric = metric;
  }

  /** The search on some vertices, in the hull's order. */
  public static VertexSearch of(Columns columns, List<double[]> points, Metric metric) {
    List<Site> vertices = new ArrayList<>();
    double[] sizes = new double[columns.size()];
    for (double[] point : points) {
      Site vertex = new Site(columns, point, vertices.size());
      vertices.add(vertex);
      Arrays.setAll(sizes, j -> Math.max(sizes[j], Math.abs(vertex.values()[j])));
    }
    return new VertexSearch(List.copyOf(vertices), sizes, metric);
  }

  @Override
  public double[] columnSizes() {
    return sizes;
  }

  @Override
  public double[] sample(double[] weights) {
    double[] values = new double[vertices.size()];
    Arrays.setAll(values, i -> Vectors.dot(weights, vertices.get(i).values()));
    return values;
  }

  @Override
  public Site site(int index) {
    return vertices.get(index);
  }

  @Override
  public List<Site> spread(boolean all) {
    return vertices;
  }

  @Override
  public List<Site> minima(SlackFunction z, double level) {
    List<Site> low = new ArrayList<>(vertices);
    low.removeIf(vertex -> z.at(vertex) > level + z.noise());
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
    return metric.distance(a.at(), b.at());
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

  /** The vertex's inequality becomes an equation, and the others remain. */
  @Override
  public Optional<Reduction> reduce(SlackFunction z, Site site) {
    List<Site> others = vertices.stream().filter(vertex -> distance(vertex, site) > 0).toList();
    Optional<Search> rest =
        others.isEmpty() ? Optional.empty() : Optional.of(new VertexSearch(others, sizes, metric));
    return Optional.of(
        new Reduction(Values.of(site.at()), List.of(Values.of(site.values())), rest, ""));
  }
}
