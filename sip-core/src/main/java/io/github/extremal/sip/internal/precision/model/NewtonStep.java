package io.github.extremal.sip.internal.precision.model;

import io.github.extremal.internal.algebra.Spectrum;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallElimination;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.series.BallSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The least point t of a quadratic model, subject to the linear parts of some series, the faces,
 * not being negative. It is a primal active-set method in plain floating point, for a few
 * variables. Nothing that is proved depends on its being right.
 */
public final class NewtonStep {
  /** A face this near, beside its slope, is one that the point lies on. */
  private static final double ON_FACE = 0x1p-20;

  /** How much more curvature is put across such a face than the model has. */
  private static final double ACROSS_FACE = 0x1p10;

  /** The least curvature that is added to a model which is not convex, beside its size. */
  private static final double LEAST_SHIFT = 0x1p-40;

  private final int dimension;
  private final Ball[] gradient;
  private final Ball[][] hessian;
  private final List<BallSeries> faces;
  private final List<Integer> active = new ArrayList<>();
  private final Ball[] step;
  private final Ball[] multipliers;
  private final int bits;
  private final Work work;

  /** Takes the step for a function's series, made convex if need be. */
  public NewtonStep(BallSeries model, List<BallSeries> faces, Work work) {
    this.work = work;
    this.faces = faces;
    dimension = model.basis().dimension();
    bits = faces.stream().mapToInt(face -> face.value().bits()).max().orElse(Ball.FEWEST_BITS);
    gradient = new Ball[dimension];
    hessian = new Ball[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      gradient[i] = model.term(1 + i).middle();
      for (int j = 0; j < dimension; j++) {
        Ball term = model.term(model.basis().quadratic(i, j)).middle();
        hessian[i][j] = term.scalb(i == j ? 1 : 0).withBits(bits).middle();
      }
    }
    step = BallVector.zeros(dimension);
    multipliers = BallVector.zeros(faces.size());
    makeConvex();
    // Each face comes and goes a few times at most, unless rounding makes the method cycle.
    for (int left = 4 * (dimension + 2); left > 0 && !advance(); ) {
      left--;
    }
  }

  /** The place to which the step leads. */
  public Ball[] from(Ball[] place, Ball[] steps) {
    Ball[] next = new Ball[dimension];
    Arrays.setAll(next, i -> place[i].middle().lessProduct(step[i], steps[i].negate()));
    return next;
  }

  /** The Lagrange multiplier of a face, which is not negative. */
  public Ball multiplier(int face) {
    return multipliers[face].signum() > 0 ? multipliers[face] : Ball.ZERO;
  }

  /** The largest entry of the step. */
  double length() {
    return Arrays.stream(step).mapToDouble(t -> Math.abs(t.value())).max().orElse(0);
  }

  /** How much the model's linear part falls along the step. */
  double gain() {
    Ball gain = Ball.ZERO;
    for (int i = 0; i < dimension; i++) {
      gain = gain.lessProduct(gradient[i], step[i]);
    }
    return gain.value();
  }

  /** How much the whole model falls along the step. */
  double fall() {
    double fall = gain();
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        fall -= hessian[i][j].value() * step[i].value() * step[j].value() / 2;
      }
    }
    return fall;
  }

  /** Adds curvature across the faces at hand, which changes no step along them, then everywhere. */
  private void makeConvex() {
    if (isConvex()) {
      return;
    }
    double size = 0;
    for (Ball[] row : hessian) {
      size += Arrays.stream(row).mapToDouble(entry -> Math.abs(entry.value())).sum();
    }
    for (BallSeries face : faces) {
      double square = 0;
      for (int i = 0; i < dimension; i++) {
        square += Math.pow(face.term(1 + i).value(), 2);
      }
      if (dimension > 1 && Math.abs(face.value().value()) < ON_FACE * Math.sqrt(square)) {
        addCurvature(face, Ball.of(-ACROSS_FACE * size / square).middle());
      }
    }
    size += Arrays.stream(gradient).mapToDouble(entry -> Math.abs(entry.value())).sum();
    double least = Math.max(Double.MIN_NORMAL, size == 0 ? 1 : LEAST_SHIFT * size);
    double shift = isConvex() ? 0 : Math.max(least, -2 * leastEigenvalue(i -> 1));
    for (int i = 0; i < dimension; i++) {
      hessian[i][i] = hessian[i][i].plus(2 * shift).middle();
    }
  }

  private void addCurvature(BallSeries face, Ball negatedAmount) {
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        hessian[i][j] =
            hessian[i][j].lessProduct(negatedAmount, face.term(1 + i).times(face.term(1 + j)));
      }
    }
  }

  /** Whether the Hessian is positive definite, judged in the units in which its diagonal is 1. */
  private boolean isConvex() {
    return leastEigenvalue(i -> Math.sqrt(hessian[i][i].value())) > LEAST_SHIFT;
  }

  private double leastEigenvalue(IntToDoubleFunction unit) {
    double[][] scaled = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        scaled[i][j] = hessian[i][j].value() / unit.applyAsDouble(i) / unit.applyAsDouble(j);
      }
    }
    return Arrays.stream(new Spectrum(scaled).values).min().orElseThrow();
  }

  /** Moves towards the least point on the active faces, and says whether that was the last move. */
  private boolean advance() {
    Optional<Ball[]> solved = leastOnActiveFaces();
    if (solved.isEmpty()) {
      return true; // The newest face depends on the others, as it can from an infeasible start.
    }
    Ball[] target = solved.get();
    int blocking = -1;
    Ball share = Ball.ONE;
    for (int f = 0; f < faces.size(); f++) {
      Ball there = slack(f, target);
      if (there.signum() < 0 && !active.contains(f)) {
        Ball here = slack(f, step);
        Ball reach = here.signum() <= 0 ? Ball.ZERO : here.over(here.minus(there));
        if (blocking < 0 || reach.compareMiddles(share) < 0) {
          blocking = f;
          share = reach;
        }
      }
    }
    if (blocking >= 0) {
      for (int i = 0; i < dimension; i++) {
        step[i] = step[i].lessProduct(share, step[i].minus(target[i]));
      }
      active.add(blocking);
      return false;
    }
    System.arraycopy(target, 0, step, 0, dimension);
    Arrays.fill(multipliers, Ball.ZERO);
    int leaving = -1;
    for (int k = 0; k < active.size(); k++) {
      multipliers[active.get(k)] = target[dimension + k];
      leaving = target[dimension + k].signum() < 0 ? k : leaving;
    }
    if (leaving >= 0) {
      active.remove(leaving);
    }
    return leaving < 0;
  }

  private Ball slack(int face, Ball[] t) {
    Ball slack = faces.get(face).value().middle();
    for (int i = 0; i < dimension; i++) {
      slack = slack.lessProduct(faces.get(face).term(1 + i).negate(), t[i]);
    }
    return slack;
  }

  /** The step and then the multipliers, from the conditions of Karush, Kuhn and Tucker. */
  private Optional<Ball[]> leastOnActiveFaces() {
    // The faces' equations come first: they fix what they can, whatever the scale of the model.
    int held = active.size();
    int size = held + dimension;
    Ball[][] columns = new Ball[size][];
    Arrays.setAll(columns, j -> BallVector.zeros(size));
    Ball[] right = new Ball[size];
    for (int i = 0; i < dimension; i++) {
      System.arraycopy(hessian[i], 0, columns[i], held, dimension);
      right[held + i] = gradient[i].negate();
      for (int f = 0; f < held; f++) {
        BallSeries face = faces.get(active.get(f));
        columns[i][f] = face.term(1 + i).withBits(bits).middle();
        columns[dimension + f][held + i] = columns[i][f].negate();
        right[f] = face.value().middle().negate();
      }
    }
    List<BallVector> vectors = Arrays.stream(columns).map(BallVector::of).toList();
    BallElimination factors = new BallElimination(vectors, size, j -> 1, false, work);
    return factors.isRegular() ? factors.weights(right) : Optional.empty();
  }
}
