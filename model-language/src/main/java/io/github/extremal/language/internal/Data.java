package io.github.extremal.language.internal;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that data statements and {@code --param} give to sets and parameters. */
final class Data {
  /** A value, which for a set is its {@link Members}, and where it was written. */
  record Datum(Object value, Source source, int at) {
    InputException error(String reason) {
      return source.error(at, reason);
    }
  }

  /** The data of one set or parameter. */
  static final class Table {
    final Map<Object, Datum> entries = new LinkedHashMap<>();

    /** The value after {@code default} in a data statement. */
    @Nullable Datum fallback;

    /** Whether it comes from the model's own data section, which a data file replaces. */
    final boolean own;

    Table(boolean own) {
      this.own = own;
    }
  }

  private final Map<Declaration, Table> tables = new HashMap<>();

  @Nullable Table of(Declaration declaration) {
    return tables.get(declaration);
  }

  /** Gives a declaration an empty table, in place of any that it had. */
  Table renew(Declaration declaration, boolean own) {
    Table table = new Table(own);
    tables.put(declaration, table);
    return table;
  }
}
