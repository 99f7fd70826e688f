package org.example.semidefinite;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.extremal.Problem;
import io.github.extremal.Solver;
import io.github.extremal.laws.Laws;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class LawsTest {
  private static Stream<DynamicTest> laws(Problem<?> problem) {
    return Laws.tests(
        Solver.create(), problem, 1, (n, law) -> dynamicTest(n, law::run), Assumptions::abort);
  }

  @TestFactory
  Stream<DynamicTest> pentagon() {
    return laws(Programs.model("pentagon"));
  }

  @TestFactory
  Stream<DynamicTest> eigenvalue() {
    return laws(Programs.model("eigenvalue"));
  }

  @TestFactory
  Stream<DynamicTest> severalBlocks() {
    return laws(Programs.model("lens"));
  }

  /** The optimum is x = 0, where the first block has no terms left to measure an error by. */
  @TestFactory
  Stream<DynamicTest> apex() {
    return laws(
        Programs.parse("3/2/2 1/1 1 0/1 1 1 1 1/2 1 2 2 1/3 1 1 2 1/0 2 1 1 -5/1 2 1 1 -1"));
  }

  @TestFactory
  Stream<DynamicTest> petersen() {
    return laws(Programs.lovasz(10, Programs.petersen()));
  }

  @TestFactory
  Stream<DynamicTest> maxCut() {
    return laws(Programs.maxCut(7, Programs.circulant(7, 1)));
  }
}
