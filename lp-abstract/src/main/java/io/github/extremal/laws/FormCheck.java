package io.github.extremal.laws;

import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The laws of a {@link SlackForm}'s contract: {@link Law#UNIT}, {@link Law#SAMPLES} and {@link
 * Law#ROWS}. They need no solve, so they can fail even if the class finds no point.
 */
final class FormCheck<X> extends Check<X> {
  /** The random slacks that each law is put to. */
  private static final int DRAWS = 8;

  /** The share of their terms by which two ways of computing a value may differ. */
  private static final double ACCURACY = 1e-8;

  /** From the unit, a step of this share of a random slack's size must stay in the cone. */
  private static final double ROOM = 1e-9;

  private final Law law;

  FormCheck(Law law, Bench<X> bench) {
    super(law, bench);
    this.law = law;
  }

  @Override
  String whyNoCase() {
    return program instanceof SlackProgram<?>
        ? "the form has no such functionals"
        : "the class does not extend SlackClass";
  }

  @Override
  void examine(Specimen<X> specimen) {}

  @Override
  void run() {
    if (program instanceof SlackProgram<?> slackProgram) {
      switch (law) {
        case UNIT -> checkUnit(slackProgram);
        case SAMPLES -> checkSamples(slackProgram);
        default -> checkRows(slackProgram);
      }
    }
  }

  private <Z> void checkUnit(SlackProgram<Z> own) {
    SlackCone<Z> cone = own.slackCone();
    Z unit = own.form().unit();
    require(cone.contains(unit, 0), () -> "unit() is not in the cone");
    require(
        cone.contacts(unit, Bench.TOLERANCES.contact()).isEmpty(),
        () -> "unit() has a contact, so it is not interior");
    for (int i = 0; i < DRAWS; i++) {
      Z direction = cone.sample(unit, bench.random);
      double step = cone.longestStep(unit, direction, 0);
      require(
          step * cone.norm(direction) > ROOM * cone.norm(unit),
          () -> "a random step from unit() leaves the cone at once, so it is not interior");
    }
  }

  private <Z> void checkSamples(SlackProgram<Z> own) {
    SlackCone<Z> cone = own.slackCone();
    Z unit = own.form().unit();
    List<Functional<Z>> samples = own.form().samples(false);
    for (int i = 0; i < DRAWS && !samples.isEmpty(); i++) {
      Z direction = cone.sample(unit, bench.random);
      double step = Math.min(cone.longestStep(unit, direction, 0), 1 / Math.sqrt(ROOM));
      Z edge = i == 0 ? unit : cone.combine(1, unit, step, direction);
      for (Functional<Z> sample : samples) {
        double value = sample.apply(edge);
        require(
            value >= -ACCURACY * cone.size(edge, sample),
            () ->
                "samples() gives "
                    + name(sample)
                    + ", which is "
                    + value
                    + " on a point of the cone");
      }
    }
    for (double[] line : own.frame().isDoubtful() ? List.<double[]>of() : own.frame().lines()) {
      Z change = own.form().slack(line, 0);
      Z none = cone.combine(0, change, 0, change);
      require(
          cone.contains(cone.combine(1, change, 1, none), Math.sqrt(ROOM))
              && cone.contains(cone.combine(-1, change, 1, none), Math.sqrt(ROOM)),
          () ->
              "no functional of samples() sees the direction "
                  + Words.vector(Values.of(line))
                  + ", which changes the slack");
    }
  }

  private <Z> void checkRows(SlackProgram<Z> own) {
    SlackForm<Z> form = own.form();
    for (int i = 0; i < DRAWS; i++) {
      double[] x = new double[form.cost().length];
      Arrays.setAll(x, j -> bench.random.nextGaussian());
      Z slack = form.slack(x, 1);
      List<Functional<Z>> functionals = new ArrayList<>(bench.some(form.samples(false), DRAWS));
      functionals.addAll(bench.some(own.slackCone().violated(slack, 0), DRAWS));
      for (Functional<Z> functional : functionals) {
        double[] row = form.row(functional);
        require(
            row.length == x.length + 1,
            () -> "row() gives " + row.length + " numbers for " + x.length + " variables and b");
        double byRow = Vectors.dot(x, row) - row[x.length];
        double bySlack = functional.apply(slack);
        require(
            Math.abs(byRow - bySlack) <= ACCURACY * own.slackCone().size(slack, functional),
            () ->
                "at x = "
                    + Words.vector(Values.of(x))
                    + ", row() makes "
                    + name(functional)
                    + " "
                    + byRow
                    + ", but on slack() it is "
                    + bySlack);
      }
    }
  }

  private static String name(Functional<?> functional) {
    return "the functional of " + Words.place(functional.constraint(), functional.at());
  }
}
