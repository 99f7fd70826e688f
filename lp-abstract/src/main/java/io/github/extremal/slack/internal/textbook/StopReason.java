package io.github.extremal.slack.internal.textbook;

/** Why a step ended. */
enum StopReason {
  MINIMUM("The line search stopped where the cost is least."),
  CONTACT("The step stopped where the slack came down to zero at a new contact."),
  ORDER("The step stopped where one more derivative vanished at a contact, whose order rose."),
  END("The line search stopped where the contact met a boundary or another contact."),
  BREAKDOWN("The line search stopped where the contacts could be followed no further."),
  NEVER("Nothing stops the step.");

  private final String sentence;

  StopReason(String sentence) {
    this.sentence = sentence;
  }

  String sentence() {
    return sentence;
  }
}
