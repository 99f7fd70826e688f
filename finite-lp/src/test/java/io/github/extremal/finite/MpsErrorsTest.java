package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.InputException;
import io.github.extremal.Solver;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is at fault gets an error with a place and a cause. */
class MpsErrorsTest {
  private static final int MUTANTS = Integer.getInteger("extremal.cases", 1500);
  private static final List<String> WORDS =
      List.of(
          "",
          " ",
          "\n",
          "\t",
          "*",
          "$",
          "-",
          "0",
          "1e308",
          "-1e-320",
          "1e999",
          "NaN",
          "inf",
          "1,5",
          "A",
          "COST",
          "LIM",
          "N",
          "FR",
          "FX",
          "RHS",
          "ROWS",
          "BOUNDS",
          "OBJSENSE",
          "OBJNAME",
          "ENDATA",
          "'MARKER'",
          "\u2212",
          "\ud83d",
          "\0");

  @ParameterizedTest
  @CsvSource({
    "mix-unknown-row.mps, 9, NEDE",
    "mix-cut-short.mps, 12, ENDATA",
    "mix-integer.mps, 22, integer"
  })
  void mistypedFiles(String name, int line, String word) {
    assertThatThrownBy(() -> MpsFiles.read(MpsFiles.path(name)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(name + ":" + line + ":")
        .hasMessageContaining(word);
  }

  /**
   * A semicolon ends a line, an ampersand stands for a sound beginning, a caret marks the place.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ^                              | the file is empty
          ^var x >= 0                    | expected a section such as ROWS
          OBJSENSE; ^UP                  | expected MIN or MAX
          ^COLUMNS                       | expected the section ROWS before COLUMNS
          ROWS;^X r                      | expected the row type
          ROWS;L r;G ^r                  | row 'r' is declared twice
          OBJNAME z;ROWS;N c;^COLUMNS    | which is no N row
          &y ^ned 1                      | unknown row 'ned'; did you mean 'need'?
          &y need ^1,5                   | write a decimal point
          &y need ^NaN                   | expected a number
          &y need ^1e999                 | must be finite
          &y need 1 c^                   | expected a number, but the line ends
          &y need 1 c 1 ^need 2          | expected the end of the line
          &x ^need 2                     | already has an entry
          &y c 1;^x c 1                  | appears again
          &m 'MARKER' 'INTORG';^y c 1    | integer variables
          &^QUADOBJ;x x 1                | quadratic objectives
          &m 'MARKER' ^'INTORD'          | expected INTORG or INTEND
          &^SOS;S1 s                     | special ordered sets
          &^RHSS                         | unknown section
          &RHS;b need 1 ^need 2          | already has a right-hand side
          &RHS;b need 1;^other c 2       | a second RHS set
          &RHS;b need ^inf               | no finite value
          &RHS;^RHS                      | appears twice
          &BOUNDS;UP b ^y 1              | unknown column 'y'
          &BOUNDS;UP b x^                | expected a number
          &BOUNDS;^XX b x 1              | expected the bound type
          &BOUNDS;^LI b x 1              | integer variables
          &BOUNDS;^SC b x 1              | semi-continuous variables
          &BOUNDS;LO b x ^inf            | cannot be infinity
          &ENDATA;^BOUNDS                | comes after ENDATA
          &RHS;b need 1^                 | ends before ENDATA
          """)
  void eachFaultIsPlacedAndNamed(String marked, String cause) {
    String text = marked.replace("&", "ROWS;N c;G need;COLUMNS;x need 1;").replace(';', '\n');
    String before = text.substring(0, text.indexOf('^'));
    long line = 1 + before.chars().filter(c -> c == '\n').count();
    int column = before.length() - before.lastIndexOf('\n');
    assertThatThrownBy(() -> MpsFiles.parse(text.replace("^", "")))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test.mps:" + line + ":" + column + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void aFileThatIsCutAnywhereIsRefused() {
    String text = MpsFiles.text("mix.mps").strip();
    for (int length = 0; length < text.length(); length++) {
      String part = text.substring(0, length);
      assertThatThrownBy(() -> MpsFiles.parse(part)).isInstanceOf(InputException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mix-max.mps", "mix-free.mps"})
  void aMutantIsSolvedOrGetsALocatedError(String name) {
    String original = MpsFiles.text(name);
    Solver solver = Solver.create();
    int solved = 0;
    for (int seed = 0; seed < MUTANTS; seed++) {
      String text = mutate(original, new SplittableRandom(seed));
      try {
        solver.solve(MpsFiles.parse(text));
        solved++;
      } catch (InputException e) {
        assertThat(e.place()).as(text).isPresent();
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(solved).isBetween(MUTANTS / 50, MUTANTS / 2);
  }

  private static String mutate(String original, SplittableRandom random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int from = random.nextInt(text.length());
      String word = WORDS.get(random.nextInt(WORDS.size()));
      int lineStart = text.lastIndexOf("\n", from - 1) + 1;
      int lineEnd = Math.max(from, text.indexOf("\n", from)) + 1;
      switch (random.nextInt(5)) {
        case 0 -> text.replace(from, from + random.nextInt(8), word);
        case 1 ->
            text.replace(
                Math.max(lineStart, text.lastIndexOf(" ", lineEnd - 1) + 1), lineEnd - 1, word);
        case 2 -> text.setCharAt(from, (char) random.nextInt(128));
        case 3 -> text.delete(lineStart, lineEnd);
        default ->
            text.insert(
                text.lastIndexOf("\n", random.nextInt(text.length())) + 1,
                text.substring(lineStart, lineEnd));
      }
    }
    return text.toString();
  }
}
