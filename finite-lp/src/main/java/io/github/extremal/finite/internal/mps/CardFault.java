package io.github.extremal.finite.internal.mps;

/** Why a text is not MPS in one of the two formats. */
final class CardFault extends RuntimeException {
  /** The offset at which the line begins. */
  final int card;

  final int offset;
  final String reason;

  CardFault(int card, int offset, String reason) {
    super(reason, null, false, false);
    this.card = card;
    this.offset = offset;
    this.reason = reason;
  }
}
