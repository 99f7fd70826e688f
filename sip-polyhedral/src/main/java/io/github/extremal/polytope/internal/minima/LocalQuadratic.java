package io.github.extremal.polytope.internal.minima;

import io.github.extremal.internal.algebra.Spectrum;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A slack to second order about a site, on the site's face and on any creases through it. */
public final class LocalQuadratic {
  public final Site site;
  public final PolytopeFace face;
  public final Optional<Creases.Active> creases;

  /** Orthonormal directions that span the face, or the part of it that stays on the creases. */
  public final double[][] basis;

  final double[] gradient;
  public final double[][] hessian;

  /** The slack at the site. */
  final double value;

  private final MeshedColumns meshed;
  private final double[] weights;
  private @Nullable Spectrum spectrum;

  /** All derivatives at once; null where some are infinite, or come from a lambda. */
  private final double @Nullable [] paraboloid;

  public LocalQuadratic(MeshedColumns meshed, SlackFunction z, Site site) {
    this.meshed = meshed;
    this.site = site;
    this.weights = z.weights();
    face = meshed.lattice().faceOf(site);
    creases = meshed.creases().at(site);
    basis = creases.isPresent() ? creases.get().tangents() : face.basis;
    double[] all = meshed.paraboloid(site.at(), weights);
    value = all == null || Double.isNaN(all[0]) ? z.at(site) : all[0];
    paraboloid = all != null && isFinite(all) && creases.isEmpty() ? all : null;
    int n = basis.length;
    gradient = new double[n];
    hessian = new double[n][n];
    for (int i = 0; i < n; i++) {
      if (paraboloid != null) {
        gradient[i] = slope(paraboloid, basis[i]);
        hessian[i][i] = curvature(paraboloid, basis[i], basis[i]);
      } else {
        double[] series = onBranch(basis[i]);
        gradient[i] = series[1];
        hessian[i][i] = 2 * series[2];
      }
      for (int j = 0; j < i; j++) {
        hessian[i][j] = mixed(i, j);
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  /** The Hessian's eigenvalues and eigenvectors. Many points are left before these are needed. */
  public Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = new Spectrum(hessian);
    }
    return spectrum;
  }

  private static boolean isFinite(double[] paraboloid) {
    double sum = 0;
    for (int i = 1; i < paraboloid.length; i++) {
      sum += paraboloid[i];
    }
    return Double.isFinite(sum);
  }

  private static double slope(double[] paraboloid, double[] direction) {
    double sum = 0;
    for (int i = 0; i < direction.length; i++) {
      sum += paraboloid[1 + i] * direction[i];
    }
    return sum;
  }

  private static double curvature(double[] paraboloid, double[] a, double[] b) {
    int p = a.length;
    double sum = 0;
    for (int i = 0; i < p; i++) {
      for (int k = 0; k < p && a[i] != 0; k++) {
        sum += a[i] * paraboloid[1 + p + i * p + k] * b[k];
      }
    }
    return sum;
  }

  /** The Taylor coefficients up to order 2, on a path that bends so as to stay on the creases. */
  private double[] onBranch(double[] direction) {

    Columns branch = meshed.branchAt(site);
    double[] series = series(branch, direction, 2);
    if (creases.isPresent()) {
      series[2] += series(branch, creases.get().bend(direction), 1)[1];
    }
    return series;
  }

  private double[] series(Columns source, double[] direction, int order) {
    return Vectors.products(source.taylor(site.at(), direction, order), weights);
  }

  /** A mixed derivative along two vectors of the basis, given the curvatures along each. */
  private double mixed(int i, int j) {
    if (paraboloid != null) {
      return curvature(paraboloid, basis[i], basis[j]);
    }
    double both = 2 * onBranch(Vectors.combine(1, basis[i], 1, basis[j]))[2];
    return (both - hessian[i][i] - hessian[j][j]) / 2;
  }

  /** The slack's Taylor coefficients up to order 2 along a ray from the site. */
  double[] along(double[] direction) {
    return paraboloid != null && !meshed.creases().exist()
        ? new double[] {
          value, slope(paraboloid, direction), curvature(paraboloid, direction, direction) / 2
        }
        : series(meshed.columns(), direction, 2);
  }

  /** Its value at another site; NaN if it does not hold across creases, or is not known at once. */
  double predict(Site other) {
    if (paraboloid == null || meshed.creases().exist()) {
      return Double.NaN;
    }
    double[] series = along(Vectors.combine(1, other.at(), -1, site.at()));
    return series[0] + series[1] + series[2];
  }

  /** As {@link #along}, up to order 3. */
  double[] cubic(double[] direction) {
    return series(meshed.columns(), direction, 3);
  }

  /** Whether the slack has two derivatives here. */
  public boolean isFinite() {
    double sum = Vectors.dot(gradient, gradient);
    for (double[] row : hessian) {
      sum += Vectors.dot(row, row);
    }
    return Double.isFinite(sum);
  }

  /** The direction with these coordinates in the basis. */
  public double[] direction(double[] coordinates) {
    return Vectors.combination(coordinates, basis);
  }

  /** The site at the end of a step in a face, put back on the creases. */
  public Site moved(PolytopeFace within, double[] step) {
    return onCreases(meshed.lattice().moved(site, within, step));
  }

  /** A nearby site, put back on the creases through this one. */
  Site onCreases(Site nearby) {
    return creases.isPresent() ? creases.get().restore(nearby) : nearby;
  }
}
