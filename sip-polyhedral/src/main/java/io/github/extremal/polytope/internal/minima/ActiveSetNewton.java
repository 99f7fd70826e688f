package io.github.extremal.polytope.internal.minima;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.PolytopeFace;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.List;
import java.util.Optional;

/**
 * Descends to a local minimum by an active-set Newton method with a trust region. It goes downhill
 * on a face until it comes to rest or meets a smaller face. At rest it takes any way off the face,
 * or off a crease, that leads lower.
 */
public final class ActiveSetNewton {
  /** Convergence is only linear at a flat minimum, where it reaches rounding within this count. */
  private static final int STEPS = 200;

  /**
   * Steps still place a minimum better after they have ceased to lower its value measurably. They
   * go on while each is at most this share of the last.
   */
  private static final double CONTRACTION = 0.9;

  /** A failed trial is followed by one this many times shorter. */
  private static final int SHRINK = 4;

  /** A minimum is found to this share of its distance from the level that was asked for. */
  private static final double ACCURACY = 1e-6;

  private final MeshedColumns meshed;
  private final SlackFunction z;
  private final double noise;
  private final double cell;
  private final PolytopeFace within;

  /** Infinite if the minimum is wanted as exactly as rounding allows. */
  private final double level;

  private final VisitedPoints visited;
  private Site site;
  private double value;
  private double radius;
  private double lastLength = Double.POSITIVE_INFINITY;
  private boolean joined;
  private LocalQuadratic model;

  /**
   * Descends within a face. It is only as exact as is needed to tell what lies below the level, and
   * stops if it meets the path of an earlier descent.
   */
  ActiveSetNewton(
      MeshedColumns meshed,
      SlackFunction z,
      Site from,
      double cell,
      PolytopeFace within,
      double level,
      VisitedPoints visited) {
    this.meshed = meshed;
    this.z = z;
    this.noise = z.noise();
    this.cell = cell;
    this.within = within;
    this.level = level;
    this.visited = visited;
    site = from;
    radius = cell / 2;
    model = new LocalQuadratic(meshed, z, site);
    accept(from, model.value);
    for (int step = 0; step < STEPS && (advance() || (!joined && leave())); step++) {
      model = model.site == site ? model : new LocalQuadratic(meshed, z, site);
    }
    visited.endDescent();
  }

  /** The minimum downhill from a site. The first step is shorter than the given cell of a mesh. */
  public static Site descend(MeshedColumns meshed, SlackFunction z, Site from, double cell) {
    return descendWithin(meshed.lattice().whole(), meshed, z, from, cell);
  }

  /** The same, without leaving a face. */
  public static Site descendWithin(
      PolytopeFace face, MeshedColumns meshed, SlackFunction z, Site from, double cell) {
    VisitedPoints none = new VisitedPoints(meshed.metric(), List.of());
    return new ActiveSetNewton(meshed, z, from, cell, face, Double.POSITIVE_INFINITY, none).site;
  }

  /** Whether it stopped short of a minimum, on the path of an earlier descent. */
  boolean hasJoined() {
    return joined;
  }

  Site site() {
    return site;
  }

  double value() {
    return value;
  }

  /** The slack about the minimum, or about a point that is next to it on the same face. */
  LocalQuadratic model() {
    return model;
  }

  /** One step on the face. False once there is nothing more to gain on it. */
  private boolean advance() {
    if (model.basis.length > 0 && visited.isInOneBowl(model, 2 * cell)) {
      joined = true;
      return false;
    }
    while (model.basis.length > 0 && model.isFinite() && radius > Tolerances.EPSILON) {
      TrustRegionStep step = new TrustRegionStep(model, radius, noise);
      if (step.length == 0 || (step.gain <= noise && step.length > CONTRACTION * lastLength)) {
        return false;
      }
      Site trial = lowerOfEndAndCrease(model.moved(model.face, step.direction));
      if (visited.isPassed(site, trial, value - step.gain / 2 + noise)) {
        joined = true;
        return false;
      }
      boolean landed = trial.part() != site.part();
      if (step.isNewton && !landed && isLast(step) && z.at(trial) <= value + noise) {
        accept(trial, z.at(trial));
        return false;
      }
      LocalQuadratic there = corrected(new LocalQuadratic(meshed, z, trial), step);
      double fall = value - there.value;
      if (fall > 0 || (fall >= -noise && (step.gain <= noise || landed))) {
        radius = fall > step.gain / 2 ? Math.min(1, Math.max(radius, 2 * step.length)) : radius;
        lastLength = landed ? Double.POSITIVE_INFINITY : step.length;
        model = there;
        accept(there.site, there.value);
        return true;
      }
      if (step.gain <= noise) {
        return false;
      }
      radius = Math.min(radius, step.length) / SHRINK;
    }
    return false;
  }

  /**
   * A second-order correction. A straight step climbs the side of a curved valley, and a short
   * second one regains its floor.
   */
  private LocalQuadratic corrected(LocalQuadratic end, TrustRegionStep step) {
    double hoped = value - step.gain / 2;
    if (end.value <= hoped || step.gain <= noise || end.basis.length < 2 || !end.isFinite()) {
      return end;
    }
    TrustRegionStep back = new TrustRegionStep(end, step.length / SHRINK, noise);
    if (!(end.value - back.gain < (hoped + end.value) / 2)) {
      return end;
    }
    LocalQuadratic floor = new LocalQuadratic(meshed, z, end.moved(end.face, back.direction));
    return floor.value < end.value ? floor : end;
  }

  /** Whether what the next Newton step could gain would not matter. */
  private boolean isLast(TrustRegionStep step) {

    return Double.isFinite(level)
        && Math.max(step.gain, noise) <= ACCURACY * Math.abs(value - level);
  }

  private Site lowerOfEndAndCrease(Site end) {
    Optional<Site> crossing = meshed.creases().crossing(site, end, model.creases);
    if (crossing.isEmpty()) {
      return end;
    }
    Site crease = model.onCreases(crossing.get());
    return z.at(crease) <= z.at(end) + noise ? crease : end;
  }

  private void accept(Site next, double reached) {
    site = next;
    value = reached;
    visited.add(site, value);
  }

  /** Moves off a crease or off the face, if that leads lower. */
  private boolean leave() {
    radius = cell / 2;
    lastLength = Double.POSITIVE_INFINITY;
    return leaveKink() || leaveFace();
  }

  /** Where derivatives say nothing, tries both ways across each crease, or along each axis. */
  private boolean leaveKink() {
    if (model.creases.isEmpty() && model.isFinite()) {
      return false;
    }
    for (double[] across :
        model.isFinite() ? model.creases.get().crossings() : List.of(model.face.basis)) {
      for (int sign = -1; sign <= 1; sign += 2) {
        if (backtrack(model.face, Vectors.scale(sign, across), cell / SHRINK, false)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean leaveFace() {
    for (PolytopeFace.Incidence side : model.face.cofacets) {
      if (!within.holds(side.face())) {
        continue;
      }
      boolean onCreases = model.creases.isPresent();
      double[] way = onCreases ? model.creases.get().follow(side.inward()) : side.inward();
      double[] series = model.along(way);
      double length = cell / SHRINK;
      if (!onCreases && Double.isFinite(series[1] + series[2])) {
        length = series[2] > 0 ? Math.min(length, -series[1] / (2 * series[2])) : length;
        double gain = -length * (series[1] + length * series[2]);
        if (series[1] > noise || length <= 0 || gain <= noise) {
          continue;
        }
      }
      if (backtrack(side.face(), way, length, onCreases)) {
        return true;
      }
    }
    return false;
  }

  /** Takes the first of ever shorter steps along a ray that leads measurably lower. */
  private boolean backtrack(
      PolytopeFace face, double[] direction, double first, boolean onCreases) {
    for (double length = first; length > Tolerances.ROUNDING; length /= SHRINK * SHRINK) {
      Site trial = meshed.lattice().moved(site, face, Vectors.scale(length, direction));
      trial = onCreases ? model.onCreases(trial) : trial;
      if (z.at(trial) < value - noise) {
        accept(trial, z.at(trial));
        return true;
      }
    }
    return false;
  }
}
