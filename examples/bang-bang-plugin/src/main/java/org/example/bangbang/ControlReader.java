package org.example.bangbang;

import io.github.extremal.Description.Pieces;
import io.github.extremal.Values;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads lines of a time, a cost and each row's integrand, and a last line "=" with the limits. */
final class ControlReader implements ModelReader {
  private static final Pattern LINE = Pattern.compile("(?m)^\\h*(=?)\\h*([^#\\s][^#\\r\\n]*)?");

  @Override
  public boolean accepts(String fileName) {
    return ModelReader.hasExtension(fileName, "ctl");
  }

  @Override
  public ControlProblem read(Source source) {
    List<double[]> table = new ArrayList<>();
    double[] limits = null;
    for (Matcher line = LINE.matcher(source.text()); line.find(); ) {
      double[] numbers = numbers(source, line);
      boolean last = !line.group(1).isEmpty();
      if (!last && numbers.length == 0) {
        continue;
      }
      if (limits != null) {
        throw source.error(line.start(), "nothing may follow the line of right-hand sides");
      }
      int width = table.isEmpty() ? Math.max(2, numbers.length) : table.get(0).length;
      if (numbers.length != width - (last ? 2 : 0)) {
        throw source.error(line.start(), "expected " + (width - (last ? 2 : 0)) + " numbers");
      }
      if (last) {
        limits = numbers;
      } else if (table.isEmpty() || numbers[0] > table.get(table.size() - 1)[0]) {
        table.add(numbers);
      } else {
        throw source.error(line.start(), "the times must rise");
      }
    }
    if (limits == null || table.size() < 2) {
      throw source.error(
          source.text().length(), "expected two times or more, and then a line with =");
    }
    int n = table.size();
    List<Pieces> data =
        IntStream.range(1, limits.length + 2)
            .mapToObj(
                i ->
                    new Pieces(
                        column(table, 0),
                        column(table.subList(0, n - 1), i),
                        column(table.subList(1, n), i)))
            .toList();
    return new ControlProblem(data, Values.of(limits));
  }

  private static double[] numbers(Source source, Matcher line) {
    String text = Objects.requireNonNullElse(line.group(2), "");
    try {
      double[] numbers =
          Pattern.compile("\\S+")
              .matcher(text)
              .results()
              .mapToDouble(word -> new BigDecimal(word.group()).doubleValue())
              .toArray();
      if (Arrays.stream(numbers).allMatch(Double::isFinite)) {
        return numbers;
      }
      throw source.error(line.start(2), "a number is too large");
    } catch (NumberFormatException e) {
      throw source.error(line.start(2), "expected only numbers on this line");
    }
  }

  private static Values column(List<double[]> rows, int index) {
    return Values.of(rows.stream().mapToDouble(row -> row[index] + 0.0).toArray());
  }
}
