package io.github.extremal.polytope.internal.contact;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import java.util.Comparator;

/** The straight way from a site, along its face or into a larger one, as far as the boundary. */
public final class FaceSegment {
  /** A direction that leaves a face at no more than this angle runs along it but for rounding. */
  public static final double ALONG = Math.sqrt(Tolerances.EPSILON);

  private final MeshedColumns meshed;
  private final Site from;
  private final double[] direction;

  /** The least face that holds the way. */
  private final PolytopeFace face;

  FaceSegment(MeshedColumns meshed, Site from, double[] direction) {
    this.meshed = meshed;
    this.from = from;
    this.direction = direction;
    PolytopeFace holder = meshed.lattice().faceOf(from);
    while (!holder.cofacets.isEmpty() && angle(holder) > ALONG) {
      holder =
          holder.cofacets.stream()
              .map(side -> side.face)
              .min(Comparator.comparingDouble(this::angle))
              .orElseThrow();
    }
    this.face = holder;
  }

  /** The sine of the angle between the direction and a face. */
  private double angle(PolytopeFace plane) {
    double[] across = direction.clone();
    for (double[] unit : plane.basis) {
      Vectors.addTo(across, -meshed.metric().dot(unit, direction), unit);
    }
    return meshed.metric().length(across) / meshed.metric().length(direction);
  }

  /** Whether it leaves the site's own face. */
  public boolean leavesFace() {
    return face.id != from.part();
  }

  /** The multiple of the direction at which it reaches a smaller face. */
  public double end() {
    double beyond = 2 * meshed.metric().diameter() / meshed.metric().length(direction);
    return beyond * face.room(from.at(), Vectors.scale(beyond, direction));
  }

  /** The multiple of the direction by which rounding moves a site. */
  public double grain() {
    return Tolerances.EPSILON * meshed.metric().coarseness() / meshed.metric().length(direction);
  }

  /** The site at a multiple of the direction. */
  public Site at(double length) {
    return meshed.lattice().moved(from, face, Vectors.scale(length, direction));
  }

  /** The row of the slope along some direction at a site. */
  public Derivative slope(Site site, double[] along) {
    return new RaySeries(meshed, site, along).derivative(1);
  }
}
