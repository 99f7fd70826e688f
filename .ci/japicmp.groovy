// Takes back two of japicmp's findings, neither of which can break a user of the release.
jApiClasses.each { type ->
  // It misses bridge methods, and so faults a new class that implements a generic interface.
  if (type.changeStatus.name() == 'NEW') {
    type.compatibilityChanges.clear()
  }
  // An internal superclass is no part of the API, and may move.
  if (type.superclass.oldSuperclassName.orElse('').contains('.internal.')) {
    type.superclass.compatibilityChanges.clear()
  }
}
return jApiClasses
