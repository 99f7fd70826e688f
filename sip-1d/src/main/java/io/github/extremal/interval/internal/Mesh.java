package io.github.extremal.interval.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.Comparator;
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

  /** Halving stops at this depth, as it must at an infinite slope. */
  private static final int DEEPEST = 52;

  /** Halving stops at this many samples of all columns, to bound the memory. */
  private static final int MOST_SAMPLES = 1 << 24;

  /** Halving stops at this many panels, to bound the time. */
  static final int MOST_PANELS = 1 << 13;

  /** Enclosures are consulted while one level holds at most this part of the panels allowed. */
  private static final int SUSPECTS = 32;

  /** A panel with its samples, by column. */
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
  private final List<Panel> panels;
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
    drafts.sort(
        Comparator.<Draft>comparingInt(d -> d.panel.span())
            .thenComparingDouble(d -> d.panel.lower()));
    this.panels = drafts.stream().map(draft -> draft.panel).toList();
    this.columns = new double[sizes.length][drafts.size() * Chebyshev.POINTS];
    for (int p = 0; p < drafts.size(); p++) {
      for (int j = 0; j < sizes.length; j++) {
        System.arraycopy(
            drafts.get(p).values[j], 0, columns[j], p * Chebyshev.POINTS, Chebyshev.POINTS);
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
      boolean suspicious = level.size() <= most / SUSPECTS;
      List<Draft> next = new ArrayList<>();
      for (Draft draft : level) {
        List<Draft> halves = room ? halves(draft, suspicious) : List.of();
        next.addAll(halves);
        if (halves.isEmpty()) {
          done.add(draft);
        }
      }
      level = next;
    }
    return done;
  }

  /** The halves of a panel; none if it is fine as it is. */
  private List<Draft> halves(Draft draft, boolean suspicious) {
    Panel panel = draft.panel;
    double extent = Math.max(Math.abs(panel.lower()), Math.abs(panel.upper()));
    if (panel.upper() - panel.lower() <= Chebyshev.DEGREE * Math.ulp(extent)) {
      return List.of();
    }
    double tail = tail(draft);
    boolean suspect = isMarked(panel) || (suspicious && tail < PLATEAU && hides(draft));
    if (tail == 0 && !suspect) {
      return List.of();
    }
    double middle = panel.point(0);
    Draft left = draft(new Panel(panel.span(), panel.lower(), middle));
    Draft right = draft(new Panel(panel.span(), middle, panel.upper()));
    boolean noise = !suspect && tail < PLATEAU && Math.min(tail(left), tail(right)) > tail / 4;
    return noise ? List.of() : List.of(left, right);
  }

  private boolean isMarked(Panel panel) {
    return marks.stream().anyMatch(mark -> panel.lower() <= mark && mark <= panel.upper());
  }

  /** The largest relative tail of a column that is not resolved; 0 if all are. */
  private double tail(Draft draft) {
    Panel panel = draft.panel;
    double width = panel.upper() - panel.lower();
    double blur = Math.max(Math.abs(panel.lower()), Math.abs(panel.upper())) / width;
    double worst = 0;
    for (int j = 0; j < sizes.length; j++) {
      double[] values = draft.values[j];
      double tail = 0;
      for (int k = Chebyshev.POINTS - TAIL; k < Chebyshev.POINTS; k++) {
        tail = Math.max(tail, Math.abs(Chebyshev.coefficient(values, k)));
      }
      // Rounding the point s blurs a value by its slope.
      if (tail > Tolerances.ROUNDING * sizes[j]
          && tail > Tolerances.EPSILON * blur * variation(values)) {
        worst = Math.max(worst, tail / sizes[j]);
      }
    }
    return worst;
  }

  private static double variation(double[] values) {
    double sum = 0;
    for (int i = 1; i < values.length; i++) {
      sum += Math.abs(values[i] - values[i - 1]);
    }
    return sum;
  }

  private boolean hides(Draft draft) {
    if (spans.get(draft.panel.span()).divisions() > 0) {
      return false; // The tape's enclosures are not those of the quotients.
    }
    double[] low = new double[sizes.length];
    double[] high = new double[sizes.length];
    for (int j = 0; j < sizes.length; j++) {
      low[j] = Double.POSITIVE_INFINITY;
      high[j] = Double.NEGATIVE_INFINITY;
      for (double value : draft.values[j]) {
        low[j] = value < low[j] ? value : low[j];
        high[j] = value > high[j] ? value : high[j];
      }
    }
    return tape.hides(
        new double[] {draft.panel.lower()}, new double[] {draft.panel.upper()}, low, high);
  }

  private Draft draft(Panel panel) {
    Deadline.poll();
    double[][] values = new double[sizes.length][Chebyshev.POINTS];
    double[] row = new double[sizes.length];
    double[] s = new double[1];
    for (int i = 0; i < Chebyshev.POINTS; i++) {
      s[0] = panel.point(Chebyshev.node(i));
      spans.get(panel.span()).columns().values(s, row);
      for (int j = 0; j < row.length; j++) {
        values[j][i] = row[j];
        sizes[j] = Math.abs(row[j]) > sizes[j] ? Math.abs(row[j]) : sizes[j];
      }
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

  /** The polynomial that a curve is on one panel. */
  Chebyshev polynomial(SlackFunction z, int panel) {
    @Nullable Chebyshev[] known = z.memory(Chebyshev[].class, () -> new Chebyshev[panels.size()]);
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
