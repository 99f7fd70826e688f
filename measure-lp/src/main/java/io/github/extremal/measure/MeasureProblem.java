package io.github.extremal.measure;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Sense;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.Descriptions;
import io.github.extremal.measure.internal.form.Multipliers;
import io.github.extremal.measure.internal.form.RangedForm;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A linear program over measures: finitely many rows, each a sum of integrals and of ordinary
 * variables. An optimum has at most as many atoms as there are rows. Immutable.
 *
 * <pre>{@code
 * MeasureProblem markov =
 *     MeasureProblem.builder()
 *         .measure("p", Interval.of(0, 10))
 *         .maximize(MeasureExpr.mass("p", Interval.of(4, 10)))
 *         .equal("total", MeasureExpr.mass("p"), 1)
 *         .equal("mean", MeasureExpr.integral("p", Expr.S), 1)
 *         .build();
 * }</pre>
 */
public final class MeasureProblem implements InfiniteProblem<Atoms> {
  private final StandardForm form;
  private final Sense sense;
  private final double constant;

  MeasureProblem(StandardForm form, Sense sense, double constant) {
    this.form = form;
    this.sense = sense;
    this.constant = constant;
  }

  /** Starts a problem. */
  public static MeasureBuilder builder() {
    return new MeasureBuilder();
  }

  /** The set of each measure, in the order of declaration. */
  public Map<String, IndexSet> measures() {
    return form.measures();
  }

  /**
   * The reduced cost c(s) - y.a(s) of the cost that is minimised, under each measure's name. It has
   * one curve for each part of the set on which all integrands are single expressions.
   *
   * @param contacts those of a step or a result, whose weights are y. If they have none, the curves
   *     are zero.
   */
  public List<Curve> reducedCosts(List<Contact> contacts) {
    Optional<double[]> y = Multipliers.of(form, contacts);
    return form.cells().stream()
        .map(
            cell ->
                new Curve(
                    form.nameOf(cell.measure()),
                    cell.zone().stated(),
                    y.map(cell.integrands()::reducedCost).orElse(Expr.constant(0))))
        .toList();
  }

  StandardForm form() {
    return form;
  }

  @Override
  public ProblemClass<Atoms> problemClass() {
    return new MeasureClass();
  }

  @Override
  public List<String> variables() {
    return form.variables().stream().map(RangedForm::name).toList();
  }

  @Override
  public Sense sense() {
    return sense;
  }

  @Override
  public double constant() {
    return constant;
  }

  @Override
  public double objectiveAt(Atoms point) {
    return sense.sign() * Activity.of(form, point).cost() + constant;
  }

  @Override
  public Description describe(Atoms point) {
    return Descriptions.of(form, point);
  }

  @Override
  public Atoms read(Description description) {
    return Descriptions.read(form, description);
  }
}
