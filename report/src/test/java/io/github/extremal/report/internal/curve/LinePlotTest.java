package io.github.extremal.report.internal.curve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Description;
import io.github.extremal.Values;
import io.github.extremal.report.internal.curve.Polyline.Knot;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinePlotTest {
  private static Polyline line(String name, double from, double to, double start, double end) {
    return new Polyline(name, "s", List.of(new Knot(from, start, false), new Knot(to, end, false)));
  }

  private static LinePlot plot(Polyline... pieces) {
    return LinePlot.ofPieces("p", List.of(pieces), 100);
  }

  private static double[] numbers(String packed) {
    DoubleBuffer buffer =
        ByteBuffer.wrap(Base64.getDecoder().decode(packed))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    return IntStream.range(0, buffer.limit()).mapToDouble(buffer::get).toArray();
  }

  @Test
  void bandsKeepTheirPlacesAndTheGapBetweenThem() {
    LinePlot plot = plot(line("p[stop]", 3, 5, 0, 0), line("p[pass]", 0, 2, 1, 1));
    assertThat(plot.series()).hasSize(1);
    assertThat(numbers(plot.series().get(0).places())).containsExactly(0, 2, 3, 3, 5);
    assertThat(numbers(plot.series().get(0).values())).containsExactly(1, 1, Double.NaN, 0, 0);
  }

  @Test
  void piecesOfASplineLieEndToEndAtTheirSubscripts() {
    LinePlot plot = plot(line("p[4]", -1, 1, 0, 7), line("p[5]", -1, 1, 7, 9));
    assertThat(plot(line("p[4]", -1, 1, 0, 7), line("p[5]", -1, 1, 7 + 1e-9, 9)).series())
        .hasSize(1);
    assertThat(numbers(plot.series().get(0).places())).containsExactly(4, 5, 6);
    assertThat(plot.note()).contains("p[4] to p[5]");
  }

  @Test
  void aFewCurvesThatDoNotMeetLieOnTopOfOneAnother() {
    assertThat(plot(line("p[1]", 0, 1, 0, 7), line("p[2]", 0, 1, 0, 9)).series())
        .map(LinePlot.PackedLine::name)
        .containsExactly("p[1]", "p[2]");
    assertThat(plot(line("p[1]", 0, 1, 0, 0), line("p[2]", 0, 1, 0, 0)).series()).hasSize(2);
  }

  @Test
  void aFunctionOfTimeHasTwoKnotsOnlyAtAJump() {
    Description.Pieces pieces =
        new Description.Pieces(Values.of(0, 1, 2, 4), Values.of(3, 2, 5), Values.of(2, 2, 5));
    assertThat(Polyline.of("x", pieces).knots())
        .map(knot -> knot.place() + ":" + knot.value())
        .containsExactly("0.0:3.0", "1.0:2.0", "2.0:2.0", "2.0:5.0", "4.0:5.0");
  }

  @Test
  void thinningKeepsALoneSpike() {
    List<Knot> knots =
        IntStream.range(0, 10_000).mapToObj(i -> new Knot(i, i == 4321 ? 1 : 0, false)).toList();
    assertThat(new Polyline("p", "s", knots).thinned(100).knots())
        .hasSizeLessThan(105)
        .contains(knots.get(0), knots.get(4321), knots.get(9999));
  }
}
