package io.github.extremal.slack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Values;
import java.util.List;
import org.junit.jupiter.api.Test;

class SymmetricMatrixTest {
  private static final int ORDER = 8;
  private static final SymmetricMatrix IDENTITY =
      SymmetricMatrix.of(ORDER, (i, j) -> j - i == 0 ? 1 : 0);
  private static final SymmetricMatrix CYCLE =
      SymmetricMatrix.of(ORDER, (i, j) -> j - i == 1 || j - i == ORDER - 1 ? 1 : 0);

  /** A cycle's eigenvalues are 2 cos(2 pi k / n), and all but two of them are double. */
  @Test
  void eigenvectorsAreOrthonormalAndRise() {
    List<Values> basis = CYCLE.eigenvectors();
    assertThat(basis).hasSize(ORDER);
    for (int i = 0; i < ORDER; i++) {
      int k = (i + 1) / 2;
      double value = -2 * Math.cos(2 * Math.PI * k / ORDER);
      for (int j = 0; j < ORDER; j++) {
        assertThat(IDENTITY.between(basis.get(i), basis.get(j)))
            .isCloseTo(i == j ? 1 : 0, within(1e-14));
        assertThat(CYCLE.between(basis.get(i), basis.get(j)))
            .isCloseTo(i == j ? value : 0, within(1e-14));
      }
    }
  }

  @Test
  void combinesMatricesOfOneOrder() {
    SymmetricMatrix sum = IDENTITY.combine(3, -2, CYCLE);
    assertThat(List.of(sum.get(0, 0), sum.get(1, 0), sum.get(2, 0), sum.norm()))
        .containsExactly(3.0, -2.0, 0.0, 7.0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sum.combine(1, 1, SymmetricMatrix.of(2, (i, j) -> 1)));
  }
}
