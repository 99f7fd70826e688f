package io.github.extremal.finite.internal;

import io.github.extremal.theory.Subspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A subspace given by its test, with a basis that is built only when it is asked for. */
record SpannedSubspace(Predicate<List<Double>> test, Supplier<List<List<Double>>> vectors)
    implements Subspace<List<Double>> {
  @Override
  public boolean contains(List<Double> x) {
    return test.test(x);
  }

  @Override
  public Optional<List<List<Double>>> basis() {
    return Optional.of(vectors.get());
  }
}
