package io.github.extremal.cli.internal.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.extremal.Description;
import io.github.extremal.Description.Mass;
import io.github.extremal.Description.Pieces;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Values;
import io.github.extremal.io.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The point of a result that {@code solve --json} wrote. Variables are matched by name, and one
 * that the result lacks is zero, so the answer to a small model can start a larger one.
 */
final class SavedPoint implements GivenPoint {
  /** Reads the value at the parser, which belongs to a name. */
  @FunctionalInterface
  private interface ValueReader {
    void read(String name) throws IOException;
  }

  private final String flag;
  private final Source source;
  private final JsonParser json;
  private final Map<String, Double> variables = new HashMap<>();
  private final Map<String, BigDecimal> digits = new HashMap<>();
  private final Map<String, List<Mass>> measures = new LinkedHashMap<>();
  private final Map<String, Pieces> functions = new LinkedHashMap<>();

  private SavedPoint(String flag, Source source, JsonParser json) {
    this.flag = flag;
    this.source = source;
    this.json = json;
  }

  /** Reads the first result in a text. */
  static SavedPoint read(String flag, Source source) {
    String text = source.verbatim(0, source.text().length());
    try (JsonParser json = new JsonFactory().createParser(text)) {
      SavedPoint point = new SavedPoint(flag, source, json);
      if (json.nextToken() == JsonToken.START_OBJECT) {
        point.members("the result", point::part);
      }
      if (point.variables.isEmpty() && point.digits.isEmpty() && point.isFinite()) {
        throw source.error(0, flag + " needs a result of 'solve --json' that has a point");
      }
      return point;
    } catch (JsonProcessingException e) {
      int at = e.getLocation() == null ? 0 : (int) e.getLocation().getCharOffset();
      throw source.error(at, "this is not JSON, or it is cut off");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Description of(Problem<?> problem) {
    List<String> names = problem.variables();
    boolean infinite = problem instanceof InfiniteProblem<?>;
    if (infinite
        ? isFinite()
        : names.stream().noneMatch(n -> variables.containsKey(n) || digits.containsKey(n))) {
      throw new InputException(
          flag
              + " "
              + source.name()
              + " has none of the problem's "
              + (infinite ? "measures or functions" : "variables"));
    }
    Description point =
        digits.isEmpty()
            ? Description.of(Values.of(names.stream().mapToDouble(this::value).toArray()))
            : Description.ofDigits(
                names.stream().map(n -> digits.getOrDefault(n, new BigDecimal(value(n)))).toList());
    return infinite ? point.withMeasures(measures).withFunctions(functions) : point;
  }

  private boolean isFinite() {
    return measures.isEmpty() && functions.isEmpty();
  }

  private double value(String name) {
    return variables.getOrDefault(name, 0.0);
  }

  private void part(String key) throws IOException {
    switch (key) {
      case "variables" -> members(key, name -> variables.put(name, number("the value of " + name)));
      case "digits" -> members(key, name -> digits.put(name, decimal(name)));
      case "measures" -> members(key, name -> measures.put(name, masses(name)));
      case "functions" -> members(key, name -> functions.put(name, pieces(name)));
      default -> json.skipChildren();
    }
  }

  private List<Mass> masses(String name) throws IOException {
    List<Mass> masses = new ArrayList<>();
    items("the atoms of " + name, ignored -> masses.add(mass("an atom of " + name)));
    return masses;
  }

  private Mass mass(String owner) throws IOException {
    int start = offset();
    List<Double> at = new ArrayList<>();
    List<Double> mass = new ArrayList<>();
    members(
        owner,
        key -> {
          switch (key) {
            case "at" -> items("the place of " + owner, subject -> at.add(coordinate(subject)));
            case "mass" -> mass.add(number("the mass of " + owner));
            default -> json.skipChildren();
          }
        });
    if (at.isEmpty() || mass.size() != 1) {
      throw source.error(start, owner + " needs 'at' and 'mass'");
    }
    return new Mass(values(at), mass.get(0));
  }

  private Pieces pieces(String name) throws IOException {
    int start = offset();
    List<String> keys = List.of("breaks", "start", "end");
    List<List<Double>> lists = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    members(
        name,
        key -> {
          if (keys.contains(key)) {
            List<Double> list = lists.get(keys.indexOf(key));
            items("'" + key + "' of " + name, subject -> list.add(number("an item of " + subject)));
          }
          json.skipChildren();
        });
    try {
      return new Pieces(values(lists.get(0)), values(lists.get(1)), values(lists.get(2)));
    } catch (InputException e) {
      throw source.error(start, name + ": " + e.getMessage());
    }
  }

  /** Reads each member of the object at the parser. A null has none. */
  private void members(String subject, ValueReader reader) throws IOException {
    if (json.currentToken() != JsonToken.VALUE_NULL) {
      expect(json.isExpectedStartObjectToken(), subject + " must be an object");
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        reader.read(key);
      }
    }
  }

  private void items(String subject, ValueReader reader) throws IOException {
    expect(json.isExpectedStartArrayToken(), subject + " must be an array");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      reader.read(subject);
    }
  }

  private double number(String subject) throws IOException {
    expect(
        json.currentToken().isNumeric() && Double.isFinite(json.getDoubleValue()),
        subject + " is not a finite number");
    return json.getDoubleValue();
  }

  private double coordinate(String subject) throws IOException {
    return json.getText().matches("-?Infinity")
        ? Double.parseDouble(json.getText())
        : number(subject);
  }

  /** The exponent is bounded, since arithmetic on 1e-999999999 would take all the memory. */
  private BigDecimal decimal(String name) throws IOException {
    String text = json.getText();
    expect(
        text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")
            && Double.isFinite(Double.parseDouble(text)),
        "the digits of " + name + " are not a decimal number in the range of doubles");
    return new BigDecimal(text);
  }

  private void expect(boolean holds, String otherwise) {
    if (!holds) {
      throw source.error(offset(), otherwise);
    }
  }

  private int offset() {
    return (int) json.currentTokenLocation().getCharOffset();
  }

  private static Values values(List<Double> list) {
    return Values.of(list.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
