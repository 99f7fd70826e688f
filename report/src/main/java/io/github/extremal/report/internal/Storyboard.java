package io.github.extremal.report.internal;

import io.github.extremal.Step;
import io.github.extremal.Values;
import io.github.extremal.report.internal.view.ContactTable;
import io.github.extremal.report.internal.view.FiniteView;
import io.github.extremal.report.internal.view.Frame;
import io.github.extremal.report.internal.view.Names;
import io.github.extremal.report.internal.view.View;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The steps of a trace as the stepper shows them, as many as fit in a given room. */
final class Storyboard {
  private final List<Step> trace;
  private final View view;
  private final SortedMap<Integer, Json> scenes = new TreeMap<>();
  private final SortedMap<Integer, Json> points = new TreeMap<>();

  /** The point after step {@code index}. The start has index 0. */
  record Point(
      int index,
      double objective,
      OptionalDouble bound,
      Values place,
      ContactTable table,
      List<? extends Record> pictures) {}

  /** Step {@code index}, from the point before it. */
  record Scene(int index, String kind, String reason, Optional<Record> change) {}

  /**
   * Fills the room.
   *
   * @param trace the start, then the steps
   * @param room in bytes
   */
  Storyboard(List<Step> trace, View view, int room) {
    this.trace = trace;
    this.view = view;
    int left = room;
    int variables = trace.isEmpty() ? 0 : trace.get(0).variables().size();
    IntPredicate kept = i -> trace.get(Math.max(0, i)).variables().size() == variables;
    List<Integer> whole =
        IntStream.range(0, trace.size())
            .filter(i -> kept.test(i - 1) && kept.test(i))
            .boxed()
            .toList();
    for (int choice : Thinning.order(whole.stream().map(i -> trace.get(i).kind()).toList())) {
      int index = whole.get(choice);
      int before = Math.max(0, index - 1);
      Frame from = frame(before);
      Frame to = frame(index);
      Step step = trace.get(index);
      Map<Integer, Json> added = new HashMap<>();
      if (!points.containsKey(before)) {
        added.put(before, point(before, from));
      }
      if (!points.containsKey(index)) {
        added.put(index, point(index, to));
      }
      Json scene =
          Json.of(
              new Scene(
                  index,
                  Names.name(step.kind()),
                  Names.sentence(step.reason()),
                  view.compare(from, to, index > 0)));
      left -= size(scene) + added.values().stream().mapToInt(Storyboard::size).sum();
      if (left < 0) {
        break;
      }
      scenes.put(index, scene);
      points.putAll(added);
    }
  }

  List<Json> scenes() {
    return List.copyOf(scenes.values());
  }

  List<Json> points() {
    return List.copyOf(points.values());
  }

  /** The variables of a point if there are two, which a plane can show, else none. */
  static Values place(Values variables) {
    return variables.size() == 2 ? variables : Values.of();
  }

  private Frame frame(int index) {
    OptionalInt offending =
        index + 1 < trace.size() ? trace.get(index + 1).offending() : OptionalInt.empty();
    return Frame.of(trace.get(index).variables(), trace.get(index).contacts(), offending);
  }

  private Json point(int index, Frame frame) {
    Step step = trace.get(index);
    ContactTable table = ContactTable.of(frame, !(view instanceof FiniteView));
    return Json.of(
        new Point(
            index,
            step.objective(),
            step.bound(),
            place(step.variables()),
            table,
            view.pictures(frame)));
  }

  /** The bytes of a list's item, with its comma. */
  private static int size(Json item) {
    return item.text().length() + 1;
  }
}
