package io.github.extremal.report.internal.curve;

import io.github.extremal.report.internal.curve.Polyline.Knot;
import io.github.extremal.report.internal.view.Abridged;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lines on one pair of axes, as the page's script reads them.
 *
 * @param axis the name of the horizontal axis
 * @param discrete whether only the knots mean something, as for a filter's taps
 * @param note what the plot leaves out, or how it is laid out; may be empty
 */
public record LinePlot(
    String title, String axis, boolean discrete, List<PackedLine> series, String note) {
  /** So many lines can be told apart by colour and dash. */
  private static final int DISTINCT = 8;

  /** Two pieces meet if their ends differ by less than this share of their size: a pixel. */
  private static final double MEETING = 1e-3;

  /**
   * One line. Its numbers are packed as doubles, so that a zoom shows a ripple of 1e-9 around 1.
   *
   * @param contacts which of its knots are contacts
   */
  record PackedLine(String name, String places, String values, List<Integer> contacts) {}

  /**
   * Lines on top of one another.
   *
   * @param room about how many knots they may have in all
   */
  public static LinePlot of(String title, List<Polyline> lines, int room, String note) {
    int most = room / lines.size();
    List<PackedLine> series = lines.stream().map(line -> series(line.thinned(most))).toList();
    String thinned =
        lines.stream().anyMatch(line -> line.knots().size() > most)
            ? " For room, only the highest and lowest points of each short stretch are kept."
            : "";
    return new LinePlot(
        Abridged.name(title),
        Abridged.name(lines.get(0).axis()),
        false,
        series,
        (note + thinned).strip());
  }

  /** Numbers against their subscripts. */
  public static LinePlot ofEntries(Polyline entries, int room) {
    LinePlot plot = of(entries.name(), List.of(entries), room, "");
    return new LinePlot(plot.title, plot.axis, true, plot.series, plot.note);
  }

  /**
   * The pieces of one stem, joined. Those on separate intervals keep their places. Those that share
   * an interval are laid end to end if each begins where the last ends, or if they are many.
   */
  public static LinePlot ofPieces(String title, List<Polyline> pieces, int room) {
    String axis = pieces.get(0).axis();
    if (!Tabulation.overlap(pieces, Polyline::lower, Polyline::upper)) {
      return of(title, List.of(Polyline.joined(title, axis, pieces)), room, "");
    }
    List<Polyline> named = new ArrayList<>();
    pieces.stream()
        .collect(Collectors.groupingBy(Polyline::name, LinkedHashMap::new, Collectors.toList()))
        .forEach((name, parts) -> named.add(Polyline.joined(name, axis, parts)));
    if (named.size() <= DISTINCT && !meet(named)) {
      return of(title, named, room, "");
    }
    boolean numbered = named.stream().allMatch(line -> Subscripts.number(line.name()).isPresent());
    List<Polyline> row = new ArrayList<>();
    for (Polyline line : named) {
      int start = numbered ? Subscripts.number(line.name()).orElseThrow() : row.size();
      double width = line.upper() - line.lower();
      row.add(line.moved(place -> start + (width > 0 ? (place - line.lower()) / width : 0)));
    }
    String note =
        "The %d pieces, %s to %s, lie end to end. Each takes one unit for its whole range of %s."
            .formatted(named.size(), named.get(0).name(), named.get(named.size() - 1).name(), axis);
    return of(title, List.of(Polyline.joined(title, "piece", row)), room, Abridged.sentence(note));
  }

  /**
   * Lines that all begin and end at one value, as the modes of a string do, meet only by chance.
   */
  private static boolean meet(List<Polyline> lines) {
    double near = MEETING * lines.stream().mapToDouble(Polyline::size).max().orElse(0);
    return IntStream.range(1, lines.size())
            .allMatch(
                k ->
                    Math.abs(lines.get(k).first().value() - lines.get(k - 1).last().value())
                        <= near)
        && lines.stream()
            .anyMatch(line -> Math.abs(line.last().value() - line.first().value()) > near);
  }

  private static PackedLine series(Polyline line) {
    List<Knot> knots = line.knots();
    return new PackedLine(
        Abridged.name(line.name()),
        Packed.doubles(knots.stream().mapToDouble(Knot::place).toArray()),
        Packed.doubles(knots.stream().mapToDouble(Knot::value).toArray()),
        IntStream.range(0, knots.size()).filter(i -> knots.get(i).contact()).boxed().toList());
  }
}
