package io.github.extremal.interval.internal;

import io.github.extremal.interval.IntervalClass;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.Region;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Shape;
import io.github.extremal.slack.Point;
import java.util.List;

/** An interval, as the solver uses it. */
public record IntervalShape(double lower, double upper) implements Shape {
  @Override
  public Region region() {
    return Region.interval(lower, upper);
  }

  @Override
  public ProblemClass<Point<Slack>> problemClass() {
    return new IntervalClass();
  }

  @Override
  public int generality() {
    return 1;
  }

  @Override
  public Search open(Tape tape) {
    List<Span> spans =
        tape.pieces(lower, upper).stream()
            .map(piece -> new Span(piece.lo(), piece.hi(), piece.columns(), 0))
            .toList();
    return new IntervalSearch(tape, spans, List.of(), Mesh.MOST_PANELS);
  }
}
