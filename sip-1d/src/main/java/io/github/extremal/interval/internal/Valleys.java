package io.github.extremal.interval.internal;

import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the local minima off a curve's outline, in a walk that alternates between fall and rise.
 */
final class Valleys {
  /**
   * The lowest point of a valley.
   *
   * @param end the end of the span, if the valley's floor reaches it; otherwise NaN
   */
  record Valley(int span, double point, double end) {}

  private Valleys() {}

  /**
   * The valleys that may reach below a level, from left to right.
   *
   * @param depth a rise of less than this does not separate two valleys
   */
  static List<Valley> of(Mesh mesh, SlackFunction z, double level, double depth) {
    Outline outline = Outline.of(mesh, z, level + z.noise());
    List<Valley> found = new ArrayList<>();
    for (int first = 0, end = 0; first < outline.size(); first = end) {
      end = outline.endOfSpan(first);
      boolean falling = true;
      boolean fromStart = true;
      int extreme = first;
      for (int i = first + 1; i <= end; i++) {
        double floor = outline.value(extreme);
        double value = i < end ? outline.value(i) : Double.POSITIVE_INFINITY;
        if (falling && value > floor + depth) {
          if (floor <= level + z.noise()) {
            int edge =
                fromStart && outline.value(first) <= floor + depth
                    ? first
                    : i == end ? end - 1 : -1;
            found.add(
                new Valley(
                    outline.span(first),
                    outline.point(extreme),
                    edge < 0 ? Double.NaN : outline.point(edge)));
          }
          fromStart = false;
        }
        if (falling
            ? value < floor || value > floor + depth
            : value > floor || value < floor - depth) {
          falling = value < floor;
          extreme = i;
        }
      }
    }
    return found;
  }
}
