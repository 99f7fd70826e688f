package io.github.extremal.internal.algebra;

import io.github.extremal.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * The point of a polyhedron that is nearest to a target, by the dual active set method of Goldfarb
 * and Idnani (1983). It starts at the target and takes in one violated face at a time, so it can go
 * on from its last answer when faces are added. A quadratic programme becomes this problem in the
 * coordinates in which its Hessian is the identity.
 *
 * @param <T> what the caller knows a face by
 */
public final class NearestPoint<T> {
  /** A unit normal this close to the span of the active ones depends on them. */
  private static final double DEPENDENT = 64 * Tolerances.EPSILON;

  /**
   * Rounding could make a solve cycle, so it gives up after this many pivots for each dimension.
   */
  private static final int PIVOTS = 100;

  /** So many violated faces are priced at least. Half the dimension costs less than a pivot. */
  private static final int PRICED = 32;

  /** The half-space normal.u + clearance >= 0, or its boundary if the face is an equation. */
  public static final class Face<T> {
    private final T label;
    private final double[] normal;
    private double clearance;
    private double noise;
    private double weight;
    private double lastDistance;
    private boolean active;

    /** A face through the origin. Its normal has length 1. */
    public Face(T label, double[] normal) {
      this.label = label;
      this.normal = normal;
    }

    public T label() {
      return label;
    }

    /** Moves the face. A violation of no more than the noise will be left alone. */
    public void place(double newClearance, double newNoise) {
      clearance = newClearance;
      noise = newNoise;
    }

    /** Its multiplier: the answer is the target plus the weighted normals of the active faces. */
    public double weight() {
      return active ? weight : 0;
    }
  }

  private final RowSpace span;
  private final List<Face<T>> faces = new ArrayList<>();
  private final List<Face<T>> active;
  private final int equations;
  private Map<Face<T>, Double> conflict = Map.of();
  private double[] point;
  private int pivots;

  /** The affine set of some equations, which must be independent. */
  public NearestPoint(int dimension, List<Face<T>> equations) {
    this.span = new RowSpace(dimension);
    this.point = new double[dimension];
    this.active = new ArrayList<>(equations);
    this.equations = equations.size();
    for (Face<T> equation : equations) {
      span.add(equation.normal, 0);
      equation.active = true;
    }
  }

  /** Adds an inequality. */
  public void add(Face<T> face) {
    faces.add(face);
  }

  /** The inequalities. */
  public List<Face<T>> faces() {
    return Collections.unmodifiableList(faces);
  }

  /** The equations, then the inequalities that hold the last answer. */
  public List<Face<T>> active() {
    return Collections.unmodifiableList(active);
  }

  /** The factorisation of the active faces' normals, in their order. Not to be changed. */
  public RowSpace span() {
    return span;
  }

  /** How many faces the last solve took in. */
  public int pivots() {
    return pivots;
  }

  /**
   * If the last solve met a face that contradicts the active ones, weights with which their normals
   * cancel. It left that face out and went on. Empty if there was none.
   */
  public Map<Face<T>, Double> conflict() {
    return conflict;
  }

  /** How far inside a face the last answer is. */
  public double distance(Face<T> face) {
    return face.clearance + Vectors.dot(face.normal, point);
  }

  /** Forgets the inequalities that are not active, and from which the last answer is this far. */
  public void forgetBeyond(double distance) {
    faces.removeIf(face -> !face.active && distance(face) > distance);
  }

  /**
   * The point nearest to length * direction.
   *
   * @param direction a vector of length 1 or 0
   * @param stop asked before each pivot; if it says true, the answer may violate some faces
   */
  public double[] solve(double[] direction, double length, BooleanSupplier stop) {
    pivots = 0;
    conflict = Map.of();
    int most = PIVOTS * (direction.length + 1);
    restart(direction, length);
    for (List<Face<T>> violated = violated(faces);
        !violated.isEmpty();
        violated = violated(faces)) {
      int before = pivots;
      // Only the worst of these faces are priced until none of them is violated.
      int priced = Math.max(PRICED, direction.length / 2);
      if (violated.size() > priced) {
        violated.sort((a, b) -> Double.compare(a.lastDistance, b.lastDistance));
        violated = violated.subList(0, priced);
      }
      for (; !violated.isEmpty(); violated = violated(violated)) {
        if (pivots > most || stop.getAsBoolean()) {
          return point.clone();
        }
        enter(violated.get(0));
      }
      restart(direction, length);
      if (pivots == before) {
        break;
      }
    }
    return point.clone();
  }

  /** Computes the point and the weights afresh, and releases faces whose weights are negative. */
  private void restart(double[] direction, double length) {
    double[] pull = span.rotate(direction);
    while (true) {
      double[] values = new double[active.size()];
      Arrays.setAll(values, k -> -active.get(k).clearance);
      double[] onto = span.solveRotated(values);
      double[] weights = span.weights(Vectors.combine(1, onto, -length, pull));
      int worst = -1;
      double least = -Tolerances.ROUNDING * Vectors.maxAbs(weights);
      for (int k = 0; k < weights.length; k++) {
        active.get(k).weight = k < equations ? weights[k] : Math.max(0, weights[k]);
        if (k >= equations && weights[k] < least) {
          least = weights[k];
          worst = k;
        }
      }
      if (worst < 0) {
        // A long target would magnify what rounding leaves of the direction outside the span.
        double free = span.distance(pull) <= Tolerances.ROUNDING ? 0 : length;
        point = Vectors.combine(1, span.rowPart(onto), free, span.nullPart(pull));
        return;
      }
      release(worst, pull);
    }
  }

  /** The violated ones among some faces, the worst first. */
  private List<Face<T>> violated(List<Face<T>> candidates) {
    List<Face<T>> violated = new ArrayList<>(candidates.size());
    double noise = 2 * Tolerances.EPSILON * Vectors.norm(point);
    double least = 0;
    for (Face<T> face : candidates) {
      double distance = face.active ? 0 : distance(face);
      if (distance < -(face.noise + noise)) {
        face.lastDistance = distance;
        violated.add(face);
        if (distance < least) {
          least = distance;
          Collections.swap(violated, 0, violated.size() - 1);
        }
      }
    }
    return violated;
  }

  /**
   * Raises a violated face's weight until it is met. Faces whose weights reach zero are released.
   */
  private void enter(Face<T> face) {
    double[] rotated = span.rotate(face.normal);
    face.weight = 0;
    while (true) {
      double[] rates = span.weights(rotated);
      double free = span.distance(rotated);
      double full = free > DEPENDENT ? -distance(face) / (free * free) : Double.POSITIVE_INFINITY;
      double step = full;
      int leaving = -1;
      double negligible = DEPENDENT * Vectors.maxAbs(rates);
      for (int k = equations; k < rates.length; k++) {
        if (rates[k] > negligible && active.get(k).weight < step * rates[k]) {
          step = active.get(k).weight / rates[k];
          leaving = k;
        }
      }
      if (Double.isInfinite(step)) {
        leaveOut(face, rates);
        return;
      }
      if (Double.isFinite(full)) {
        Vectors.addTo(point, step, span.nullPart(rotated));
      }
      for (int k = 0; k < rates.length; k++) {
        double weight = active.get(k).weight - step * rates[k];
        active.get(k).weight = k < equations ? weight : Math.max(0, weight);
      }
      face.weight += step;
      if (leaving < 0) {
        face.active = span.addRotated(rotated, DEPENDENT);
        active.add(face);
        pivots++;
        return;
      }
      release(leaving, rotated);
    }
  }

  private void leaveOut(Face<T> face, double[] rates) {
    face.noise = Double.POSITIVE_INFINITY;
    conflict = new LinkedHashMap<>(Map.of(face, 1.0));
    for (int k = 0; k < rates.length; k++) {
      conflict.put(active.get(k), -rates[k]);
    }
  }

  private void release(int k, double[] follower) {
    active.remove(k).active = false;
    span.remove(k, follower);
  }
}
