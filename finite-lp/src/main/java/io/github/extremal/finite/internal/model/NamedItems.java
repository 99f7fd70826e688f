package io.github.extremal.finite.internal.model;

import io.github.extremal.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The variables or the rows of a user's model in the making, which have names. */
public final class NamedItems extends BoundedItems {

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();

  /**
   * Checks a name and its bounds before they are added.
   *
   * @param kind the word for it in a message
   */
  public void check(String kind, String name, double least, double most) {
    if (indices.containsKey(name)) {
      throw new InputException(kind + " " + name + " is declared twice");
    }
    if (!(least < Double.POSITIVE_INFINITY)) {
      throw new InputException(kind + " " + name + " has a lower bound of " + least);
    }
    if (!(most > Double.NEGATIVE_INFINITY)) {
      throw new InputException(kind + " " + name + " has an upper bound of " + most);
    }
  }

  /** Adds a name that is new, and returns its index. */
  public int add(String name, double least, double most) {
    indices.put(name, names.size());
    names.add(name);
    return add(least, most, 0, 0);
  }

  @Override
  public List<String> names() {
    return names;
  }

  /** The index of a name, or -1. */
  public int indexOf(String name) {
    return indices.getOrDefault(name, -1);
  }
}
