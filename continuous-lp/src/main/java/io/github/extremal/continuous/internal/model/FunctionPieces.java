package io.github.extremal.continuous.internal.model;

import io.github.extremal.Description;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The user's functions, each running straight between the same breaks. */
public final class FunctionPieces {
  /** Pieces are one if the value between them is off their chord by this share of the largest. */
  private static final double STRAIGHT = 1e-13;

  public final double[] breaks;

  /** By function and piece, its first value. */
  public final double[][] start;

  /** Likewise, its last. */
  public final double[][] end;

  FunctionPieces(double[] breaks, double[][] start, double[][] end) {
    this.breaks = breaks;
    this.start = start;
    this.end = end;
  }

  /** The largest size of a function's values. */
  public double largest(int function) {
    return Math.max(Vectors.maxAbs(start[function]), Vectors.maxAbs(end[function]));
  }

  /** The functions by name, each with only the breaks at which it bends or jumps. */
  public Description describe(StatedProblem statement) {
    Map<String, Description.Pieces> functions = new LinkedHashMap<>();
    for (int f = 0; f < start.length; f++) {
      functions.put(statement.functions().get(f).name(), joined(breaks, start[f], end[f]));
    }
    return Description.of(Values.of()).withFunctions(functions);
  }

  /** A function, with neighbouring pieces joined where it runs straight on. */
  static Description.Pieces joined(double[] breaks, double[] start, double[] end) {
    double noise = STRAIGHT * Math.max(Vectors.maxAbs(start), Vectors.maxAbs(end));
    DoubleStream.Builder times = DoubleStream.builder().add(breaks[0]);
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder ends = DoubleStream.builder();
    for (int first = 0, last = 0; first < start.length; first = ++last) {
      boolean flat = Math.abs(end[first] - start[first]) <= noise;
      for (; last + 1 < start.length; last++) {
        double share = (breaks[last + 1] - breaks[first]) / (breaks[last + 2] - breaks[first]);
        double chord = start[first] + share * (end[last + 1] - start[first]);
        if (Math.abs(end[last] - start[last + 1]) > noise || Math.abs(end[last] - chord) > noise) {
          break;
        }
        flat &= Math.abs(end[last + 1] - start[first]) <= noise;
      }
      times.add(breaks[last + 1]);
      starts.add(start[first]);
      ends.add(flat ? start[first] : end[last]);
    }
    return new Description.Pieces(
        Values.of(times.build().toArray()),
        Values.of(starts.build().toArray()),
        Values.of(ends.build().toArray()));
  }
}
