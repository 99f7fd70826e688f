package io.github.extremal.measure.internal.form;

import io.github.extremal.InputException;
import io.github.extremal.interval.Interval;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.chart.Chart;
import io.github.extremal.sip.internal.function.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes cells from the charts of the semi-infinite modules, which deal with limits and infinity.
 */
final class CellCharts {
  /**
   * Two ways to write a function at one point differ by less than this share; two branches by more.
   */
  private static final double JUMP = 1e-12;

  private CellCharts() {}

  /**
   * Cuts a zone into cells on which the functions are continuous, have their limits filled in, and
   * are known to be defined.
   *
   * @param functions the rows', and then the cost's
   * @param rows the rows' names
   */
  static List<Cell> cells(int measure, Zone zone, List<Expr> functions, List<String> rows) {
    int[] used =
        IntStream.range(0, functions.size())
            .filter(i -> functions.get(i).constantValue().orElse(1) != 0)
            .toArray();
    List<Expr> columns = new ArrayList<>(Arrays.stream(used).mapToObj(functions::get).toList());
    columns.add(Expr.constant(1)); // A search expects its last column to be 1.
    List<Chart> charts;
    try {
      charts = Chart.cover(columns, zone.stated(), "");
    } catch (InputException fault) {
      throw blamed(fault, functions, zone, rows);
    }
    List<Cell> cells = new ArrayList<>();
    for (Chart chart : charts) {
      Optional<Zone> part =
          zone.dimension() > 1 ? Optional.of(zone) : zone.within(ends(chart, columns));
      if (part.isEmpty() && chart.isTail()) {
        throw new InputException(
            "an integrand overflows before it has settled to its growth at infinity");
      }
      if (part.isPresent()) {
        Zone own = part.get();
        List<Expr> plain = chart.isTail() ? beyondConditions(columns, own) : chart.columns();
        List<Expr> sound = chart.isTail() ? withoutCancellation(plain, chart, own) : plain;
        boolean rewritten = !sound.equals(plain);
        Tape tape =
            chart.isTail()
                ? Tape.compile(sound, 1, own.vertices().get(0), own.vertices().get(1))
                : chart.tape();
        // A rewritten column's enclosures are too wide to guide a mesh.
        CellFunctions values =
            new CellFunctions(
                functions.size(), used, sound, rewritten ? tape.trustingSamples() : tape);
        SignProof proof = new SignProof(values, chart, rewritten, columns, zone.stated());
        cells.add(new Cell(measure, own, values, proof));
      }
    }
    return cells;
  }

  /** The same fault with the name of the first row that has it by itself. */
  private static InputException blamed(
      InputException fault, List<Expr> functions, Zone zone, List<String> rows) {
    for (int i = 0; i < functions.size(); i++) {
      try {
        Chart.cover(List.of(functions.get(i), Expr.constant(1)), zone.stated(), "");
      } catch (InputException own) {
        String reason = own.reason().replaceFirst("^constraint : ", "");
        return i < rows.size()
            ? InputException.inConstraint(rows.get(i), reason)
            : new InputException("the objective: " + reason);
      }
    }
    return fault;
  }

  /**
   * The finite ends of a chart. One is open if a condition gives the functions other values there.
   */
  private static List<Wall> ends(Chart chart, List<Expr> functions) {
    List<Wall> ends = new ArrayList<>();
    for (int way = -1; way <= 1; way += 2) {
      double[] t = way < 0 ? chart.region().lower() : chart.region().upper();
      double s = chart.place(t)[0];
      if (Double.isFinite(s)) {
        boolean jumps =
            !chart.isTail()
                && IntStream.range(0, functions.size())
                    .filter(j -> !functions.get(j).equals(chart.columns().get(j)))
                    .anyMatch(j -> differ(functions.get(j).at(s), chart.columns().get(j).at(s)));
        Wall closed = Wall.bound(1, 0, jumps ? -way : way, s);
        ends.add(jumps ? closed.opposite() : closed);
      }
    }
    return ends;
  }

  private static boolean differ(double a, double b) {
    return Math.abs(a - b) > JUMP * (Math.abs(a) + Math.abs(b));
  }

  /** The branches that hold on a tail. */
  private static List<Expr> beyondConditions(List<Expr> functions, Zone tail) {
    double s = 2 * tail.origin()[0];
    return Chart.cover(functions, Interval.of(Math.min(s, 2 * s), Math.max(s, 2 * s)), "")
        .get(0)
        .columns();
  }

  /**
   * The functions, each in the tail's own form if it cancels far out. In doubles, max(s - 1, 0) -
   * max(s - 2, 0) is 0 at the horizon.
   */
  private static List<Expr> withoutCancellation(List<Expr> functions, Chart tail, Zone zone) {

    List<Expr> t = List.of(Expr.constant(tail.coordinate(new double[] {1})[0]).dividedBy(Expr.S));
    Expr reciprocal = tail.carry(Expr.constant(1)).substitute(t);

    List<Expr> sound = new ArrayList<>(functions);
    for (int j = 0; j < sound.size() - 1; j++) {
      Expr plain = functions.get(j);
      Expr rewritten = tail.columns().get(j).substitute(t).dividedBy(reciprocal);
      if (zone.vertices().stream().anyMatch(s -> differ(plain.at(s), rewritten.at(s)))) {
        sound.set(j, rewritten);
      }
    }
    return sound;
  }
}
