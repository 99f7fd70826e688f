package io.github.extremal.interval.internal;

import io.github.extremal.interval.IntervalClass;
import io.github.extremal.plugin.ProblemClass;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Shape;
import io.github.extremal.slack.Point;
import java.util.List;

/** An interval, as the solver uses it. */
public record IntervalShape(double lower, double upper) implements Shape.Line {
  @Override
  public IntervalShape part(double from, double to) {
    return new IntervalShape(from, to);
  }

  @Override
  public IndexRegion region() {
    return IndexRegion.interval(lower, upper);
  }

  @Override
  public ProblemClass<Point<Slack>> problemClass() {
    return new IntervalClass();
  }

  @Override
  public int generality() {
    return 1;
  }

  /** The search of a mesh of panels, on each of which a polynomial follows every column. */
  public Search search(Tape tape) {
    List<Span> spans =
        tape.pieces(lower, upper).stream()
            .map(piece -> new Span(piece.lo(), piece.hi(), piece.columns(), 0))
            .toList();
    return new IntervalSearch(tape, spans, List.of(), Mesh.MOST_PANELS);
  }

  // Written out, since linking a record's own methods takes a twentieth of a short run.
  @Override
  public boolean equals(Object other) {
    return other instanceof IntervalShape shape
        && Double.compare(lower, shape.lower) == 0
        && Double.compare(upper, shape.upper) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(lower) + Double.hashCode(upper);
  }
}
