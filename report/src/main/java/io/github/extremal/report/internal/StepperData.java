package io.github.extremal.report.internal;

import io.github.extremal.Description;
import io.github.extremal.Step;
import io.github.extremal.Values;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.report.internal.view.Abridged;
import io.github.extremal.report.internal.view.ContactTable;
import io.github.extremal.report.internal.view.FiniteView;
import io.github.extremal.report.internal.view.Snapshot;
import io.github.extremal.report.internal.view.View;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The steps of a trace as the stepper shows them, as many as fit in a given room. */
final class StepperData {
  private final List<Step> trace;
  private final List<Optional<Description>> kept;
  private final View view;
  private final SortedMap<Integer, PageJson> scenes = new TreeMap<>();
  private final SortedMap<Integer, PageJson> points = new TreeMap<>();

  /** The point after step {@code index}. The start has index 0. */
  record StepPicture(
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
   * @param kept their points, where the trace has kept them
   * @param room in bytes
   */
  StepperData(List<Step> trace, List<Optional<Description>> kept, View view, int room) {
    this.kept = kept;
    this.trace = trace;
    this.view = view;
    int left = room;
    List<Integer> whole =
        IntStream.range(0, trace.size())
            .filter(i -> kept.get(Math.max(0, i - 1)).isPresent() && kept.get(i).isPresent())
            .boxed()
            .toList();
    for (int choice : Thinning.order(whole.stream().map(i -> trace.get(i).kind()).toList())) {
      Deadline.poll();
      int index = whole.get(choice);
      int before = Math.max(0, index - 1);
      Snapshot from = snapshot(before);
      Snapshot to = snapshot(index);
      Step step = trace.get(index);
      Map<Integer, PageJson> added = new HashMap<>();
      if (!points.containsKey(before)) {
        added.put(before, point(before, from));
      }
      if (!points.containsKey(index)) {
        added.put(index, point(index, to));
      }
      PageJson scene =
          PageJson.of(
              new Scene(
                  index,
                  Abridged.name(step.kind()),
                  Abridged.sentence(step.reason()),
                  view.compare(from, to, index > 0)));
      left -= size(scene) + added.values().stream().mapToInt(StepperData::size).sum();
      if (left < 0) {
        break;
      }
      scenes.put(index, scene);
      points.putAll(added);
    }
  }

  List<PageJson> scenes() {
    return List.copyOf(scenes.values());
  }

  List<PageJson> points() {
    return List.copyOf(points.values());
  }

  /** The variables of a point if there are two, which a plane can show, else none. */
  static Values place(Values variables) {
    return variables.size() == 2 ? variables : Values.of();
  }

  private Snapshot snapshot(int index) {
    OptionalInt offending =
        index + 1 < trace.size() ? trace.get(index + 1).offending() : OptionalInt.empty();
    return Snapshot.of(kept.get(index).orElseThrow(), trace.get(index).contacts(), offending);
  }

  private PageJson point(int index, Snapshot snapshot) {
    Step step = trace.get(index);
    ContactTable table = ContactTable.of(snapshot, !(view instanceof FiniteView));
    return PageJson.of(
        new StepPicture(
            index,
            step.objective(),
            step.bound(),
            place(step.variables()),
            table,
            view.pictures(snapshot)));
  }

  /** The bytes of a list's item, with its comma. */
  private static int size(PageJson item) {
    return item.text().length() + 1;
  }
}
