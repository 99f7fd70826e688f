package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a model, the reader gives a problem or an error with a place. */
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("extremal.mutations", 500);

  private static final List<String> WORDS =
      List.of(
          ("( ) [ ] { } , ; : := .. . * / - + ^ & = <= >= <> ' \" # /* \n 0 1 -1 0.5 1e308 1e12 Infinity"
                  + " in not within and or if then else by sum prod min setof exists union inter diff cross"
                  + " less mod card log sqrt round substr chebyshev interval[0,1] (1,2) {} (tr) default dimen"
                  + " symbolic integer set param var check data solve end for display s.t. s k x ROAD p")
              .split(" ", -1));

  private static final String CURVES =
      """
      param n := 3; param w{k in 1..n} := if k = 1 then 1 else w[k-1] / 2;
      set Band{k in 1..2} := interval[k - 1, k];
      set ROAD := setof{k in 1..n: k mod 2 = 1} (k, 'a' & k) union {(0, 'b')};
      var x{0..n} >= -9 := 1;
      maximize gain: sum{(k, p) in ROAD} x[k] - round(max{k in 1..n} w[k], 1);
      s.t. band{k in 1..2, s in Band[k]: s <= 1.5}: -1 <= sum{j in 0..n} x[j]*chebyshev(j, s) - exp(s) <= 1;
      s.t. wedge{s in interval[0, 1], v in interval[0, s]: s + v <= 1}: x[0] + x[1]*s/(1 + v) >= sqrt(s);
      param f{s in interval[0, 2]} := if s <= 1 then s else derivative(s^2, s);
      var q{s in Band[1]} = x[2]*f[s] + integral{v in Band[1]} x[3]*v;
      s.t. near{s in Band[1]}: abs(q[s] - f[1]) <= 2;
      for {k in 1..n} check w[k] > 0;
      """;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mutantsAreReadOrRefused(boolean curves) throws IOException {
    String original = curves ? CURVES : Files.readString(Models.resource("depots.mod"));
    List<String> pieces = List.of(original.split("\\b|(?=[^\\w.=])", -1));
    Random random = new Random(1989);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String mutant = mutate(pieces, random);
      try {
        assertThat(Models.read(mutant).problem().variables()).isNotEmpty();
      } catch (InputException e) {
        assertThat(e.place()).as(mutant).isPresent();
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(mutant, e);
      }
    }
    assertThat(refused).isBetween(ROUNDS / 2, ROUNDS - ROUNDS / 50);
  }

  private static String mutate(List<String> original, Random random) {
    List<String> pieces = new ArrayList<>(original);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(pieces.size());
      String word = WORDS.get(random.nextInt(WORDS.size()));
      switch (random.nextInt(7)) {
        case 0 -> pieces.set(at, "");
        case 1 -> pieces.add(at, " " + word + " ");
        case 2 -> pieces.add(at, Character.toString(random.nextInt(0x2300)));
        case 3 -> Collections.swap(pieces, at, random.nextInt(pieces.size()));
        case 4 ->
            pieces.subList(at + 1, Math.min(pieces.size(), at + 1 + random.nextInt(20))).clear();
        default -> pieces.set(at, word);
      }
    }
    return String.join("", pieces);
  }
}
