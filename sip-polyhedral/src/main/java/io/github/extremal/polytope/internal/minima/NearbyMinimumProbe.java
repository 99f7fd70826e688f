package io.github.extremal.polytope.internal.minima;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.sip.internal.search.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for a second minimum so near a known one that the mesh does not part them. Purification
 * makes these: as a contact flattens, a dip opens beside it. If the cubic Taylor polynomial along a
 * ray comes back to the minimum's value at t, a dip as deep lies near 2t, beyond the ridge.
 */
final class NearbyMinimumProbe {
  /** Within this many cells the mesh cannot be trusted to show a second dip. */
  private static final double REACH = 2.5;

  private final LocalQuadratic model;
  private final double cell;
  private final double noise;
  private final List<Site> starts = new ArrayList<>();

  private NearbyMinimumProbe(LocalQuadratic model, double cell, double noise) {
    this.model = model;
    this.cell = cell;
    this.noise = noise;
  }

  /** The sites near a minimum, within some face, from which a descent may find another. */
  static List<Site> starts(LocalQuadratic model, PolytopeFace within, double cell, double noise) {
    NearbyMinimumProbe probe = new NearbyMinimumProbe(model, cell, noise);
    if (model.isFinite()) {
      probe.alongFace();
      for (PolytopeFace.Incidence side : model.face.cofacets) {
        if (model.creases.isEmpty() && within.holds(side.face())) {
          probe.offFace(side.face(), side.inward());
        }
      }
    }
    return probe.starts;
  }

  /** Looks along each eigenvector of the Hessian, to the side on which the cubic term falls. */
  private void alongFace() {
    for (int i = 0; i < model.basis.length; i++) {
      double[] axis = model.direction(model.spectrum().vectors[i]);
      double cubic = model.cubic(axis)[3];
      if (Math.abs(cubic) * cell * cell * cell > noise) {
        double back = Math.max(0, model.spectrum().values[i]) / 2 / Math.abs(cubic);
        offer(model.face, Vectors.scale(-Math.signum(cubic), axis), back);
      }
    }
  }

  /** Looks along a ray into a larger face, if the quadratic or the cubic term falls there. */
  private void offFace(PolytopeFace face, double[] inward) {
    double[] series = model.cubic(inward);
    double slope = Math.max(0, series[1]);
    double root = Math.sqrt(Math.max(0, series[2] * series[2] - 4 * slope * series[3]));
    if (series[2] * cell * cell < -noise) {
      // With no root the cubic has a trough instead, at about the same place.
      offer(face, inward, Math.min(slope / -series[2], 2 * slope / (root - series[2])));
    } else if (series[3] * cell * cell * cell < -noise) {
      offer(face, inward, (series[2] + root) / (-2 * series[3]));
    }
  }

  private void offer(PolytopeFace face, double[] direction, double back) {
    if (2 * back <= REACH * cell) {
      starts.add(model.moved(face, Vectors.scale(2 * back, direction)));
    }
  }
}
