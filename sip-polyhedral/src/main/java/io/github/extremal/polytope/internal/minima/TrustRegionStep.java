package io.github.extremal.polytope.internal.minima;

import io.github.extremal.internal.algebra.Vectors;

/**
 * A step down a quadratic. Along each axis of its Hessian it is Newton's, or as long as the trust
 * region allows, or nothing where the slope is only rounding.
 */
final class TrustRegionStep {

  final double[] direction;
  final double length;

  /** The fall that the quadratic predicts. */
  final double gain;

  /** Whether the trust region cut nothing short. */
  final boolean isNewton;

  TrustRegionStep(LocalQuadratic model, double radius, double noise) {
    double[] coordinates = new double[model.basis.length];
    double fall = 0;
    boolean free = true;
    for (int i = 0; i < coordinates.length; i++) {
      double curvature = model.spectrum().values[i];
      double slope = Vectors.dot(model.spectrum().vectors[i], model.gradient);
      boolean flat = Math.abs(curvature) * radius * radius <= noise;
      if (Math.abs(slope) > noise || (curvature < 0 && !flat)) {
        boolean inside = Math.abs(slope) < curvature * radius;
        double move = inside ? -slope / curvature : -Math.copySign(radius, slope);
        Vectors.addTo(coordinates, move, model.spectrum().vectors[i]);
        fall -= move * (slope + move * curvature / 2);
        free &= inside;
      }
    }
    direction = model.direction(coordinates);
    length = Vectors.norm(coordinates);
    gain = fall;
    isNewton = free;
  }
}
