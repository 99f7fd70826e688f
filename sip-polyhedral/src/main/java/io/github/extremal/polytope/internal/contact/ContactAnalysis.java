package io.github.extremal.polytope.internal.contact;

import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.polytope.internal.minima.ActiveSetNewton;
import io.github.extremal.polytope.internal.minima.LocalQuadratic;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A slack about one of its minima: the basis G, condition (9), and the rows of a contact there. */
final class ContactAnalysis {

  /**
   * A curvature is zero within this many times the tolerance for a value, as on a surface of zeros.
   */
  private static final double CURVATURE = 16;

  /** A projected coordinate vector this near the span of those before it is left out. */
  private static final double DEPENDENT = 1e-6;

  private final MeshedColumns meshed;
  private final SlackFunction z;
  private final double tolerance;
  private final LocalQuadratic model;

  /** The Hessian's axes along which the slack curves up, in the model's basis, of curvature 1. */
  private final List<double[]> curved = new ArrayList<>();

  /** Its other axes. */
  private final List<RaySeries> flat = new ArrayList<>();

  ContactAnalysis(MeshedColumns meshed, SlackFunction z, Site site, double tolerance) {
    Deadline.poll();
    this.meshed = meshed;
    this.z = z;
    this.tolerance = tolerance;
    this.model = new LocalQuadratic(meshed, z, site);
    for (int i = 0; i < model.basis.length && model.isFinite(); i++) {
      double curvature = model.spectrum().values[i];
      if (curvature > CURVATURE * tolerance * z.size()) {
        curved.add(Vectors.scale(1 / Math.sqrt(curvature), model.spectrum().vectors[i]));
      } else {
        flat.add(ray(model.direction(model.spectrum().vectors[i])));
      }
    }
  }

  private RaySeries ray(double[] direction) {
    return new RaySeries(meshed, model.site, direction);
  }

  /** The slopes along G: directions that are orthonormal in the Hessian. */
  List<Derivative> tangents() {
    return slopesAlong(curved);
  }

  /** The slopes along the G that comes from the coordinate vectors, if the minimum is strict. */
  List<Derivative> basis() {
    return slopesAlong(flat.isEmpty() && !curved.isEmpty() ? fromCoordinates() : curved);
  }

  private List<Derivative> slopesAlong(List<double[]> axes) {
    List<Derivative> slopes = new ArrayList<>(axes.size());
    for (double[] axis : axes) {
      RaySeries ray = ray(model.direction(axis));
      if (ray.has(1)) {
        slopes.add(ray.derivative(1));
      }
    }
    return slopes;
  }

  /**
   * Gram-Schmidt, in the Hessian's inner product, on the coordinate vectors projected on the face.
   */
  private List<double[]> fromCoordinates() {
    int n = model.basis.length;
    RowSpace span = new RowSpace(model.site.at().length);
    Arrays.stream(model.basis).forEach(unit -> span.add(unit, 0));
    RowSpace taken = new RowSpace(n);
    List<double[]> axes = new ArrayList<>();
    for (int i = 0; i < model.site.at().length && span.rank() == n; i++) {
      double[] coordinate = new double[model.site.at().length];
      coordinate[i] = 1;
      double[] rotated = span.rotate(coordinate);
      double[] axis = span.weights(rotated);
      if (Vectors.dot(rotated, rotated, n) > DEPENDENT * DEPENDENT
          && taken.add(axis, DEPENDENT * Vectors.norm(axis))) {
        for (int pass = 0; pass < 2; pass++) {
          axes.forEach(earlier -> Vectors.addTo(axis, -product(earlier, axis), earlier));
        }
        axes.add(Vectors.scale(1 / Math.sqrt(product(axis, axis)), axis));
      }
    }
    return axes.size() == n ? axes : curved;
  }

  private double product(double[] a, double[] b) {
    return Vectors.dot(a, Vectors.combination(b, model.hessian));
  }

  /** The contact, unless it is one point of a curve or a surface of zeros. */
  Optional<ContactSite> isolated() {
    return Optional.of(zero(RaySeries.LAST_ORDER))
        .filter(
            zero -> zero.kind() == Touch.Kind.ISOLATED || !continues(ZeroSet.level(z, tolerance)));
  }

  /**
   * The contact, as if it were the only one nearby. Where (9) fails, every derivative that vanishes
   * along a flat axis or a way off the face must vanish on B(xi) too, and gives a row.
   *
   * @param highest the highest order of a row along a way off the face
   */
  ContactSite zero(int highest) {
    List<Derivative> rows = basis();
    boolean regular = flat.isEmpty() && model.isFinite() && model.creases.isEmpty();
    for (RaySeries ray : flat) {
      for (int order = 1; order <= Math.min(highest, 2) && ray.has(order); order++) {
        rows.add(ray.derivative(order));
      }
    }
    for (PolytopeFace.Incidence side : model.face.cofacets) {
      RaySeries ray = flattestRay(side);
      int leading = model.creases.isPresent() ? 1 : ray.leadingOrder(z, tolerance);
      for (int order = 1; order < leading && order <= highest; order++) {
        rows.add(ray.derivative(order));
      }
      regular &= leading == 1;
    }
    Touch.Kind kind = regular ? Touch.Kind.ISOLATED : Touch.Kind.UNCERTAIN;
    int order = model.face.dimension() == 0 ? 0 : 1; // The paper's d on a polytope.
    return new ContactSite(model.site, order, rows, kind, List.of());
  }

  /**
   * The ray by which a larger face is entered: its normal, unless the slack has neither slope nor
   * curvature on a slanted one.
   */
  private RaySeries flattestRay(PolytopeFace.Incidence side) {
    RaySeries normal = ray(side.inward());
    if (model.creases.isEmpty() && normal.leadingOrder(z, tolerance) == 2 && normal.has(2)) {
      RaySeries slanted = ray(conjugate(side.inward()));
      return slanted.has(2) && slanted.vanishes(z, 2, tolerance) ? slanted : normal;
    }
    return normal;
  }

  /**
   * The first step along a direction at which the slack's leading coefficient vanishes on some way
   * off the face, with the row that the contact then gains.
   */
  Optional<Search.Rise> rise(SlackFunction direction, int order) {
    Optional<Search.Rise> first = Optional.empty();
    for (PolytopeFace.Incidence side : model.face.cofacets) {
      RaySeries ray = flattestRay(side);
      int k = ray.leadingOrder(z, tolerance);
      if (ray.has(k) && ray.coefficient(z, k) > 0 && !ray.vanishes(direction, k, tolerance)) {
        double step = ray.coefficient(z, k) / -ray.coefficient(direction, k);
        if (step > 0 && (first.isEmpty() || step < first.get().step())) {
          first = Optional.of(new Search.Rise(step, order, () -> List.of(ray.derivative(k))));
        }
      }
    }
    return first;
  }

  /** The way off the face along which the slack curves least: conjugate to G in the Hessian. */
  private double[] conjugate(double[] inward) {
    double[] way = inward.clone();
    for (double[] axis : curved) {
      double[] g = model.direction(axis);
      double forth = ray(Vectors.combine(1, inward, 1, g)).coefficient(z, 2);
      double back = ray(Vectors.combine(1, inward, -1, g)).coefficient(z, 2);
      Vectors.addTo(way, (back - forth) / 2, g);
    }
    return Double.isFinite(Vectors.maxAbs(way)) ? way : inward;
  }

  /** Whether the slack stays below a level along a path from here that is a good part of a cell. */
  private boolean continues(double level) {
    for (RaySeries ray : flat) {
      if (staysLow(model.face, ray.direction(), level)
          || staysLow(model.face, Vectors.scale(-1, ray.direction()), level)) {
        return true;
      }
    }
    return model.face.cofacets.stream()
        .anyMatch(
            side -> {
              RaySeries ray = flattestRay(side);
              return ray.leadingOrder(z, tolerance) > 1
                  && staysLow(side.face(), ray.direction(), level);
            });
  }

  private boolean staysLow(PolytopeFace face, double[] direction, double level) {
    double cell = meshed.mesh().cell();
    Site start = model.moved(face, Vectors.scale(cell, direction));
    Site end = ActiveSetNewton.descend(meshed, z, start, cell / 2);
    double distance = meshed.distance(end, model.site);
    if (z.at(end) > level || distance < cell / 4) {
      return false;
    }
    // Another isolated contact may lie just there, so the point halfway must lead to a third.
    Site halfway = meshed.site(Vectors.combine(0.5, model.site.at(), 0.5, end.at()));
    Site between = ActiveSetNewton.descend(meshed, z, halfway, distance / 4);
    return z.at(between) <= level && meshed.distance(between, halfway) < distance / 4;
  }
}
