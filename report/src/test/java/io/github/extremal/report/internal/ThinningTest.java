package io.github.extremal.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinningTest {
  @Test
  void everyStepGetsItsTurnOnce() {
    for (int count = 0; count < 70; count++) {
      assertThat(Thinning.order(Collections.nCopies(count, "pivot")))
          .containsExactlyInAnyOrderElementsOf(IntStream.range(0, count).boxed().toList());
    }
  }

  @Test
  void theEndsAndARareKindComeFirstAndTheRestIsSpread() {
    List<String> kinds = new ArrayList<>(Collections.nCopies(800, "pivot"));
    kinds.set(123, "split");
    assertThat(Thinning.order(kinds).subList(0, 14))
        .containsExactlyInAnyOrder(0, 1, 2, 797, 798, 799, 123, 100, 200, 300, 400, 500, 600, 700);
  }
}
