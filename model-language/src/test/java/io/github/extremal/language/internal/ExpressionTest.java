package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 + 2 * 3                                  | 7
          -2^2                                       | -4
          2^3^2                                      | 512
          2 ** -1 * 4                                | 2
          8 / 4 / 2                                  | 1
          7 - 2 - 1                                  | 4
          - - 3                                      | 3
          0^0                                        | 1
          -7 div 2                                   | -3
          -7 mod 3                                   | 2
          7 mod -3                                   | -2
          3 less 5 + 1                               | 1
          1. + .5 + 1e1 + 25E-2                      | 11.75
          sum{i in 1..3} i * 2 + 1                   | 13
          -sum{i in 1..3} i^2                        | -14
          12 / sum{i in 1..2} i * 2                  | 2
          prod{i in 1..4} i                          | 24
          sum{i in 1..0} 5 + prod{i in {}} 5         | 1
          sum{i in 1..3, j in i..3: i <> j} 10*i*j   | 110
          sum{i in 10..1 by -3} i                    | 22
          sum{1..4} 2                                | 8
          sum{i in {2, 5}} i                         | 7
          min{i in 2..4} (i - 3)^2 + max(1, 7, 3)    | 7
          if 1 < 2 then 3 else 4 + 5                 | 3
          if 2<-1 then 3                             | 0
          if not 1 = 2 and 0 or 1 then 1 else 2      | 1
          if 1 <= 3 <= 2 then 1 else 2               | 2
          if 'a' < 'b' && !(1 == '1') then 1         | 1
          if forall{i in 1..3} exists{j in 1..4} j > i then 1 | 1
          if 3 not in 1..5 by 2 then 1 else 2        | 2
          if (1, 'b') in {1} cross {'a', 'b'} then 1 | 1
          if {1, 2} within 0..1e12 then 1            | 1
          if 0.5 in interval[0, 1] then 1            | 1
          if 2 in {i in 1..1e9: i mod 2 = 0} diff {4} then 1 | 1
          card(1..4 union 3..6 inter 5..9)           | 6
          card(1..4 symdiff 3..6)                    | 4
          card(setof{i in 1..9} (i mod 2, i mod 3))  | 6
          card(union{i in 1..3} i..i+1)              | 4
          card(inter{i in 1..3} i..5)                | 3
          card(if 1 then {1} else {1, 2})            | 1
          sum{i in 1..2, (i, j) in {(1,5), (2,7), (3,9)}} j | 12
          sum{i in 1..2, (i+1, j) in {(1,5), (2,7), (3,9)}} j | 16
          sum{i in 1..3} card({j in 1..3: j < i})    | 3
          floor(-1.5) + ceil(1.2) + trunc(-1.7)      | -1
          round(2.5) + round(1.256, 2)               | 4.26
          length('it''s' & 12) + substr("a345", 2, 2) | 40
          4*atan(1) - pi + atan(0, 1)                | 0
          log(exp(2)) + log10(1000) + sqrt(abs(-16)) | 9
          cosh(1)^2 - sinh(1)^2 + tanh(0)            | 1
          sin(asin(0.5)) + cos(acos(0.25)) + tan(0)  | 0.75
          chebyshev(3, 0.5) + legendre(2, 0.5)       | -1.125
          3 × 4 − 2·2 /* pasted */                   | 8
          """)
  void evaluates(String expression, double expected) {
    assertThat(Models.value("", expression)).isCloseTo(expected, within(1e-14));
  }

  @Test
  void aDeclaredPiBeatsTheKnownOne() {
    assertThat(Models.value("param pi := 3;", "pi")).isEqualTo(3);
  }

  @Test
  void namesOfFunctionsAreNotReserved() {
    assertThat(
            Models.value(
                "param exp := 2; param sum := 3; param max := 1;", "exp*sum + max(max, 0)"))
        .isEqualTo(7);
  }

  @Test
  void parametersAndSetsMayBeRecursive() {
    assertThat(
            Models.value("param f{i in 0..20000} := if i = 0 then 0 else f[i-1] + i;", "f[20000]"))
        .isEqualTo(20000.0 * 20001 / 2);
    assertThat(
            Models.value("param f{i in 1..70} := if i < 3 then 1 else f[i-1] + f[i-2];", "f[70]"))
        .isEqualTo(190392490709135.0);
    assertThat(
            Models.value(
                "set S{i in 0..5} := if i = 0 then {} else S[i-1] union {i};", "card(S[5])"))
        .isEqualTo(5);
  }

  @Test
  void minusZeroIsTheSubscriptZero() {
    assertThat(Models.value("param p{i in 0..1} := i + 5;", "p[-0]")).isEqualTo(5);
  }
}
