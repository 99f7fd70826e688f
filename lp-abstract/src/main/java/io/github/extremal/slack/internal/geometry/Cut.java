package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.theory.Functional;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A functional as a row, a.x >= b, or an equation, a.x = b; both as given and in the frame. */
public final class Cut<Z> {
  private final @Nullable Functional<Z> functional;
  private final SlackForm.@Nullable Equation equation;
  private final int equationIndex;
  private final double[] a;
  private final double b;
  private final SlackProgram<Z> program;

  /** Made on first use, since that costs as much as a pivot and many cuts never need it. */
  private double @Nullable [] normal;

  private double norm;
  private double unit = Double.NaN;
  private @Nullable Values shown;

  Cut(Functional<Z> functional, double[] row, SlackProgram<Z> program) {
    this.functional = functional;
    this.equation = null;
    this.equationIndex = -1;
    this.a = Arrays.copyOf(row, row.length - 1);
    this.b = row[row.length - 1];
    this.program = program;
  }

  Cut(SlackForm.Equation equation, int index, SlackProgram<Z> program) {
    this.functional = null;
    this.equation = equation;
    this.equationIndex = index;
    this.a = equation.row().toDoubleArray();
    this.b = equation.value();
    this.program = program;
  }

  public String constraint() {
    return functional != null
        ? functional.constraint()
        : Objects.requireNonNull(equation).constraint();
  }

  public Values at() {
    return functional != null ? functional.at() : Objects.requireNonNull(equation).at();
  }

  /** The functional; empty for an equation. */
  public Optional<Functional<Z>> functional() {
    return Optional.ofNullable(functional);
  }

  /** The functional, if its place can move. */
  public Optional<Evaluation<Z>> evaluation() {
    return functional instanceof Evaluation<Z> value ? Optional.of(value) : Optional.empty();
  }

  public boolean isEquation() {
    return functional == null;
  }

  /** Its value at the unit slack; zero for an equation. */
  public double unit() {
    if (Double.isNaN(unit)) {
      unit = functional == null ? 0 : functional.apply(program.unit());
    }
    return unit;
  }

  /** Its place among the form's equations; -1 for a functional. */
  public int equationIndex() {
    return equationIndex;
  }

  /** The coefficients in the user's variables. Not to be changed. */
  public double[] a() {
    return a;
  }

  public double b() {
    return b;
  }

  /** The row in the frame, with length 1 or 0. Not to be changed. */
  public double[] normal() {
    if (normal == null) {
      double[] row = program.frame().row(a);
      norm = Vectors.norm(row);
      for (int i = 0; i < row.length && norm > 0; i++) {
        row[i] *= 1 / norm;
      }
      normal = row;
    }
    return normal;
  }

  /** The length of the row in the frame. */
  public double norm() {
    normal();
    return norm;
  }

  public double slack(double[] x) {
    return Vectors.dot(a, x) - b;
  }

  /** The sum of the sizes of the terms of {@link #slack}. */
  public double terms(double[] x) {
    return Vectors.absDot(a, x) + Math.abs(b);
  }

  /** The coefficients in the user's units, made once, so that the steps of a trace share them. */
  public Values shown() {
    if (shown == null) {
      shown = Values.of(divisor() == 1 ? a : Vectors.scale(divisor(), a));
    }
    return shown;
  }

  /** The factor that takes the row back to the user's units. */
  public double divisor() {
    return functional instanceof Evaluation<Z> value ? value.divisor() : 1;
  }
}
