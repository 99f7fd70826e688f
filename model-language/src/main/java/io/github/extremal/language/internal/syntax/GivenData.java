package io.github.extremal.language.internal.syntax;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.text.Symbols;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that data statements and {@code --param} give to sets and parameters. */
public final class GivenData {
  /** A value, which for a set is its {@link Members}, and where it was written. */
  public record Datum(Object value, Source source, int at) {
    public InputException error(String reason) {
      return source.error(at, reason);
    }
  }

  /** The data of one set or parameter. */
  public static final class Table {
    public final Map<Object, Datum> entries = new LinkedHashMap<>();

    /** Where a CSV file leaves a value out. */
    public final Map<Object, Datum> blanks = new HashMap<>();

    /** The value after {@code default} in a data statement. */
    public @Nullable Datum fallback;

    /** Whether it comes from the model's own data section, which a data file replaces. */
    public final boolean own;

    public Table(boolean own) {
      this.own = own;
    }
  }

  private final Map<Declaration, Table> tables = new HashMap<>();

  public @Nullable Table of(Declaration declaration) {
    return tables.get(declaration);
  }

  /** Gives a declaration an empty table, in place of any that it had. */
  public Table renew(Declaration declaration, boolean own) {
    Table table = new Table(own);
    tables.put(declaration, table);
    return table;
  }

  /**
   * Adds to a declaration's table, which must not have the key yet.
   *
   * @param hint ends the message if it has
   */
  public void put(Declaration owner, Object key, Datum datum, String hint) {
    Datum earlier = Objects.requireNonNull(of(owner)).entries.putIfAbsent(key, datum);
    if (earlier != null) {
      throw datum.error(
          Symbols.subscripted(owner.name, key)
              + " already has data, at "
              + earlier.source.place(earlier.at)
              + hint);
    }
  }
}
