package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Description.Mass;
import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The parts of a point in JSON: its contacts, its measures and its functions. */
final class PointJson {
  private PointJson() {}

  static JsonObject contact(Contact contact) {
    return place(contact.constraint(), contact.at())
        .put("order", contact.order())
        .put("weight", contact.weight())
        .put("multipliers", contact.multipliers().isEmpty() ? null : contact.multipliers());
  }

  static JsonObject place(String constraint, Values at) {
    return new JsonObject().put("constraint", constraint).put("at", coordinates(at));
  }

  /** The measures by name, each as its atoms; empty if there are none. */
  static Optional<JsonObject> measures(Optional<Description> point) {
    return byName(point.map(Description::measures), atoms -> atoms.stream().map(PointJson::atom));
  }

  /** The functions by name, each as its pieces; empty if there are none. */
  static Optional<JsonObject> functions(Optional<Description> point) {
    return byName(
        point.map(Description::functions),
        f ->
            new JsonObject().put("breaks", f.breaks()).put("start", f.start()).put("end", f.end()));
  }

  private static <T> Optional<JsonObject> byName(
      Optional<Map<String, T>> parts, Function<T, Object> json) {
    JsonObject object = new JsonObject();
    parts.orElse(Map.of()).forEach((name, part) -> object.put(name, json.apply(part)));
    return parts.filter(known -> !known.isEmpty()).map(known -> object);
  }

  private static JsonObject atom(Mass atom) {
    return new JsonObject().put("at", coordinates(atom.at())).put("mass", atom.mass());
  }

  /** JSON has no number for infinity, so that is a string. */
  private static List<Object> coordinates(Values at) {
    List<Object> coordinates = new ArrayList<>();
    for (Double s : at) {
      coordinates.add(s.isInfinite() ? s.toString() : s);
    }
    return coordinates;
  }
}
