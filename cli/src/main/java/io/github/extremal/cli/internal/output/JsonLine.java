package io.github.extremal.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.Values;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One line of JSON, in ASCII. What is unknown or not finite is {@code null}. */
public final class JsonLine {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  /** Writes the members of an object. */
  @FunctionalInterface
  interface MemberWriter {
    void write(JsonLine json) throws IOException;
  }

  /** Writes the members of the object for one item. */
  @FunctionalInterface
  interface ItemWriter<T> {
    void write(T item) throws IOException;
  }

  private final JsonGenerator generator;

  private JsonLine(JsonGenerator generator) {
    this.generator = generator;
  }

  /** Writes the line for a file that has no result. */
  public static void error(
      PrintWriter out, String file, String message, Optional<InputException.Place> place) {
    line(
        out,
        json -> {
          json.head(file, null, "error");
          json.text("message", message);
          json.object(
              "place",
              place,
              at -> {
                json.text("file", at.file());
                json.integer("line", at.line());
                json.integer("column", at.column());
              });
        });
  }

  static void line(PrintWriter out, MemberWriter members) {
    try (JsonGenerator generator = FACTORY.createGenerator(out)) {
      generator.writeStartObject();
      members.write(new JsonLine(generator));
      generator.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      out.append('\n');
    }
  }

  /** The keys with which every line begins. */
  void head(String file, @Nullable String problemClass, String status) throws IOException {
    text("file", file);
    text("class", problemClass);
    text("status", status);
  }

  void text(String key, @Nullable String value) throws IOException {
    generator.writeStringField(key, value);
  }

  void texts(String key, List<String> values) throws IOException {
    generator.writeArrayFieldStart(key);
    for (String value : values) {
      generator.writeString(value);
    }
    generator.writeEndArray();
  }

  void integer(String key, long value) throws IOException {
    generator.writeNumberField(key, value);
  }

  void integer(String key, OptionalInt value) throws IOException {
    if (begin(key, value.isPresent())) {
      generator.writeNumber(value.getAsInt());
    }
  }

  void truth(String key, Optional<Boolean> value) throws IOException {
    if (begin(key, value.isPresent())) {
      generator.writeBoolean(value.get());
    }
  }

  void number(String key, OptionalDouble value) throws IOException {
    number(key, value.orElse(Double.NaN));
  }

  void number(String key, double value) throws IOException {
    generator.writeFieldName(key);
    write(value);
  }

  void numbers(String key, Optional<Values> values) throws IOException {
    if (begin(key, values.isPresent())) {
      write(values.get());
    }
  }

  void matrix(String key, Optional<List<Values>> rows) throws IOException {
    if (begin(key, rows.isPresent())) {
      generator.writeStartArray();
      for (Values row : rows.get()) {
        write(row);
      }
      generator.writeEndArray();
    }
  }

  /** An object from each name to its value. */
  void named(String key, List<String> names, Optional<Values> values) throws IOException {
    object(
        key,
        values,
        known -> {
          for (int j = 0; j < names.size(); j++) {
            number(names.get(j), known.get(j));
          }
        });
  }

  void named(String key, Optional<Map<String, Double>> values) throws IOException {
    object(
        key,
        values,
        known -> {
          for (Map.Entry<String, Double> entry : known.entrySet()) {
            number(entry.getKey(), entry.getValue());
          }
        });
  }

  <T> void object(String key, Optional<T> item, ItemWriter<T> members) throws IOException {
    if (begin(key, item.isPresent())) {
      write(item.get(), members);
    }
  }

  <T> void objects(String key, List<T> items, ItemWriter<T> members) throws IOException {
    generator.writeArrayFieldStart(key);
    for (T item : items) {
      write(item, members);
    }
    generator.writeEndArray();
  }

  void contacts(List<Contact> contacts) throws IOException {
    objects(
        "contacts",
        contacts,
        contact -> {
          place(contact.constraint(), contact.at());
          integer("order", contact.order());
          number("weight", contact.weight());
          numbers(
              "multipliers",
              Optional.of(contact.multipliers()).filter(lambda -> !lambda.isEmpty()));
        });
  }

  void place(String constraint, Values at) throws IOException {
    text("constraint", constraint);
    at(at);
  }

  /** The measures of a point by name, each as its atoms; {@code null} if it has none. */
  void measures(String key, Optional<Description> point) throws IOException {
    object(
        key,
        point.map(Description::measures).filter(measures -> !measures.isEmpty()),
        measures -> {
          for (Map.Entry<String, List<Description.Mass>> measure : measures.entrySet()) {
            objects(
                measure.getKey(),
                measure.getValue(),
                atom -> {
                  at(atom.at());
                  number("mass", atom.mass());
                });
          }
        });
  }

  /** The functions of a point by name, each as its pieces; {@code null} if it has none. */
  void functions(String key, Optional<Description> point) throws IOException {
    object(
        key,
        point.map(Description::functions).filter(functions -> !functions.isEmpty()),
        functions -> {
          for (Map.Entry<String, Description.Pieces> function : functions.entrySet()) {
            object(
                function.getKey(),
                Optional.of(function.getValue()),
                pieces -> {
                  numbers("breaks", Optional.of(pieces.breaks()));
                  numbers("start", Optional.of(pieces.start()));
                  numbers("end", Optional.of(pieces.end()));
                });
          }
        });
  }

  /** An index point. JSON has no number for infinity, so that is a string. */
  private void at(Values at) throws IOException {
    generator.writeArrayFieldStart("at");
    for (double coordinate : at) {
      if (Double.isInfinite(coordinate)) {
        generator.writeString(Double.toString(coordinate));
      } else {
        write(coordinate);
      }
    }
    generator.writeEndArray();
  }

  /** Writes a key, and {@code null} unless its value is known and is to follow. */
  private boolean begin(String key, boolean known) throws IOException {
    generator.writeFieldName(key);
    if (!known) {
      generator.writeNull();
    }
    return known;
  }

  private <T> void write(T item, ItemWriter<T> members) throws IOException {
    generator.writeStartObject();
    members.write(item);
    generator.writeEndObject();
  }

  private void write(Values values) throws IOException {
    generator.writeStartArray();
    for (double value : values) {
      write(value);
    }
    generator.writeEndArray();
  }

  private void write(double value) throws IOException {
    if (Double.isFinite(value)) {
      generator.writeNumber(value + 0.0);
    } else {
      generator.writeNull();
    }
  }
}
