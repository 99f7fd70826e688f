package io.github.extremal.language.internal.syntax;

import io.github.extremal.language.internal.text.Tuple;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A finite set of keys, in order. Ranges and products are never written out. */
public interface Members {
  /** How many there are, which may be far more than can be visited. */
  double size();

  Object get(int position);

  boolean contains(Object key);

  /** Members that were added one by one. */
  final class Listed implements Members {
    /** Up to this size a set has no hash table, since a model may hold very many small sets. */
    private static final int SMALL = 8;

    private final List<Object> order = new ArrayList<>(1);
    private @Nullable Set<Object> present;

    /** Adds a key, and says whether it is new. */
    public boolean add(Object key) {
      if (present == null && order.size() == SMALL) {
        present = new HashSet<>(order);
      }
      return (present == null ? !order.contains(key) : present.add(key)) && order.add(key);
    }

    @Override
    public double size() {
      return order.size();
    }

    @Override
    public Object get(int position) {
      return order.get(position);
    }

    @Override
    public boolean contains(Object key) {
      return present == null ? order.contains(key) : present.contains(key);
    }
  }

  /** {@code from .. to by step}. */
  record Progression(double from, double step, double size) implements Members {
    @Override
    public Object get(int position) {
      return from + position * step + 0.0;
    }

    @Override
    public boolean contains(Object key) {
      if (!(key instanceof Double number)) {
        return false;
      }
      double position = Math.rint((number - from) / step);
      return position >= 0 && position < size && from + position * step == number;
    }
  }

  /** {@code left cross right}, where a key of {@code left} has {@code split} parts. */
  record Product(Members left, Members right, int split, double size) implements Members {
    @Override
    public Object get(int position) {
      int columns = (int) right.size();
      return Tuple.join(left.get(position / columns), right.get(position % columns));
    }

    @Override
    public boolean contains(Object key) {
      return size > 0
          && left.contains(Tuple.slice(key, 0, split))
          && right.contains(Tuple.slice(key, split, Tuple.size(key)));
    }
  }
}
