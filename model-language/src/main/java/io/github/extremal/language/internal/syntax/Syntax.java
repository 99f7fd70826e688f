package io.github.extremal.language.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression of the model, with its names resolved. */
public sealed interface Syntax {
  /** Its offset in the model's text. */
  int at();

  /** A {@code Double} or a string. */
  record Literal(int at, Object value) implements Syntax {}

  /**
   * An index, whose value is at this slot of its declaration's frame. It may lie in an interval.
   */
  record Dummy(int at, int slot, boolean continuous) implements Syntax {}

  /** A set, a parameter or a variable. */
  record Reference(int at, Declaration target, List<Syntax> subscripts) implements Syntax {}

  /**
   * {@code x[i].dual}, after {@code solve}. A bare constraint or objective stands for its {@code
   * val}.
   */
  record Suffixed(int at, Reference reference, String suffix) implements Syntax {}

  record Call(int at, Builtin function, List<Syntax> arguments) implements Syntax {}

  record Prefix(int at, Operator operator, Syntax operand) implements Syntax {}

  /** Operators of one level in a row. It is flat, so that a long sum is not a deep tree. */
  record Chain(int at, Syntax first, List<Link> links) implements Syntax {
    /** The first operator, which has the level of them all. */
    public Operator operator() {
      return links.get(0).operator();
    }
  }

  record Link(int at, Operator operator, Syntax operand) {}

  record Iterated(int at, Operator operator, Indexing indexing, Syntax body) implements Syntax {}

  record Conditional(int at, Syntax condition, Syntax then, @Nullable Syntax otherwise)
      implements Syntax {}

  /** A tuple, {@code (a, b)}. */
  record Bracketed(int at, List<Syntax> parts) implements Syntax {}

  /** A set written out, {@code {a, b}}. */
  record Listing(int at, List<Syntax> members) implements Syntax {}

  record Range(int at, Syntax from, Syntax to, Syntax step) implements Syntax {}

  /** {@code interval[lower, upper]}. */
  record Continuum(int at, Syntax lower, Syntax upper) implements Syntax {}

  /** A set that depends on no index outside it, and so is worked out once. */
  record Invariant(int at, Syntax set) implements Syntax {}

  /**
   * {@code {i in I, (i, j) in E: condition}}.
   *
   * @param slots those of the indices that it brings in, named or not, in order
   */
  record Indexing(int at, List<Entry> entries, @Nullable Syntax condition, List<Integer> slots)
      implements Syntax {
    /** The places, among the subscripts, of those that lie in intervals. */
    public List<Integer> intervalPositions() {
      List<Integer> positions = new ArrayList<>(0);
      for (Entry entry : entries) {
        if (SetShapes.isInterval(entry.set())) {
          positions.add(slots.indexOf(entry.components().get(0).slot()));
        }
      }
      return positions;
    }

    /** The indexing with one member and no index, which a scalar has. */
    public static Indexing scalar(int at) {
      return new Indexing(at, List.of(), null, List.of());
    }

    public static Indexing of(int at, List<Entry> entries, @Nullable Syntax condition) {
      List<Integer> slots = new ArrayList<>();
      for (Entry entry : entries) {
        for (Component component : entry.components()) {
          if (component.fixed() == null) {
            slots.add(component.slot());
          }
        }
      }
      return new Indexing(at, entries, condition, slots);
    }
  }

  /**
   * {@code i in I}.
   *
   * @param independent whether it uses no index of an earlier entry in the same braces
   */
  record Entry(List<Component> components, Syntax set, boolean independent) {}

  /** One position of an entry: a new index with its slot, or a value that the members must have. */
  record Component(String name, int slot, @Nullable Syntax fixed) {}
}
