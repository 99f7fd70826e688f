package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A program's equations and some further independent rows, factorised in the frame. */
public final class ActiveRows<Z> {
  private final SlackProgram<Z> program;
  private final RowSpace space;
  private final List<Cut<Z>> cuts = new ArrayList<>();

  /** Each cut's place in the space, which may hold other directions too. */
  private final int[] places;

  /** The equations alone. */
  public ActiveRows(SlackProgram<Z> program) {
    this.program = program;
    this.space = new RowSpace(program.frame().dimension());
    this.places = new int[program.frame().dimension()];
    program.equations().forEach(cut -> add(cut, 0));
  }

  /** Adds a row, unless it lies within this distance of the others. */
  public boolean add(Cut<Z> cut, double tolerance) {
    if (space.nullity() == 0 || !space.add(cut.normal(), tolerance)) {
      return false;
    }
    places[cuts.size()] = space.rank() - 1;
    return cuts.add(cut);
  }

  public RowSpace space() {
    return space;
  }

  /** The rows, in the order in which they came. Not to be changed. */
  public List<Cut<Z>> cuts() {
    return cuts;
  }

  /** An orthonormal basis of the directions in the frame that keep the rows. */
  public double[][] free() {
    double[][] free = new double[space.nullity()][];
    Arrays.setAll(free, i -> space.nullVector(i).clone());
    return free;
  }

  /** The shortest direction that changes each row by its value, and nothing else in the space. */
  public double[] solve(ToDoubleFunction<Cut<Z>> values) {
    double[] scaled = new double[space.rank()];
    for (int k = 0; k < cuts.size(); k++) {
      scaled[places[k]] = values.applyAsDouble(cuts.get(k)) / cuts.get(k).norm();
    }
    return program.frame().direction(space.solve(scaled));
  }

  /** The point nearest to x at which the rows are zero. */
  public double[] meet(double[] x) {
    return Vectors.combine(1, x, 1, solve(cut -> -cut.slack(x)));
  }

  /** The weights with which the rows best add up to a vector of the frame. */
  public double[] weights(double[] target) {
    double[] all = space.weights(space.rotate(target));
    double[] weights = new double[cuts.size()];
    Arrays.setAll(weights, k -> all[places[k]] / cuts.get(k).norm());
    return weights;
  }

  /** The direction of the frame, of length 1, that keeps the rows and lowers the cost fastest. */
  public double[] steepest() {
    double[] slope = space.rotate(program.costInFrame());
    return Vectors.scale(-1 / space.distance(slope), space.nullPart(slope));
  }

  /**
   * The same in another inner product, as the paper's projections are.
   *
   * @param coordinates takes a direction of the frame to the user's variables, and any further
   *     numbers that count towards its length
   */
  public double[] steepest(UnaryOperator<double[]> coordinates) {
    double[] u = new double[program.frame().dimension()];
    int size = coordinates.apply(u).length;
    RowSpace images = new RowSpace(size);
    List<double[]> basis = new ArrayList<>();
    for (double[] direction : free()) {
      if (images.add(coordinates.apply(direction), 0)) {
        basis.add(direction);
      }
    }
    double[] parts = images.weights(images.rotate(Arrays.copyOf(program.costVector(), size)));
    for (int i = 0; i < parts.length; i++) {
      Vectors.addTo(u, -parts[i], basis.get(i));
    }
    u = Vectors.scale(1 / Vectors.norm(u), u);
    // Variables of very different scales can leave that to rounding. The frame has no such fault.
    return Vectors.dot(program.downhill(), u) > Tolerances.ROUNDING ? u : steepest();
  }
}
