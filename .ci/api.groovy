// japicmp misjudges a port's new method when a port above it has one like it: it refuses a default that overrides a
// new default, and passes an abstract method that takes an old default away.
import japicmp.model.*
import javassist.Modifier

for (type in jApiClasses.findAll { it.oldClass.present && it.oldClass.get().isInterface() }) {
  for (method in type.methods.findAll { it.changeStatus == JApiChangeStatus.NEW }) {
    def added = JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE
    method.compatibilityChanges.removeIf { it.type == added }
    if (Modifier.isAbstract(method.newMethod.get().modifiers)) {
      method.compatibilityChanges.add(new JApiCompatibilityChange(added))
    }
  }
}
// It also blames a new class for a port's method that the class inherits, though no program can yet use that class.
jApiClasses.findAll { !it.oldClass.present }.each { it.compatibilityChanges.clear() }
return jApiClasses
