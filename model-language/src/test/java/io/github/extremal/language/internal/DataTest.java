package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.language.ModFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTest {
  private static final String TABLE = "param p{1..2, {'a', 'b'}} default 0;";
  private static final String DIGITS = "1000*p[1,'a'] + 100*p[1,'b'] + 10*p[2,'a'] + p[2,'b']";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param p := 1 a 1  1 b 2  2 a 3  2 b 4;",
        "data; param p := 1,a,1, 1,b,2, 2,a,3, 2,'b',4; end;",
        "param p := [1,a] 1 [1,b] 2 [2,*] a 3 b 4;",
        "param p : a b := 1 1 2  2 3 4;",
        "param p (tr) : 1 2 := a 1 3  b 2 4;",
        "param p : a := 1 1  2 3 : b := 1 2  2 4;",
        "param p default 3 : a b := 1 1 2  2 . 4;",
        "param default 4 : p := 1 a 1  1 b 2  2 a 3;",
        "param p := 1 a 1  1 b 2; # more\nparam p := 2 a +3.0 /* and */ 2 b .4e1;"
      })
  void everyFormGivesTheSameTable(String data) {
    assertThat(Models.value(TABLE, DIGITS, data)).isEqualTo(1234);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set E := (1,2) (1,3) (4,3);",
        "set E := (1,2), (1,3), (4,3);",
        "set E := 1 2  1 3  4 3;",
        "set E := (1,*) 2 3 (*,3) 4;",
        "set E : 2 3 := 1 + +  4 - +;",
        "set E (tr) : 1 4 := 2 + -  3 + +;"
      })
  void everyFormGivesTheSameSet(String data) {
    assertThat(Models.finite("set E dimen 2; var x{E};", data).variables())
        .containsExactly("x[1,2]", "x[1,3]", "x[4,3]");
  }

  @Test
  void commasBetweenNumbersAreSeparatorsWhereTheyAreTheOnlyOnes() {
    assertThat(
            Models.value(
                "set S; param p{S};",
                "sum{i in S} p[i]",
                "set S := 1,2,3; param p := 1,10, 2,20\n3,30;"))
        .isEqualTo(60);
  }

  @Test
  void boundsMayBeInfinite() {
    assertThat(Models.finite("param u; var x <= u;", "param u := Infinity;").upper(0)).isInfinite();
  }

  @Test
  void aDataFileReplacesTheModelsOwnDataNameByName() {
    ModFile file =
        Models.read(
            "set S; param k; var x{S}; minimize c: k; data; set S := a b; param k := 7; solve;",
            "set S := c;");
    assertThat(file.problem().variables()).containsExactly("x[c]");
    assertThat(file.problem().constant()).isEqualTo(7);
    assertThat(file.warnings())
        .containsExactly("d.dat:1:5: this replaces the model's own data for S");
  }

  @Test
  void solvesAModelThatUsesEveryForm() {
    // Leeds: 10 tea at 2 and 5 rice at 3, then 15 tea at 3. St-Ives: 5 tea at 5.5, 12 at 9.5.
    assertThat(Models.optimum(Models.read(Models.resource("depots.mod")).problem()))
        .isCloseTo(221.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          param p := 1 2,5 2 3;           | 15 | decimal comma
          param k := 0,5;                 | 14 | decimal comma
          param p := 3 1;                 | 14 | p[3] is out of range
          param p := 1 -1;                | 14 | p[1] is -1, but must be >= 0
          param k := 1.5;                 | 12 | must be an integer
          param p := 1 one;               | 14 | p[1] needs a number, not 'one'
          param p := 1 1 2;               | 17 | expected a value for p[2]
          param p := 1 1 1 2;             | 18 | p[1] already has data, at d.dat:1:14
          param p := 1 1 param k := 2;    | 16 | expected ';'
          param p : a := 1 1;             |  9 | needs 2 free subscripts
          param p := [1,2] 3;             | 12 | takes 1 item
          param pp := 1 1;                |  7 | did you mean 'p'?
          param n := 1;                   |  7 | the model defines parameter n
          param : p k := 1 1 1;           | 11 | parameter k takes 0 subscripts
          set S := 1 1;                   | 12 | already has the member 1
          set S := 1 7;                   |  5 | member 7, which is not within
          set S := {1, 2};                | 10 | without braces
          set p := 1;                     |  5 | expected a set, not parameter p
          var x := 1;                     |  1 | variables in data are not supported
          c: x >= 1;                      |  1 | a data file holds only
          """)
  void faultsArePlacedInTheData(String data, int column, String reason) {
    assertThat(
            Models.error(
                "param n := 2; set S within 1..n; param p{1..n} >= 0; param k integer; var x;",
                data))
        .hasMessageStartingWith("d.dat:1:" + column + ": ")
        .hasMessageContaining(reason);
  }
}
