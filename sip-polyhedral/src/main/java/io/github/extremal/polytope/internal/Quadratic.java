package io.github.extremal.polytope.internal;

import io.github.extremal.internal.Vectors;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Curve;
import io.github.extremal.sip.internal.search.Site;
import java.util.Arrays;
import java.util.Optional;

/** A slack to second order about a site, on the site's face and on any creases through it. */
final class Quadratic {
  final Site site;
  final Face face;
  final Optional<Creases.Fold> fold;

  /** Orthonormal directions that span the face, or the part of it that stays on the creases. */
  final double[][] basis;

  final double[] gradient;
  final double[][] hessian;

  /** The Hessian's. */
  final Spectrum spectrum;

  /** The columns' Taylor series along each vector of the basis. */
  final double[][][] series;

  private final Terrain terrain;
  private final Tape branch;
  private final double[] weights;

  Quadratic(Terrain terrain, Curve z, Site site) {
    this.terrain = terrain;
    this.site = site;
    this.weights = z.weights();
    face = terrain.lattice().faceOf(site);
    fold = terrain.creases().at(site);
    branch = terrain.tape().branchAt(site.at());
    basis = fold.isPresent() ? fold.get().tangents() : face.basis;
    int n = basis.length;
    gradient = new double[n];
    hessian = new double[n][n];
    series = new double[n][][];
    for (int i = 0; i < n; i++) {
      series[i] = branch.taylor(site.at(), basis[i], 2);
      gradient[i] = combine(weights, series[i][1]);
      hessian[i][i] = curvature(basis[i], series[i]);
      for (int j = 0; j < i; j++) {
        hessian[i][j] = mixed(basis[i], hessian[i][i], j);
        hessian[j][i] = hessian[i][j];
      }
    }
    spectrum = new Spectrum(hessian);
  }

  /** A weighted sum that leaves out the columns of weight zero, which may be infinite. */
  static double combine(double[] weights, double[] values) {
    double sum = Vectors.dot(weights, values);
    if (Double.isNaN(sum)) {
      sum = 0;
      for (int j = 0; j < weights.length; j++) {
        sum += weights[j] == 0 ? 0 : weights[j] * values[j];
      }
    }
    return sum;
  }

  private double curvature(double[] direction, double[][] along) {
    double half = combine(weights, along[2]);
    if (fold.isPresent()) {
      half += combine(weights, branch.taylor(site.at(), fold.get().bend(direction), 1)[1]);
    }
    return 2 * half;
  }

  /** The mixed derivative along a direction of known curvature and a vector of the basis. */
  double mixed(double[] direction, double curvature, int index) {
    double[] sum = Vectors.combine(1, direction, 1, basis[index]);
    double both = curvature(sum, branch.taylor(site.at(), sum, 2));
    return (both - curvature - hessian[index][index]) / 2;
  }

  /** The slack's Taylor coefficients along a ray from the site. */
  double[] along(double[] direction, int order) {
    double[][] columns = terrain.tape().taylor(site.at(), direction, order);
    double[] coefficients = new double[order + 1];
    Arrays.setAll(coefficients, k -> combine(weights, columns[k]));
    return coefficients;
  }

  /** Whether the slack has two derivatives here. */
  boolean isFinite() {
    return Double.isFinite(Vectors.norm(gradient) + Vectors.norm(spectrum.values));
  }

  /** The direction with these coordinates in the basis. */
  double[] direction(double[] coordinates) {
    return basis.length == 0
        ? new double[site.at().length]
        : Vectors.combination(coordinates, basis);
  }

  /** The site at the end of a step in a face, put back on the creases. */
  Site moved(Face within, double[] step) {
    Site end = terrain.lattice().moved(site, within, step);
    return fold.isPresent() ? fold.get().restore(end) : end;
  }
}
