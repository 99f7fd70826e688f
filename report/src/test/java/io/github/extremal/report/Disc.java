package io.github.extremal.report;

import io.github.extremal.interval.Interval;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.SlackProblem;
import java.util.List;

/** A problem of a type that the report has never heard of, as a plug-in's is. */
record Disc(SipProblem tangents) implements SlackProblem<Slack> {
  /** Minimises 3 x + 4 y over the unit disc, which gives -5. */
  static Disc create() {
    List<Expr> normal = List.of(Expr.S.cos(), Expr.S.sin());
    return new Disc(
        SipProblem.builder()
            .variable("x")
            .variable(Solves.MARKUP)
            .minimize(3, 4)
            .atMost("rim" + Solves.MARKUP, Interval.of(0, 7), normal::get, Expr.constant(1))
            .build());
  }

  @Override
  public SlackForm<Slack> form() {
    return tangents.form();
  }

  @Override
  public ProblemClass<Point<Slack>> problemClass() {
    return tangents.problemClass();
  }

  @Override
  public List<String> variables() {
    return tangents.variables();
  }

  @Override
  public double objective(double[] variables) {
    return tangents.objective(variables);
  }
}
