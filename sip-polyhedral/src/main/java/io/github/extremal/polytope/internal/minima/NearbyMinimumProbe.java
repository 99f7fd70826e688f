package io.github.extremal.polytope.internal.minima;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.Face;
import io.github.extremal.sip.internal.search.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for a second dip so near a minimum that no mesh would part them. Purification makes these:
 * as a contact flattens, a dip opens beside it. If a Taylor polynomial along a ray comes back to
 * the minimum's value at t, a dip that deep lies near 2t, beyond the ridge between them.
 */
final class NearbyMinimumProbe {
  /** Within this many cells the mesh cannot be trusted to show a second dip. */
  private static final double REACH = 2.5;

  /** Nearer than this share of a cell, a start would tell nothing from the minimum itself. */
  private static final double NEAREST = 0x1p-12;

  private final LocalQuadratic model;
  private final double cell;
  private final double noise;
  private final List<Site> starts = new ArrayList<>();

  private NearbyMinimumProbe(LocalQuadratic model, double cell, double noise) {
    this.model = model;
    this.cell = cell;
    this.noise = noise;
  }

  /** The sites near a minimum from which a descent may find another. */
  static List<Site> starts(LocalQuadratic model, double cell, double noise) {
    NearbyMinimumProbe lookout = new NearbyMinimumProbe(model, cell, noise);
    if (model.isFinite()) {
      lookout.alongFace();
      model.face.above.forEach(lookout::offFace);
    }
    return lookout.starts;
  }

  private void alongFace() {
    for (int i = 0; i < model.basis.length; i++) {
      double[] axis = model.direction(model.spectrum.vectors[i]);
      double cubic = model.along(axis, 3)[3];
      if (Math.abs(cubic) * cell * cell * cell > noise) {
        double back = Math.max(0, model.spectrum.values[i]) / 2 / Math.abs(cubic);
        offer(model.face, Vectors.scale(-Math.signum(cubic), axis), back);
      }
    }
  }

  /** Follows the floor of the valley that leaves the face, which need not leave at right angles. */
  private void offFace(Face.Border border) {
    if (model.fold.isPresent()) {
      return;
    }
    double[] series = model.along(border.inward, 3);
    double bending = Math.abs(series[2]) + Vectors.maxAbs(model.spectrum.values);
    double[] floor = border.inward;
    if (model.basis.length > 0 && series[1] < REACH * cell * bending) {
      floor = Vectors.combine(1, floor, 1, drift(border.inward, 2 * series[2]));
      series = model.along(floor, 3);
    }
    double slope = Math.max(0, series[1]);
    double discriminant = series[2] * series[2] - 4 * slope * series[3];
    double root = Math.sqrt(Math.max(0, discriminant));
    if (series[2] * cell * cell < -noise) {
      // With no root the cubic has a trough instead, at about the same place.
      offer(border.face, floor, Math.min(slope / -series[2], 2 * slope / (root - series[2])));
    } else if (series[3] * cell * cell * cell < -noise) {
      offer(border.face, floor, (series[2] + root) / (-2 * series[3]));
    }
  }

  /** How the minimum on the face moves, for each unit of a move off the face. */
  private double[] drift(double[] inward, double curvature) {
    double[] coupling = new double[model.basis.length];
    for (int i = 0; i < coupling.length; i++) {
      coupling[i] = model.mixed(inward, curvature, i);
    }
    double[] drift = new double[coupling.length];
    for (int i = 0; i < drift.length; i++) {
      double[] axis = model.spectrum.vectors[i];
      if (model.spectrum.values[i] * cell * cell > noise) {
        Vectors.addTo(drift, -Vectors.dot(axis, coupling) / model.spectrum.values[i], axis);
      }
    }
    return model.direction(drift);
  }

  private void offer(Face face, double[] direction, double back) {
    if (2 * back <= REACH * cell) {
      starts.add(model.moved(face, Vectors.scale(Math.max(2 * back, NEAREST * cell), direction)));
    }
  }
}
