package org.example.semidefinite;

import io.github.extremal.slack.SlackClass;

/** The problem class {@code semidefinite}. */
final class SemidefiniteClass extends SlackClass<Blocks> {
  SemidefiniteClass() {
    super("semidefinite", Blocks.class);
  }

  @Override
  protected void configureClass() {
    bind(coneKey()).toInstance(new SemidefiniteCone());
  }
}
