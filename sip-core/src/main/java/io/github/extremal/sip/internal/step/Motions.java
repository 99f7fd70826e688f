package io.github.extremal.sip.internal.step;

import com.google.inject.Key;
import com.google.inject.name.Names;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Touch;
import java.util.List;

/** What a kind of index set can do about the multipliers of a contact's derivatives. */
public interface Motions {
  /** The steps that they call for, best first; none for a contact on another kind of set. */
  List<Proposal> of(ContactBasis basis, Touch<Slack> contact);

  /** The key under which the problem class with this name binds the motions on its kind of set. */
  static Key<Motions> key(String problemClass) {
    return Key.get(Motions.class, Names.named(problemClass));
  }
}
