package io.github.extremal.cli.internal.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables of a result that {@code solve --json} wrote. They are matched by name, and one that
 * the result lacks is zero, so the answer to a small model can start a larger one.
 */
record SavedPoint(String origin, Map<String, Double> values) implements GivenPoint {
  /** Reads the first result in a text. */
  static SavedPoint read(String flag, Source source) {
    String text = source.verbatim(0, source.text().length());
    try (JsonParser json = new JsonFactory().createParser(text)) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
          if (json.nextToken() == JsonToken.START_OBJECT && key.equals("variables")) {
            return new SavedPoint(flag + " " + source.name(), variables(json, source));
          }
          json.skipChildren();
        }
      }
      throw source.error(0, flag + " needs a result of 'solve --json' that has a point");
    } catch (JsonProcessingException e) {
      int at = e.getLocation() == null ? 0 : (int) e.getLocation().getCharOffset();
      throw source.error(at, "this is not JSON, or it is cut off");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public double[] valuesFor(List<String> variables) {
    if (variables.stream().noneMatch(values::containsKey)) {
      throw new InputException(origin + " has none of the problem's variables");
    }
    return variables.stream().mapToDouble(name -> values.getOrDefault(name, 0.0)).toArray();
  }

  private static Map<String, Double> variables(JsonParser json, Source source) throws IOException {
    Map<String, Double> values = new HashMap<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (!json.nextToken().isNumeric() || !Double.isFinite(json.getDoubleValue())) {
        int at = (int) json.currentTokenLocation().getCharOffset();
        throw source.error(at, "the value of " + name + " is not a finite number");
      }
      values.put(name, json.getDoubleValue());
    }
    return values;
  }
}
