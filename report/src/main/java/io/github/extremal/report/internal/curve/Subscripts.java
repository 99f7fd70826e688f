package io.github.extremal.report.internal.curve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Names such as {@code fit[3]}, which have a stem and subscripts. */
public final class Subscripts {
  private Subscripts() {}

  /** Items by the stems of their names, in the order given. */
  public static <T> Map<String, List<T>> byStem(List<T> items, Function<T, String> name) {
    return items.stream()
        .collect(
            Collectors.groupingBy(
                item -> stem(name.apply(item)), LinkedHashMap::new, Collectors.toList()));
  }

  /** The subscript, if it is one whole number. */
  public static OptionalInt number(String name) {
    String text = of(name);
    return text.matches("\\[-?\\d{1,9}]")
        ? OptionalInt.of(Integer.parseInt(text.substring(1, text.length() - 1)))
        : OptionalInt.empty();
  }

  /** The subscripts with their brackets; empty if there are none. */
  static String of(String name) {
    return name.substring(stem(name).length());
  }

  private static String stem(String name) {
    int bracket = name.indexOf('[');
    return bracket > 0 && name.endsWith("]") ? name.substring(0, bracket) : name;
  }
}
