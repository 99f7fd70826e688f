package io.github.extremal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The numbers behind the pictures, against formulas. */
class PictureTest {
  private static final String FINAL = "/head/ending/pictures/%s/slices/0/%s/0";

  private static JsonNode plot(Report report, int constraint, String kind) throws IOException {
    return Solves.data(report.html()).at(FINAL.formatted(constraint, kind));
  }

  private static ByteBuffer bytes(JsonNode text) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(text.asText()))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Places in the unit interval. */
  private static double[] places(JsonNode text) {
    ByteBuffer bytes = bytes(text);
    return IntStream.range(0, bytes.limit() / 4)
        .mapToDouble(i -> Integer.toUnsignedLong(bytes.getInt(4 * i)) / (0x1p32 - 1))
        .toArray();
  }

  private static NavigableMap<Double, Double> samples(JsonNode graph) {
    NavigableMap<Double, Double> samples = new TreeMap<>();
    ByteBuffer values = bytes(graph.get("values"));
    for (double s : places(graph.get("places"))) {
      samples.put(s, graph.get("scale").asDouble() * values.getFloat());
    }
    return samples;
  }

  @Test
  void aNearMissOfOneInAHundredMillionIsSampled() throws IOException {
    String model =
        "var x; minimize m: x; s.t. c{s in interval[0, 1]}: x >= -s*((s - 0.7123)^2 + 1e-8);";
    NavigableMap<Double, Double> z = samples(plot(Solves.model(model), 0, "graphs"));
    z.forEach(
        (s, value) ->
            assertThat(value).isCloseTo(s * (Math.pow(s - 0.7123, 2) + 1e-8), within(1e-7)));
    assertThat(Collections.min(z.tailMap(0.5).values())).isCloseTo(0.7123e-8, within(2e-10));
  }

  @Test
  void aSpikeShowsEvenWhereItIsNoContact() throws IOException {
    String model =
        "var x; minimize m: x; s.t. c{s in interval[0, 1]}: x >= 2*s + exp(-((s - 0.31830988)/1e-6)^2);";
    NavigableMap<Double, Double> z = samples(plot(Solves.model(model), 0, "graphs"));
    assertThat(Collections.min(z.headMap(0.5).values()))
        .isCloseTo(1 - 2 * 0.31830988, within(0.01));
    assertThat(z.subMap(0.318305, 0.318315)).hasSizeGreaterThan(10);
  }

  @Test
  void eachSideOfABandGetsItsOwnContacts() throws IOException {
    Report report = Solves.example("infeasible", Solves.TRACED);
    assertThat(plot(report, 0, "graphs").findValues("at"))
        .map(at -> at.get(0).asDouble())
        .containsExactly(0.0, 1.0);
    assertThat(plot(report, 1, "graphs").at("/marks/0/at/0").asDouble())
        .isCloseTo(Math.log(Math.E - 1), within(1e-6));
  }

  @Test
  void aHeatMapIsCutToItsTriangleAndNeverLeavesIt() throws IOException {
    String model =
        """
        var x; minimize m: x;
        s.t. c{u in interval[0, 1], v in interval[0, 1]: u + v <= 1}: x >= -u - 2*v - (1 - u - v)^1.5;
        """;
    JsonNode map = plot(Solves.model(model), 0, "maps");
    assertThat(map.at("/outline/corners"))
        .map(JsonNode::toString)
        .containsExactlyInAnyOrder("[0,0]", "[1,0]", "[0,1]");
    ByteBuffer values = bytes(map.get("values"));
    double least = 23.0 / 27; // At u = 5/9 and v = 0.
    for (double v : places(map.get("up"))) {
      for (double u : places(map.get("across"))) {
        double value = map.get("scale").asDouble() * Math.pow(values.getShort() / 32767.0, 4);
        double out = Math.max(0, u + v - 1) / 2;
        double expected = u + 2 * v - 3 * out + Math.pow(Math.max(0, 1 - u - v), 1.5) - least;
        assertThat(value).isCloseTo(expected, within(1e-3));
      }
    }
  }

  @Test
  void aHeatMapHasLinesCloseOnBothSidesOfAContact() throws IOException {
    String model =
        "var x; minimize m: x; s.t. c{u in interval[0, 1], v in interval[0, 1]}: x >= -(u - 0.3)^2 - (v - 0.6)^2;";
    double[] lines = places(plot(Solves.model(model), 0, "maps").get("across"));
    assertThat(Arrays.stream(lines).filter(u -> Math.abs(u - 0.3) < 0.002))
        .hasSizeGreaterThanOrEqualTo(3);
  }

  @Test
  void aFlatPolytopeIsDrawnAlongChords() throws IOException {
    String model =
        """
        var x; minimize m: x;
        s.t. c{u in interval[0, 1], v in interval[0, 1]: u + v <= 1 and u + v >= 1}: x >= u*v;
        """;
    NavigableMap<Double, Double> z = samples(plot(Solves.model(model), 0, "graphs"));
    assertThat(z).hasSizeGreaterThan(100);
    z.forEach((t, value) -> assertThat(value).isCloseTo(t * t / 4, within(1e-6)));
  }

  @Test
  void aSliceMarksTheContactsThatRoundingPutsJustBesideIt() throws IOException {
    String model =
        """
        var x; minimize m: x;
        s.t. c{u in interval[0, 1], v in interval[0, 1], w in interval[0, 1]}:
          x >= -((u - 0.2)*(u - 0.8))^2 - (v - 0.3)^2 - (w - 0.6 - 1e-9*u)^2;
        """;
    assertThat(plot(Solves.model(model), 0, "maps").get("marks")).hasSize(2);
  }

  @Test
  void ofManyConstraintsTheBindingOneIsDrawnAndTheRestAreOwnedUpTo() throws IOException {
    String model = "var x; minimize m: x; s.t. c{k in 1..30, s in interval[0, 1]}: x >= k*s;";
    JsonNode head = Solves.data(Solves.model(model).html()).get("head");
    assertThat(head.at("/ending/pictures").findValuesAsText("title")).hasSize(12).contains("c[30]");
    assertThat(head.at("/omissions/0").asText()).contains("30", "12");
  }

  @Test
  void twoVariablesGetTheirPolygonAndPath() throws IOException {
    JsonNode head = Solves.data(Solves.example("workshop", Solves.TEXTBOOK).html()).get("head");
    assertThat(head.at("/scenery/outline/corners"))
        .map(
            c ->
                List.of(
                    Math.round(1e6 * c.get(0).asDouble()) / 1e6,
                    Math.round(1e6 * c.get(1).asDouble()) / 1e6))
        .containsExactlyInAnyOrder(
            List.of(0.0, 0.0),
            List.of(4.0, 0.0),
            List.of(4.0, 3.0),
            List.of(2.0, 6.0),
            List.of(0.0, 6.0));
    assertThat(head.get("history").findValues("place"))
        .map(JsonNode::toString)
        .containsExactly("[0,0]", "[0,6]", "[2,6]");
  }

  /** Beale's first pivots move nothing, so only the basis tells one from the next. */
  @Test
  void aDegeneratePivotSwapsOneQuantityOfTheBasis() throws IOException {
    JsonNode scenes = Solves.data(Solves.example("beale", Solves.TEXTBOOK).html()).get("scenes");
    assertThat(scenes.size()).isGreaterThan(2);
    for (int step = 1; step < scenes.size(); step++) {
      List<JsonNode> lines = new ArrayList<>();
      scenes.get(step).at("/change/quantities").forEach(lines::add);
      long rows = lines.stream().filter(q -> q.get("row").asBoolean()).count();
      assertThat(lines.stream().filter(q -> q.at("/after/basic").asBoolean()).count())
          .isEqualTo(rows);
      assertThat(lines)
          .filteredOn(q -> q.at("/before/offending").asBoolean())
          .singleElement()
          .matches(
              q -> q.at("/before/reducedCost").asDouble() < 0 && q.at("/after/basic").asBoolean());
    }
  }
}
