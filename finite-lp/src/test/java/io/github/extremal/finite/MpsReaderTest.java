package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.INFINITY;
import static io.github.extremal.finite.MpsFiles.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.extremal.Result;
import io.github.extremal.Sense;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an MPS file means. In a table, a semicolon ends a line of the file. */
class MpsReaderTest {
  private static final Path GLPK = Path.of("/usr/share/doc/glpk-utils/examples");

  private final Solver solver = Solver.create();

  @ParameterizedTest
  @CsvSource({
    "mix, 4.5",
    "mix-free, 4.5",
    "mix-tabs, 4.5",
    "mix-windows, 4.5",
    "mix-lower, 4.5",
    "mix-max, 9"
  })
  void everySpellingOfOneModelHasItsOptimum(String name, double optimum) {
    FiniteLp lp = MpsFiles.read(MpsFiles.path(name + ".mps"));
    Result result = solver.solve(lp);
    new Certificates(lp).verify(result);
    assertThat(result.objective()).hasValue(optimum);
  }

  @Test
  void aGzippedFileIsReadWhateverTheCaseOfItsName(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("MIX.MPS.GZ"), MpsFiles.gzip(MpsFiles.text("mix.mps")));
    assertThat(solver.solve(MpsFiles.read(file)).objective()).hasValue(4.5);
    assertThat(List.of("MIX.MPS.GZ", "a.Mps", "a.mps.gz")).allMatch(new MpsReader()::accepts);
    assertThat(List.of("a.mod", "mps", "a.gz")).noneMatch(new MpsReader()::accepts);
  }

  @Test
  void theFixedFormatHasSpacesInNamesBlankFieldsAndComments() {
    FiniteLp lp =
        parse(
            """
            * A comment.
            NAME          TWO WORDS
            ROWS
             N  THE COST
             G  ROW 1     $ a remark
             L  ROW 2
            COLUMNS
                MY X      THE COST            2.   ROW 1              1D0           00000010
                          ROW 2               .5
            RHS
                          ROW 1               +3   ROW 2             1e+1
            BOUNDS
             UP           MY X                 8
            ENDATA
            """);
    assertThat(lp.variables()).containsExactly("MY X");
    assertThat(List.of(lp.cost(0), lp.upper(0))).containsExactly(2.0, 8.0);
    assertThat(lp.rows())
        .containsExactly(
            new FiniteLp.Row("ROW 1", List.of(0), Values.of(1), 3, INFINITY),
            new FiniteLp.Row("ROW 2", List.of(0), Values.of(0.5), -INFINITY, 10));
  }

  @Test
  void theFreeFormatHasLongNamesAndNamesThatAreKeywords() {
    FiniteLp lp =
        parse(
            """
            ROWS
            N obj
            G RHS
            L ship[Lyon,Gen\u00e8ve]
            COLUMNS
            BOUNDS obj 1 RHS 1
            1 ship[Lyon,Gen\u00e8ve] 2 $ a remark
            RHS
            RHS RHS 4
            ENDATA
            """);
    assertThat(lp.variables()).containsExactly("BOUNDS", "1");
    assertThat(lp.rows())
        .extracting(FiniteLp.Row::name)
        .containsExactly("RHS", "ship[Lyon,Gen\u00e8ve]");
    assertThat(solver.solve(lp).objective()).hasValue(4);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0, Infinity",
    "LO b x -2, -2, Infinity",
    "UP b x 3, 0, 3",
    "UP x 3, 0, 3",
    "UP b x 0, 0, 0",
    "UP b x -3, -Infinity, -3",
    "LO b x 0;UP b x -3, 0, -3",
    "UP b x -3;LO b x -5, -5, -3",
    "FX b x 1.5, 1.5, 1.5",
    "FR b x, -Infinity, Infinity",
    "FR x, -Infinity, Infinity",
    "FR b x 0, -Infinity, Infinity",
    "MI b x, -Infinity, Infinity",
    "UP b x 3;MI b x, -Infinity, 3",
    "UP b x 3;PL b x, 0, Infinity",
    "LO b x -1e30;UP b x 1e20, -Infinity, Infinity",
    "lo b x -inf;up b x Infinity, -Infinity, Infinity"
  })
  void bounds(String lines, double lower, double upper) {
    FiniteLp lp = lines("ROWS;N c;COLUMNS;x c 1;BOUNDS;" + lines + ";ENDATA");
    assertThat(List.of(lp.lower(0), lp.upper(0))).containsExactly(lower, upper);
  }

  @ParameterizedTest
  @CsvSource({
    "G, 2, 5, 7",
    "G, -2, 5, 7",
    "L, 2, 3, 5",
    "L, -2, 3, 5",
    "E, 2, 5, 7",
    "E, -2, 3, 5",
    "L, 0, 5, 5",
    "E, 1e30, 5, Infinity",
    "N, 2, -Infinity, Infinity"
  })
  void rangesComeBeforeOrAfterTheirSides(String type, String range, double lower, double upper) {
    String head = "ROWS;N c;" + type + " r;COLUMNS;x r 1;";
    String ranges = "RANGES;set r " + range;
    for (String tail : List.of("RHS;set r 5;" + ranges, ranges + ";RHS;r 5")) {
      assertThat(lines(head + tail + ";ENDATA").rows())
          .containsExactly(new FiniteLp.Row("r", List.of(0), Values.of(1), lower, upper));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NAME, MINIMIZE",
    "OBJSENSE; MAX, MAXIMIZE",
    "OBJSENSE;MAXIMIZE, MAXIMIZE",
    "OBJSENSE max, MAXIMIZE",
    "OBJSENSE; MIN, MINIMIZE",
    "*SENSE:Maximize, MAXIMIZE"
  })
  void theConstantIsMinusTheObjectivesSideInEitherSense(String head, Sense sense) {
    FiniteLp lp = lines(head + ";ROWS;N c;COLUMNS;x c 2;RHS;b c 7;ENDATA");
    assertThat(lp.sense()).isEqualTo(sense);
    assertThat(lp.objective(new double[] {10})).isEqualTo(13);
  }

  @ParameterizedTest
  @CsvSource({"NAME, 1, second", "OBJNAME; second, 2, first"})
  void theObjectiveIsTheFirstFreeRowUnlessOneIsNamed(String head, double cost, String other) {
    FiniteLp lp = lines(head + ";ROWS;N first;N second;COLUMNS;x first 1 second 2;ENDATA");
    assertThat(lp.cost(0)).isEqualTo(cost);
    assertThat(lp.rows()).extracting(FiniteLp.Row::name).containsExactly(other);
  }

  /** The values are glpsol's. It minimises murtagh unless told otherwise, and finds a ray. */
  @ParameterizedTest
  @CsvSource({
    "plan, 296.2166065",
    "alloy, 2149.247891",
    "furnace, 2141.923551",
    "icecream, 962.8214691",
    "murtagh, UNBOUNDED",
    "samp1, integer",
    "samp2, integer"
  })
  void glpksExamplesAreSolvedOrRefusedByName(String name, String expected) {
    Path file = GLPK.resolve(name + ".mps");
    assumeTrue(Files.exists(file), "Debian's glpk-utils is not installed");
    if (expected.equals("integer")) {
      assertThatThrownBy(() -> MpsFiles.read(file)).hasMessageContaining("integer variables");
      return;
    }
    FiniteLp lp = MpsFiles.read(file);
    Result result = solver.solve(lp);
    new Certificates(lp).verify(result);
    if (result.status() == Status.OPTIMAL) {
      assertThat(result.objective().orElseThrow())
          .isCloseTo(Double.parseDouble(expected), withinPercentage(1e-7));
    } else {
      assertThat(result.status()).hasToString(expected);
    }
  }

  private static FiniteLp lines(String text) {
    return parse(text.replace(';', '\n'));
  }

  @Test
  void markersAndSectionsThatHoldNothingChangeNothing() {
    String text =
        "ROWS;N c;COLUMNS;m 'MARKER' 'INTORG';m 'MARKER' 'INTEND';x c 2;SOS;QUADOBJ;ENDATA";
    assertThat(MpsFiles.parse(text.replace(';', '\n')).cost(0)).isEqualTo(2);
  }

  @Test
  void textPastColumn72IsDataUnlessItNumbersTheCards() {
    String file = "ROWS\n%-72s%s\n G  r\nCOLUMNS\n%-72s%s\nENDATA\n";
    String entry = "    x         r         1";
    assertThat(MpsFiles.parse(file.formatted(" N  c", "", entry, " c 5")).cost(0)).isEqualTo(5);
    assertThat(MpsFiles.parse(file.formatted(" N  c", "c 4", entry, "c 5")).cost(0)).isZero();
    assertThatThrownBy(() -> MpsFiles.parse(file.formatted(" N  c", "", entry, "c5")))
        .hasMessageStartingWith("test.mps:5:73");
  }
}
