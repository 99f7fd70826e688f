package io.github.extremal.sip.internal.function;

/** The base of the public expression type, through which this package alone reads its tree. */
public abstract class Handle {
  final Node tree;

  protected Handle(Node tree) {
    this.tree = tree;
  }
}
