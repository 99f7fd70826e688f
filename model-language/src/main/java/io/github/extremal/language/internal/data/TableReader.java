package io.github.extremal.language.internal.data;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.GivenData;
import io.github.extremal.language.internal.syntax.Members;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.TableInput;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import io.github.extremal.language.internal.text.Tuple;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads the CSV file of a {@code table} statement into the model's data. */
public final class TableReader {
  /** MathProg's name for a column that numbers the rows from 1. */
  private static final String ROW_NUMBER = "RECNO";

  /** What a spreadsheet calls a last row that is not data. */
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?(totals?|sum|average|mean):?");

  private final ParsedModel model;
  private final TableInput table;
  private final CsvFile file;
  private final CsvNumbers numbers;

  private TableReader(ParsedModel model, TableInput table, Source source) {
    this.model = model;
    this.table = table;
    List<String> wanted = new ArrayList<>();
    table.keys().forEach(key -> wanted.add(key.text()));
    table.fields().values().forEach(field -> wanted.add(field.text()));
    wanted.removeAll(List.of(ROW_NUMBER));
    this.file = CsvFile.read(source, wanted);
    this.numbers = new CsvNumbers(file.separator);
  }

  /**
   * Reads a table, and returns the path of its file.
   *
   * @param name the file's name, relative to the model's folder
   */
  public static Path read(ParsedModel model, TableInput table, String name) {
    Path path;
    Source source;
    try {
      path = model.source.path().orElse(Path.of("")).resolveSibling(name);
      source = Source.read(path);
    } catch (InputException | InvalidPathException e) {
      throw model.error(table.file().at(), "this table cannot be read: " + e.getMessage());
    }
    new TableReader(model, table, source).read();
    return path;
  }

  private void read() {
    List<CsvFile.Line> rows = file.rows();
    List<Integer> keys = new ArrayList<>();
    table.keys().forEach(key -> keys.add(file.column(key.text())));
    Map<Declaration, Integer> columns = new LinkedHashMap<>();
    table.fields().forEach((parameter, field) -> columns.put(parameter, file.column(field.text())));
    columns.forEach(
        (parameter, column) -> {
          if (!parameter.symbolic && column >= 0) {
            rows.forEach(row -> numbers.observe(row.cell(column)));
          }
        });
    columns.keySet().removeIf(parameter -> !takesData(parameter));
    Declaration set = table.set();
    Members.Listed members = new Members.Listed();
    if (set != null && takesData(set)) {
      model.data.put(set, Tuple.NONE, new GivenData.Datum(members, file.source, 0), "");
    }
    for (int number = 1; number <= rows.size(); number++) {
      CsvFile.Line row = rows.get(number - 1);
      model.budget.spend(keys.size() + columns.size(), file.source, row.at());
      Object key = key(row, number, keys);
      if (!members.add(key)) {
        throw file.source.error(row.at(), "the table has a second row for " + Symbols.member(key));
      }
      if (number == rows.size()
          && Tuple.part(key, 0) instanceof String name
          && TOTAL.matcher(name).matches()) {
        model.warn(
            file.source,
            row.at(),
            "this row is read as the member "
                + Symbols.member(key)
                + "; if it sums the others, delete it");
      }
      for (Map.Entry<Declaration, Integer> column : columns.entrySet()) {
        Declaration parameter = column.getKey();
        String cell = cell(row, number, column.getValue());
        int at = file.offset(row, column.getValue());
        if (cell.isEmpty()) {
          Objects.requireNonNull(model.data.of(parameter))
              .blanks
              .put(key, new GivenData.Datum(cell, file.source, row.at()));
        } else {
          Object value = parameter.symbolic ? symbol(cell, at) : number(parameter, key, cell, at);
          model.data.put(parameter, key, new GivenData.Datum(value, file.source, at), "");
        }
      }
    }
  }

  /** Whether the table's data counts, which it does not if a data file has replaced it. */
  private boolean takesData(Declaration target) {
    GivenData.Table given = model.data.of(target);
    if (given == null) {
      model.data.renew(target, true);
    } else if (!given.own) {
      model.warn(
          model.source,
          table.file().at(),
          "a data file replaces this table's data for " + target.name);
    }
    return given == null || given.own;
  }

  private Object key(CsvFile.Line row, int number, List<Integer> columns) {
    Object[] parts = new Object[columns.size()];
    for (int k = 0; k < parts.length; k++) {
      String cell = cell(row, number, columns.get(k));
      if (cell.isEmpty()) {
        throw file.source.error(
            row.at(), "this row has nothing in the column '" + table.keys().get(k).text() + "'");
      }
      parts[k] = symbol(cell, row.at());
    }
    return Tuple.of(parts);
  }

  private static String cell(CsvFile.Line row, int number, int column) {
    return column < 0 ? Integer.toString(number) : row.cell(column);
  }

  private Object symbol(String cell, int at) {
    String spelled = numbers.label(cell);
    return spelled == null
        ? cell
        : Symbols.number(new Token(Kind.NUMBER, spelled, at, at), file.source);
  }

  private Object number(Declaration parameter, Object key, String cell, int at) {
    String spelled;
    try {
      spelled = numbers.number(cell);
    } catch (InputException e) {
      throw file.source.error(at, e.reason());
    }
    Token item =
        spelled == null
            ? new Token(Kind.NAME, cell, at, at)
            : new Token(Kind.NUMBER, spelled, at, at);
    return model.number(parameter, key, item, file.source);
  }
}
