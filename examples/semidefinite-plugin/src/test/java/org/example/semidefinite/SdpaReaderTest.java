package org.example.semidefinite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import io.github.extremal.Solver;
import io.github.extremal.plugin.Plugin;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SdpaReaderTest {
  @Test
  void isFoundOnTheClassPath() {
    assertThat(ServiceLoader.load(Plugin.class))
        .flatMap(Plugin::readers)
        .singleElement()
        .matches(reader -> reader.accepts("THETA.DAT-S.gz") && !reader.accepts("theta.dat"));
  }

  /** Each asks for the largest eigenvalue of [[0, 2], [2, 0]]. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/1/2/1/0 1 1 2 2/1 1 1 1 1/1 1 2 2 1",
        "\"a title/* more/ 1 = mDIM/1=nBLOCK/(2) = bLOCKsTRUCT/{+1.0}/0 1 1 2 2/1 1 1 1 1/1 1 2 2 1/",
        "1\r/1\r/2\r/1\r/\r/0,1,2,1,0.2D+01\r/1\t1\t1\t1\t1. * one\r/1 1 2 2 .1e1\r/1 1 1 2 0",
        "1/2/{2,/-1}/1/0 1 1 2 2/1 1 1 1 1/1 1 2 2 1/1 2 1 1 1"
      })
  void readsPunctuationAndComments(String text) {
    assertThat(Solver.create().solve(Programs.parse(text)).objective().orElseThrow())
        .isCloseTo(2, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                              | 1:1  | ends before the number of variables
          0/1/2                           | 1:1  | must be from 1 to 1000
          1/1/0/1                         | 3:1  | order 0
          1/1/500/1                       | 3:1  | more than 10000 entries
          1/1/2 2/1                       | 3:3  | after the order of the last block
          1/1/2/1 5/1 1 1 1 1             | 4:3  | after the last cost
          2/1/2/1/1 1 1 1 1               | 5:3  | after the last cost
          1/1/2/1                         | 4:2  | ends before the matrix of an entry
          1/1/2/1/2 1 1 1 1               | 5:1  | from 0 to 1, but is 2
          1/1/2/1/1 2 1 1 1               | 5:3  | the block of an entry
          1/1/2/1/1 1 3 1 1               | 5:5  | the row of an entry
          1/1/-2/1/1 1 1 2 1              | 5:7  | is diagonal
          1/1/2/1/1 1 1 1/1 1 2 2 1       | 5:8  | the line ends before the value
          1/1/2/1/1 1 1 1 0,5             | 5:11 | after an entry
          1/1/2/1/1 1 1 1 NaN             | 5:9  | but found 'NaN'
          1/1/2/1/1 1 1 1 1e999           | 5:9  | is larger than
          1/1/2/1/1 1 1 2 1/1 1 2 1 1     | 6:7  | given before
          1/1/2/1/1 1 1 1 1/*INTEGER/*1   | 6:1  | not supported
          """)
  void namesThePlaceAndTheCause(String text, String place, String cause) {
    assertThatThrownBy(() -> Programs.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test:" + place + ": ")
        .hasMessageContaining(cause);
  }
}
