package io.github.extremal.polytope.internal.reduction;

import io.github.extremal.internal.algebra.Spectrum;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.contact.RaySeries;
import io.github.extremal.polytope.internal.geometry.Metric;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The limit of the columns on a ray into a puncture, once the shared zero is divided out: their
 * first Taylor coefficient that need not vanish. It stands as the columns of a site of its own.
 */
final class DirectionalLimit extends DerivedColumns {
  private final Puncture puncture;
  private final double[] direction;
  private final int order;
  private final double[] values;

  private DirectionalLimit(MeshedColumns meshed, Puncture puncture, double[] direction, int order) {
    super(meshed.columns());
    this.puncture = puncture;
    this.direction = direction;
    this.order = order;
    double[] row = new RaySeries(meshed, puncture.site, direction).derivative(order).values();
    double[] sizes = meshed.mesh().columnSizes();
    double largest = 1;
    for (int j = 0; j < row.length; j++) {
      largest = sizes[j] > 0 ? Math.max(largest, Math.abs(row[j]) / sizes[j]) : largest;
    }
    // Its rounding error is then no more than that of any other site.
    values = Vectors.scale(1 / largest, row);
  }

  private static Site site(MeshedColumns meshed, Puncture puncture, double[] direction, int order) {
    DirectionalLimit limit = new DirectionalLimit(meshed, puncture, direction, order);
    return new Site(limit, puncture.site.at(), puncture.face.id);
  }

  /** The limits along the ways off a puncture's face, and along the face's basis. */
  static List<Site> fixed(MeshedColumns meshed, Puncture puncture) {
    List<Site> sites = new ArrayList<>();
    puncture.sloping.forEach(way -> sites.add(site(meshed, puncture, way, 1)));
    puncture.level.forEach(way -> sites.add(site(meshed, puncture, way, 2)));
    Arrays.stream(puncture.face.basis).forEach(u -> sites.add(site(meshed, puncture, u, 2)));
    return sites;
  }

  /** Those along the axes of a slack's Hessian: on the face, and with the level ways off it. */
  static List<Site> principal(MeshedColumns meshed, Puncture puncture, SlackFunction z) {
    double[][] basis = puncture.face.basis;
    List<Site> sites = axes(meshed, puncture, z, basis);
    for (double[] way : puncture.level) {
      double[] across = meshed.metric().normalTo(basis, way, 0);
      if (meshed.metric().dot(across, way) > Metric.ALONG) {
        basis = Arrays.copyOf(basis, basis.length + 1);
        basis[basis.length - 1] = across;
        sites.addAll(axes(meshed, puncture, z, basis));
      }
    }
    return sites;
  }

  private static List<Site> axes(
      MeshedColumns meshed, Puncture puncture, SlackFunction z, double[][] basis) {
    List<Site> sites = new ArrayList<>();
    if (basis.length < 2) {
      return sites;
    }
    double[] at = puncture.site.at();
    double[][] hessian = meshed.columns().hessian(at, z.weights());
    double[][] reduced = new double[basis.length][basis.length];
    for (int i = 0; i < basis.length; i++) {
      double[] image = Vectors.combination(basis[i], hessian);
      Arrays.setAll(reduced[i], j -> Vectors.dot(image, basis[j]));
    }
    for (double[] axis : new Spectrum(reduced).vectors) {
      double[] way = Vectors.combination(axis, basis);
      if (leadsIn(meshed, puncture, way, 1) || leadsIn(meshed, puncture, way, -1)) {
        sites.add(site(meshed, puncture, way, 2));
      }
    }
    return sites;
  }

  private static boolean leadsIn(MeshedColumns meshed, Puncture puncture, double[] way, int sign) {
    return meshed.lattice().whole().facets.stream()
        .filter(side -> side.facet().holds(puncture.face))
        .allMatch(side -> sign * meshed.metric().dot(side.inward(), way) >= -Metric.ALONG);
  }

  /** The rows that vanish if every feasible slack has the limit zero here. */
  List<double[]> equations(MeshedColumns meshed) {
    // A slack that has no curvature along a line has no cubic term either, or it would change sign.
    return order == 2
            && leadsIn(meshed, puncture, direction, 1)
            && leadsIn(meshed, puncture, direction, -1)
        ? List.of(values, new RaySeries(meshed, puncture.site, direction).derivative(3).values())
        : List.of(values);
  }

  /** About the angle between the rays of two limits at one puncture; 1 if they are not alike. */
  double distance(DirectionalLimit other, Metric metric) {
    if (!puncture.equals(other.puncture) || order != other.order) {
      return 1;
    }
    double ahead = metric.distance(direction, other.direction);
    double behind = metric.distance(direction, Vectors.scale(-1, other.direction));
    return Math.min(ahead, behind);
  }

  @Override
  public double[][] taylor(double[] s, double[] along, int highest) {
    double[][] series = new double[highest + 1][values.length];
    series[0] = values.clone();
    return series;
  }
}
