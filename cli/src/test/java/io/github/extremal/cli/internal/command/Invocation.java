package io.github.extremal.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.extremal.cli.internal.process.Interrupt;
import io.github.extremal.cli.internal.process.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** What one command printed, and its exit status. */
record Invocation(int status, String out, String err) {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** Runs a command in this JVM. A path stands for its name. */
  static Invocation run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(out), new PrintWriter(err), false, () -> false);
    int status = new Application(terminal, new Interrupt()).run(words(args).toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString());
  }

  static List<String> words(Object... args) {
    return Stream.of(args).map(Object::toString).toList();
  }

  static String example(String name) {
    return "../examples/" + name + ".mod";
  }

  /** Each line of standard output, which must all be JSON. */
  List<JsonNode> lines() {
    return out.lines().map(Invocation::parse).toList();
  }

  JsonNode json() {
    assertThat(lines()).as(err).hasSize(1);
    return lines().get(0);
  }

  void assertRefused(String... causes) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains(causes).doesNotContain("Exception", "\tat ");
  }

  private static JsonNode parse(String line) {
    try {
      return MAPPER.readTree(line);
    } catch (JsonProcessingException e) {
      throw new AssertionError(line, e);
    }
  }
}
