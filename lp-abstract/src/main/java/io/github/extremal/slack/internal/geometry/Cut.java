package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.theory.Functional;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A functional as a row, a.x >= b, or an equation, a.x = b; both as given and in the frame. */
public final class Cut<Z> {
  private final String constraint;
  private final Values at;
  private final @Nullable Functional<Z> functional;
  private final double[] a;
  private final double b;
  private final Frame frame;

  /** Made on first use, since that costs as much as a pivot and many cuts never need it. */
  private double @Nullable [] normal;

  private double norm;
  private final int equationIndex;
  private @Nullable Values shown;

  Cut(Functional<Z> functional, double[] row, Frame frame) {
    this(
        functional.constraint(),
        functional.at(),
        functional,
        Arrays.copyOf(row, row.length - 1),
        row[row.length - 1],
        -1,
        frame);
  }

  Cut(SlackForm.Equation equation, int index, Frame frame) {
    this(
        equation.constraint(),
        equation.at(),
        null,
        equation.row().toDoubleArray(),
        equation.value(),
        index,
        frame);
  }

  private Cut(
      String constraint,
      Values at,
      @Nullable Functional<Z> functional,
      double[] a,
      double b,
      int equationIndex,
      Frame frame) {
    this.equationIndex = equationIndex;
    this.constraint = constraint;
    this.at = at;
    this.functional = functional;
    this.a = a;
    this.b = b;
    this.frame = frame;
  }

  public String constraint() {
    return constraint;
  }

  public Values at() {
    return at;
  }

  /** The functional; empty for an equation. */
  public Optional<Functional<Z>> functional() {
    return Optional.ofNullable(functional);
  }

  public boolean isEquation() {
    return functional == null;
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
      double[] row = frame.row(a);
      norm = Vectors.norm(row);
      normal = norm > 0 ? Vectors.scale(1 / norm, row) : row;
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
      shown = Values.of(Vectors.scale(divisor(), a));
    }
    return shown;
  }

  /** A mass on this cut, as one on the row that is {@link #shown}. */
  double shown(double mass) {
    return mass / divisor();
  }

  /** The factor that takes the row back to the user's units. */
  public double divisor() {
    return functional instanceof Rescaled sampled ? sampled.divisor() : 1;
  }
}
