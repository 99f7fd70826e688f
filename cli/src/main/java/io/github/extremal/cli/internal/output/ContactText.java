package io.github.extremal.cli.internal.output;

import io.github.extremal.Contact;
import java.util.List;

/** Contacts and measures as tables. */
final class ContactText {
  private ContactText() {}

  /** The contacts with their orders and weights. */
  static TextTable weights(List<Contact> contacts) {
    TextTable table = places(contacts).words("order").numbers("weight");
    for (Contact contact : contacts) {
      table.row(contact.constraint(), Numbers.point(contact.at()), order(contact), weight(contact));
    }
    return table;
  }

  /** The atoms of a measure. */
  static TextTable masses(List<Contact> measure) {
    TextTable table = places(measure).numbers("mass");
    for (Contact atom : measure) {
      table.row(atom.constraint(), Numbers.point(atom.at()), weight(atom));
    }
    return table;
  }

  /** The contacts with their orders and multipliers, and their weights where those differ. */
  static TextTable multipliers(List<Contact> contacts) {
    TextTable table = places(contacts).words("order").numbers("weight").words("multipliers");
    for (Contact contact : contacts) {
      String lambda = Numbers.list(contact.multipliers());
      table.row(
          contact.constraint(),
          Numbers.point(contact.at()),
          order(contact),
          lambda.isEmpty() ? weight(contact) : "",
          lambda);
    }
    return table;
  }

  private static TextTable places(List<Contact> contacts) {
    TextTable table = new TextTable().words("constraint");
    return contacts.stream().allMatch(contact -> contact.at().size() <= 1)
        ? table.numbers("at")
        : table.words("at");
  }

  private static String order(Contact contact) {
    return contact.at().isEmpty() && contact.order() == 0 ? "" : Integer.toString(contact.order());
  }

  private static String weight(Contact contact) {
    return contact.weight().isPresent() ? Numbers.medium(contact.weight().getAsDouble()) : "";
  }
}
