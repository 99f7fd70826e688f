package io.github.extremal.report.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * JSON in ASCII that is safe inside a script element, since it has no angle bracket.
 *
 * @param text the JSON, which may be put in a larger value as it is
 */
record PageJson(String text) {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /**
   * Records become objects. What is absent or NaN becomes null, and infinity a number too large.
   */
  static PageJson of(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(value, out);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("the report's data cannot be written", e);
    }
    return new PageJson(text.toString().replace("<", "\\u003c").replace(">", "\\u003e"));
  }

  private static void write(@Nullable Object value, JsonGenerator out)
      throws IOException, ReflectiveOperationException {
    if (value instanceof PageJson json) {
      out.writeRawValue(json.text);
    } else if (value instanceof Optional<?> optional) {
      write(optional.orElse(null), out);
    } else if (value instanceof OptionalDouble optional) {
      write(optional.orElse(Double.NaN), out);
    } else if (value instanceof Double number) {
      write(number.doubleValue(), out);
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Record) {
      out.writeStartObject();
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        out.writeFieldName(component.getName());
        write(accessor.invoke(value), out);
      }
      out.writeEndObject();
    } else {
      out.writeObject(value);
    }
  }

  private static void write(double number, JsonGenerator out) throws IOException {
    if (Double.isNaN(number)) {
      out.writeNull();
    } else if (Double.isInfinite(number)) {
      out.writeNumber(number > 0 ? "1e999" : "-1e999");
    } else if (number == (int) number) {
      out.writeNumber((int) number);
    } else {
      out.writeNumber(number);
    }
  }
}
