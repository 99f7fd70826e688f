package io.github.extremal.polytope.internal.minima;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.internal.geometry.Face;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An active-set Newton method with a trust region. It goes downhill on a face until it comes to
 * rest or meets a smaller face. At rest it takes any way off the face that leads lower.
 */
public final class ActiveSetNewton {
  private static final int STEPS = 200;

  /** What is left after a Newton step this short is of the order of its square. */
  private static final double CONVERGED = 1e-8;

  /** A minimum this near a facet belongs on it, unless it is measurably lower. */
  private static final double BESIDE = 1e-6;

  /** Steps that gain nothing measurable go on only while each is this share of the last. */
  private static final double CONTRACTION = 0.9;

  /** A failed trial is followed by one this many times shorter. */
  private static final int RETREAT = 4;

  /** After a trial that fails badly, the next is up to this many times shorter. */
  private static final int ROUT = 64;

  /** A minimum below a survey's level is found to this share of its distance from it. */
  private static final double BELOW = 1e-6;

  /** One above the level matters only as a place to look around, and is found to this share. */
  private static final double ABOVE = 1e-3;

  /** A way off a face must promise this share of the rounding error. */
  private static final double WORTHWHILE = 1.0 / 16;

  private final MeshedColumns meshed;
  private final SlackFunction z;
  private final double noise;
  private final double cell;
  private final double level;
  private final @Nullable VisitedPoints trail;
  private Site site;
  private double value;
  private double radius;
  private double lastLength = Double.POSITIVE_INFINITY;
  private boolean mayLeave;
  private boolean joined;
  private LocalQuadratic model;

  /** Goes down from a site, at first by no more than a cell of the mesh there. */
  public ActiveSetNewton(MeshedColumns meshed, SlackFunction z, Site from, double cell) {
    this(meshed, z, from, cell, Double.NaN, null);
  }

  /**
   * A descent of a survey, which asks what lies below a level, and may stop on the trail of
   * another.
   */
  public ActiveSetNewton(
      MeshedColumns meshed,
      SlackFunction z,
      Site from,
      double cell,
      double level,
      @Nullable VisitedPoints trail) {
    this(meshed, z, from, cell, level, trail, true);
  }

  private ActiveSetNewton(
      MeshedColumns meshed,
      SlackFunction z,
      Site from,
      double cell,
      double level,
      @Nullable VisitedPoints trail,
      boolean mayLeave) {
    this.mayLeave = mayLeave;
    this.meshed = meshed;
    this.z = z;
    this.noise = z.noise();
    this.cell = cell;
    this.level = level;
    this.trail = trail;
    site = from;
    radius = cell / 2;
    model = new LocalQuadratic(meshed, z, site);
    accept(from, model.value);
    for (int step = 0; step < STEPS && (advance() || (!joined && restart())); step++) {
      model = model.site == site ? model : new LocalQuadratic(meshed, z, site);
    }
    if (trail != null) {
      trail.close();
    }
  }

  /** Goes down on a site's face and on the faces of that, but onto no larger one. */
  public static ActiveSetNewton confined(
      MeshedColumns meshed, SlackFunction z, Site from, double cell) {
    return new ActiveSetNewton(meshed, z, from, cell, Double.NaN, null, false);
  }

  /** Whether it stopped short of a minimum, on the way that an earlier descent took. */
  boolean hasJoined() {
    return joined;
  }

  public Site site() {
    return site;
  }

  public double value() {
    return value;
  }

  /** The slack about the minimum, or about a point that is next to it on the same face. */
  public LocalQuadratic model() {
    return model;
  }

  /** One step on the face. False once there is nothing more to gain on it. */
  private boolean advance() {
    while (model.basis.length > 0 && model.isFinite() && radius > Tolerances.EPSILON) {
      TrustRegionStep step = new TrustRegionStep(model, radius, noise);
      if (step.length == 0 || (step.gain <= noise && step.length > CONTRACTION * lastLength)) {
        return false;
      }
      Site trial = lowerOfEndAndCrease(model.moved(model.face, step.direction));
      if (trail != null && trail.isJoined(site, trial, value - step.gain / 2 + noise)) {
        joined = true;
        return false;
      }
      boolean landed = trial.part() != site.part();
      boolean last = step.isNewton && isLast(step) && !landed;
      LocalQuadratic there = last ? model : bent(new LocalQuadratic(meshed, z, trial), step);
      double reached = last ? z.at(trial) : there.value;
      double fall = value - reached;
      if (fall > 0 || (fall >= -noise && (step.gain <= noise || landed))) {
        radius = fall > step.gain / 2 ? Math.min(1, Math.max(radius, 2 * step.length)) : radius;
        lastLength = landed ? Double.POSITIVE_INFINITY : step.length;
        model = there;
        accept(last ? trial : there.site, reached);
        return !last;
      }
      if (step.gain <= noise) {
        return false;
      }
      double excess = Math.sqrt(1 - fall / step.gain);
      radius =
          Math.min(radius, step.length) / (excess > RETREAT ? Math.min(ROUT, excess) : RETREAT);
    }
    return false;
  }

  /** A straight step climbs the side of a curved valley. A short second one regains its floor. */
  private LocalQuadratic bent(LocalQuadratic end, TrustRegionStep step) {
    double hoped = value - step.gain / 2;
    if (end.value <= hoped || step.gain <= noise || end.basis.length < 2 || !end.isFinite()) {
      return end;
    }
    TrustRegionStep back = new TrustRegionStep(end, step.length / RETREAT, noise);
    if (!(end.value - back.gain < (hoped + end.value) / 2)) {
      return end;
    }
    LocalQuadratic floor = new LocalQuadratic(meshed, z, end.moved(end.face, back.direction));
    return floor.value < end.value ? floor : end;
  }

  /** Whether what the next Newton step could gain would not matter, or be only rounding. */
  private boolean isLast(TrustRegionStep step) {
    double rate = step.length / lastLength;
    double height = value - level;
    return (step.length <= CONVERGED && step.gain <= noise)
        || Math.max(step.gain, noise) <= (height > 0 ? ABOVE * height : -BELOW * height)
        || (rate > 0
            && rate < Math.sqrt(BESIDE)
            && step.length * rate * rate <= Tolerances.ROUNDING);
  }

  private Site lowerOfEndAndCrease(Site end) {
    Optional<Site> crossing = meshed.creases().crossing(site, end, model.fold);
    if (crossing.isEmpty()) {
      return end;
    }
    Site crease =
        model.fold.isPresent() ? model.fold.get().restore(crossing.get()) : crossing.get();
    return z.at(crease) <= z.at(end) + noise ? crease : end;
  }

  private void accept(Site next, double reached) {
    site = next;
    value = reached;
    if (trail != null) {
      trail.add(site, value);
    }
  }

  /** Moves to another face, if the site is not yet a minimum or belongs on a smaller one. */
  private boolean restart() {
    boolean moved = (mayLeave && (leaveKink() || leaveFace())) || settleOnFacet();
    radius = cell / 2;
    lastLength = Double.POSITIVE_INFINITY;
    return moved;
  }

  /** Where derivatives say nothing, tries both ways across each crease, or along each axis. */
  private boolean leaveKink() {
    if (model.fold.isEmpty() && model.isFinite()) {
      return false;
    }
    for (double[] across :
        model.isFinite() ? model.fold.get().crossings() : List.of(model.face.basis)) {
      for (int sign = -1; sign <= 1; sign += 2) {
        if (probe(model.face, Vectors.scale(sign, across), cell / RETREAT, false)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean leaveFace() {
    for (Face.Border border : model.face.above) {
      boolean folded = model.fold.isPresent();
      double[] way = folded ? model.fold.get().follow(border.inward) : border.inward;
      double[] series = model.along(way, 2);
      double length = cell / RETREAT;
      if (!folded && Double.isFinite(series[1] + series[2])) {
        length = series[2] > 0 ? Math.min(length, -series[1] / (2 * series[2])) : length;
        double gain = -length * (series[1] + length * series[2]);
        if (series[1] > TrustRegionStep.slopeNoise(noise)
            || length <= 0
            || gain <= WORTHWHILE * noise) {
          continue;
        }
      }
      if (probe(border.face, way, length, folded)) {
        return true;
      }
    }
    return false;
  }

  /** Takes the first of ever shorter steps along a ray that leads measurably lower. */
  private boolean probe(Face face, double[] direction, double first, boolean onCreases) {
    for (double length = first; length > Tolerances.ROUNDING; length /= RETREAT * RETREAT) {
      Site trial = meshed.lattice().moved(site, face, Vectors.scale(length, direction));
      trial = onCreases ? model.fold.orElseThrow().restore(trial) : trial;
      if (z.at(trial) < value - WORTHWHILE * noise) {
        accept(trial, z.at(trial));
        return true;
      }
    }
    return false;
  }

  private boolean settleOnFacet() {
    if (model.face.dimension() == 0) {
      return false;
    }
    Face.Border border = model.face.nearest(site.at());
    if (border.gap(site.at()) > BESIDE) {
      return false;
    }
    Site onFacet =
        meshed.lattice().site(site.columns(), border.facet, border.facet.project(site.at()));
    if (!(z.at(onFacet) <= value + noise / 2)) {
      return false;
    }
    accept(onFacet, z.at(onFacet));
    mayLeave = false;
    return true;
  }
}
