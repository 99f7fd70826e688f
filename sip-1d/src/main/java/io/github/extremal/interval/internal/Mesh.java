package io.github.extremal.interval.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Panels that resolve every column, and the columns' values at their Chebyshev points. A slack is
 * then one product of a matrix and a vector, and its minima cost the same whatever the columns are.
 *
 * <p>A panel is halved while a column's last Chebyshev coefficients are above rounding error, or
 * the enclosures show a feature that the samples missed.
 */
final class Mesh {
  /** The last coefficients, of both parities, whose size says whether a column is resolved. */
  private static final int TAIL = 4;

  /** A tail below this that halving does not shrink is the noise of the function itself. */
  private static final double PLATEAU = 1e-6;

  /** A panel with a tail above this is halved twice at once. */
  private static final double BLIND = 0.1;

  /** Halving stops at this depth, as it must at an infinite slope. */
  private static final int DEEPEST = 52;

  /** Halving stops at this many samples of all columns, to bound the memory. */
  private static final int MOST_SAMPLES = 1 << 24;

  /** Halving stops at this many panels, to bound the time. */
  static final int MOST_PANELS = 1 << 13;

  /** Enclosures are consulted while one level holds at most this part of the panels allowed. */
  private static final int SUSPECTS = 32;

  /** A panel with its samples, by point and then by column. */
  private static final class Draft {
    final Panel panel;
    final double[][] values;

    Draft(Panel panel, double[][] values) {
      this.panel = panel;
      this.values = values;
    }
  }

  private final Tape tape;
  private final List<Span> spans;
  private final List<Double> marks;
  private final double[] sizes;
  private final List<Panel> panels = new ArrayList<>();
  private final double[][] columns;

  /**
   * Builds a mesh.
   *
   * @param marks points where the proof found dips, around which the panels are graded
   * @param budget the most panels, besides those that the marks need
   */
  Mesh(Tape tape, List<Span> spans, List<Double> marks, int budget) {
    this.tape = tape;
    this.spans = spans;
    this.marks = marks;
    this.sizes = new double[tape.size()];
    List<Draft> drafts = refine(budget + 2 * DEEPEST * marks.size());
    drafts.sort((a, b) -> a.panel.compareTo(b.panel));
    drafts.forEach(draft -> panels.add(draft.panel));
    this.columns = Vectors.matrix(sizes.length, drafts.size() * Chebyshev.POINTS);
    for (int p = 0; p < drafts.size(); p++) {
      double[][] values = drafts.get(p).values;
      for (int j = 0; j < sizes.length; j++) {
        double[] column = columns[j];
        for (int i = 0; i < Chebyshev.POINTS; i++) {
          column[p * Chebyshev.POINTS + i] = values[i][j];
        }
      }
    }
  }

  private List<Draft> refine(int budget) {
    List<Draft> done = new ArrayList<>();
    List<Draft> level = new ArrayList<>();
    for (int i = 0; i < spans.size(); i++) {
      level.add(draft(new Panel(i, spans.get(i).lower(), spans.get(i).upper())));
    }
    int most = Math.min(budget, MOST_SAMPLES / (Chebyshev.POINTS * sizes.length));
    for (int depth = 0; !level.isEmpty(); depth++) {
      boolean room = depth < DEEPEST && done.size() + 2 * level.size() <= most;
      // Wide enclosures can cast suspicion everywhere, which must leave room for what is known.
      boolean roomy = level.size() <= most / SUSPECTS;
      List<Draft> next = new ArrayList<>();
      for (Draft draft : level) {
        List<Draft> parts = room ? parts(draft, roomy) : List.of();
        next.addAll(parts);
        if (parts.isEmpty()) {
          done.add(draft);
        }
      }
      level = next;
    }
    return done;
  }

  /**
   * The parts of a panel; none if it is fine as it is.
   *
   * @param roomy whether so few panels are in hand that more than the bare need can be afforded
   */
  private List<Draft> parts(Draft draft, boolean roomy) {
    Panel panel = draft.panel;
    double extent = Math.max(Math.abs(panel.lower()), Math.abs(panel.upper()));
    if (panel.upper() - panel.lower() <= Chebyshev.DEGREE * Math.ulp(extent)) {
      return List.of();
    }
    double tail = tail(draft);
    boolean suspect = isMarked(panel) || (roomy && tail < PLATEAU && hides(draft));
    if (tail == 0 && !suspect) {
      return List.of();
    }
    List<Draft> parts = new ArrayList<>();
    boolean noise = !suspect && tail < PLATEAU;
    // Samples that show nothing of a column would show little more of it on a half.
    for (Panel part : panel.split(tail > BLIND && roomy ? 2 : 1)) {
      parts.add(draft(part));
      noise = noise && tail(parts.get(parts.size() - 1)) > tail / 4;
    }
    return noise ? List.of() : parts;
  }

  private boolean isMarked(Panel panel) {
    return !marks.isEmpty()
        && marks.stream().anyMatch(mark -> panel.lower() <= mark && mark <= panel.upper());
  }

  /** The largest relative tail of a column that is not resolved; 0 if all are. */
  private double tail(Draft draft) {
    Panel panel = draft.panel;
    double width = panel.upper() - panel.lower();
    double blur = Math.max(Math.abs(panel.lower()), Math.abs(panel.upper())) / width;
    double[] tails = new double[sizes.length];
    for (int k = Chebyshev.POINTS - TAIL; k < Chebyshev.POINTS; k++) {
      Vectors.keepLargest(tails, Chebyshev.coefficients(draft.values, k));
    }
    double worst = 0;
    for (int j = 0; j < sizes.length; j++) {
      // Rounding the point s blurs a value by its slope.
      if (tails[j] > Math.max(worst, Tolerances.ROUNDING) * sizes[j]
          && tails[j] > Tolerances.EPSILON * blur * variation(draft.values, j)) {
        worst = tails[j] / sizes[j];
      }
    }
    return worst;
  }

  private static double variation(double[][] values, int column) {
    double sum = 0;
    for (int i = 1; i < values.length; i++) {
      sum += Math.abs(values[i][column] - values[i - 1][column]);
    }
    return sum;
  }

  private boolean hides(Draft draft) {

    if (!tape.mayHide()) {
      return false;
    }
    double[] low = draft.values[0].clone();
    double[] high = low.clone();
    for (double[] row : draft.values) {
      for (int j = 0; j < row.length; j++) {
        low[j] = Math.min(low[j], row[j]);
        high[j] = Math.max(high[j], row[j]);
      }
    }
    return tape.hides(
        new double[] {draft.panel.lower()}, new double[] {draft.panel.upper()}, low, high);
  }

  private Draft draft(Panel panel) {
    Deadline.poll();
    double[][] values = Vectors.matrix(Chebyshev.POINTS, sizes.length);
    double[] s = new double[1];
    for (int i = 0; i < Chebyshev.POINTS; i++) {
      s[0] = panel.point(Chebyshev.node(i));
      spans.get(panel.span()).columns().values(s, values[i]);
      Vectors.keepLargest(sizes, values[i]);
    }
    return new Draft(panel, values);
  }

  List<Panel> panels() {
    return panels;
  }

  double[] columnSizes() {
    return sizes;
  }

  int size() {
    return columns[0].length;
  }

  double[] sample(double[] weights) {
    return Vectors.combination(weights, columns);
  }

  Survey survey(SlackFunction z) {
    return z.memory(Survey.class, () -> new Survey(panels.size()));
  }

  /** The polynomial that a curve is on one panel. */
  Chebyshev polynomial(SlackFunction z, int panel) {
    @Nullable Chebyshev[] known = survey(z).polynomials;
    Chebyshev polynomial = known[panel];
    if (polynomial == null) {
      polynomial =
          new Chebyshev(z.samples(), panel * Chebyshev.POINTS, Tolerances.EPSILON * z.size() / 2);
      known[panel] = polynomial;
    }
    return polynomial;
  }

  /** The panel of a span that holds a point. */
  int panelAt(int span, double s) {
    int low = 0;
    int high = panels.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      Panel panel = panels.get(middle);
      if (panel.span() < span || (panel.span() == span && panel.upper() < s)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
