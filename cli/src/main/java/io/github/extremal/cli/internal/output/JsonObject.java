package io.github.extremal.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object, written in ASCII on one line. What is absent or not finite is {@code null}. */
final class JsonObject {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private final List<String> keys = new ArrayList<>();
  private final List<@Nullable Object> values = new ArrayList<>();

  /** The members with which every line begins. The status is a word or a constant. */
  static JsonObject line(String file, @Nullable String problemClass, Object status) {
    return new JsonObject().put("file", file).put("class", problemClass).put("status", status);
  }

  /** An object from each name to the value at its position. */
  static JsonObject named(List<String> names, List<?> values) {
    JsonObject object = new JsonObject();
    object.keys.addAll(names);
    object.values.addAll(values);
    return object;
  }

  /**
   * Adds a member. A list or a stream becomes an array, and a map an object. A constant of an enum
   * becomes a string, as does a {@link BigDecimal}, whose digits a reader's doubles would lose.
   */
  JsonObject put(String key, @Nullable Object value) {
    keys.add(key);
    values.add(value);
    return this;
  }

  void print(PrintWriter out) {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      write(this, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      out.append('\n');
    }
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Double number) {
      write(number.doubleValue(), json);
    } else if (value instanceof Integer count) {
      json.writeNumber(count);
    } else if (value instanceof OptionalDouble optional) {
      write(optional.orElse(Double.NaN), json);
    } else if (value instanceof Optional<?> optional) {
      write(optional.orElse(null), json);
    } else if (value instanceof JsonObject object) {
      json.writeStartObject();
      for (int k = 0; k < object.keys.size(); k++) {
        json.writeFieldName(object.keys.get(k));
        write(object.values.get(k), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      write(list.iterator(), json);
    } else if (value instanceof Stream<?> stream) {
      write(stream.iterator(), json);
    } else if (value instanceof Map<?, ?> map) {
      write(
          named(map.keySet().stream().map(String::valueOf).toList(), List.copyOf(map.values())),
          json);
    } else if (value instanceof Enum<?> constant) {
      json.writeString(Text.word(constant));
    } else if (value instanceof BigDecimal digits) {
      json.writeString(Numbers.exact(digits));
    } else {
      json.writeObject(value);
    }
  }

  private static void write(double number, JsonGenerator json) throws IOException {
    if (Double.isFinite(number)) {
      json.writeNumber(number + 0.0);
    } else {
      json.writeNull();
    }
  }

  private static void write(Iterator<?> items, JsonGenerator json) throws IOException {
    json.writeStartArray();
    while (items.hasNext()) {
      write(items.next(), json);
    }
    json.writeEndArray();
  }
}
