package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.InputException;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV files, as spreadsheets save them. */
class TableTest {
  private static final String MODEL =
      """
      set B; param low_edge{B}; param gain{B} >= 0, default 7; param count := card(B);
      table bands IN "CSV" "bands.csv": B <- [band], low_edge, gain ~ Weight;
      var x{b in B} >= low_edge[b], <= gain[b];
      """;

  @TempDir Path folder;

  /** Each case has '/' for the end of a line. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "band,low_edge,Weight/pass,0.125,1200.5/stop band,-1.25,/",
        "\ufeffband,low_edge,Weight\r/pass,0.125,1200.5\r/stop band,-1.25,",
        "band;low_edge;Weight/pass;0,125;1200,5/stop band;-1,250;/",
        "sep=;/band;low_edge;Weight/pass;1,25E-1;1.200,5/stop band;\u22121,25/",
        "band\tlow_edge\tWeight/pass\t12.5%\t1,200.5/stop band\t-1.250\t/",
        "BAND, Low Edge ,weight/ pass , 0.125 , 1200.5/stop band,-1.25,/",
        "band,low_edge,Weight//pass,0.125,1200.5/,,/stop band,-1.25,/,,//",
        "Bands of the \"new\" filter, 2nd try,,/,,/band,low_edge,Weight/pass,0.125,1200.5/stop band,-1.25,/",
        "\"band\",\"low_edge\",\"Weight\"/\"pass\",\"0,125\",\"1200,5\"/\"stop band\",\"-1,25\",\"\"/",
        ",note,Weight,band,low_edge,/,\"two/lines\",1200.5,pass,0.125,/,,,stop band,-1.25,/"
      })
  void everyFormGivesTheSameData(String csv) throws IOException {
    FiniteLp lp = (FiniteLp) read(csv).problem();
    assertThat(lp.variables()).containsExactly("x[pass]", "x[stop band]");
    assertThat(List.of(lp.lower(0), lp.lower(1))).containsExactly(0.125, -1.25);
    assertThat(List.of(lp.upper(0), lp.upper(1))).containsExactly(1200.5, 7.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          band,low_edge,Weight/a,1,"1,200"      | 2:6 | two readings
          band;low_edge;Weight/a;1;1.200        | 2:5 | two readings
          band,low_edge,Weight/a,0,5,2          | 2:7 | in quotes
          band,low_edge,WEIGHT,weight/a,1,2,3   | 1:1 | could both be
          title/band,edge,Weight/a,1,2          | 2:1 | no column named 'low_edge'
          band,low_edge,Weight/a,1,2//a,1,3     | 4:1 | second row for a
          band,low_edge,Weight/a,one,2          | 2:3 | low_edge[a] needs a number, not 'one'
          band,low_edge,Weight/a,-5,-2          | 2:6 | must be >= 0
          band,low_edge,Weight/a,,2             | 2:1 | low_edge[a] has no default, and its cell
          band,low_edge,Weight/,1,2             | 2:1 | nothing in the column 'band'
          band,low_edge,Weight/a,1,2/"b,1,2     | 3:1 | no closing quote
          """)
  void aFaultNamesItsPlaceInTheFile(String csv, String place, String cause) {
    assertThatThrownBy(() -> read(csv))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bands.csv:" + place + ": ", cause);
  }

  @Test
  void keysMayBeTuplesNumbersOrRowNumbers() throws IOException {
    Files.writeString(folder.resolve("d.csv"), "f;k;y\n0,5;a;3\n2;b;4\n", StandardCharsets.UTF_16);
    Path model =
        Files.writeString(
            folder.resolve("m.mod"),
            """
            param file symbolic default "d"; set P dimen 2; set N; param y{P}; param f{N};
            table one IN "CSV" file & ".csv": P <- [f, k], y;
            table two IN "CSV" "d.csv": N <- [RECNO], f;
            var x; minimize c: y[0.5,'a'] + 10*f[2];
            """);
    ModFile file = ModFile.read(model);
    assertThat(((FiniteLp) file.problem()).constant()).isEqualTo(23);
    assertThat(file.tables()).containsOnly(folder.resolve("d.csv"));
  }

  @Test
  void aRowOfTotalsGetsAWarning() throws IOException {
    assertThat(read("band,low_edge,Weight/a,1,2/Total,1,2").warnings().get(0))
        .contains("bands.csv:3:1", "delete it");
  }

  @Test
  void aDataFileReplacesATablesColumn() throws IOException {
    read("band,low_edge,Weight/a,1,2");
    ModFile file =
        ModFile.read(
            Source.read(folder.resolve("m.mod")),
            List.of(Source.of("d.dat", "param gain := a 9;")),
            Map.of());
    assertThat(((FiniteLp) file.problem()).upper(0)).isEqualTo(9);
    assertThat(file.warnings().get(0)).contains("replaces");
  }

  @Test
  void aMissingFileIsAFaultOfTheStatement() throws IOException {
    Path model = Files.writeString(folder.resolve("m.mod"), MODEL);
    assertThatThrownBy(() -> ModFile.read(model))
        .hasMessageContainingAll("m.mod:2:22", "bands.csv");
  }

  private ModFile read(String csv) throws IOException {
    Files.writeString(folder.resolve("bands.csv"), csv.replace('/', '\n'));
    return ModFile.read(Files.writeString(folder.resolve("m.mod"), MODEL));
  }
}
