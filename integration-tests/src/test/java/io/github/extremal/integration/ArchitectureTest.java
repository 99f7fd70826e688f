package io.github.extremal.integration;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.extremal.internal.Driver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The directions in which modules may depend on one another, and the driver's ignorance. */
class ArchitectureTest {
  private static final String ROOT = "io.github.extremal";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/integration/"))
          .importPackages(ROOT);
  private static final String[] FRAMEWORK =
      Stream.of(
              "",
              ".theory..",
              ".plugin..",
              ".slack..",
              ".internal..",
              ".io..",
              ".laws..",
              ".inspect..")
          .map(name -> ROOT + name)
          .toArray(String[]::new);

  @Test
  void modulesDependOnlyDownwards() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("lp-abstract")
        .definedBy(FRAMEWORK)
        .layer("finite-lp")
        .definedBy(ROOT + ".finite..")
        .layer("sip-core")
        .definedBy(ROOT + ".sip..")
        .layer("sip-1d")
        .definedBy(ROOT + ".interval..")
        .layer("sip-polyhedral")
        .definedBy(ROOT + ".polytope..")
        .layer("measure-lp")
        .definedBy(ROOT + ".measure..")
        .layer("continuous-lp")
        .definedBy(ROOT + ".continuous..")
        .layer("model-language")
        .definedBy(ROOT + ".language..")
        .layer("report")
        .definedBy(ROOT + ".report..")
        .layer("cli")
        .definedBy(ROOT + ".cli..")
        .whereLayer("model-language")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("report")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("lp-abstract")
        .mayNotAccessAnyLayer()
        .whereLayer("finite-lp")
        .mayOnlyAccessLayers("lp-abstract")
        .whereLayer("sip-core")
        .mayOnlyAccessLayers("lp-abstract", "finite-lp")
        .whereLayer("sip-1d")
        .mayOnlyAccessLayers("lp-abstract", "sip-core")
        .whereLayer("sip-polyhedral")
        .mayOnlyAccessLayers("lp-abstract", "sip-core", "sip-1d")
        .whereLayer("measure-lp")
        .mayOnlyAccessLayers("lp-abstract", "sip-core", "sip-1d", "sip-polyhedral")
        .whereLayer("continuous-lp")
        .mayOnlyAccessLayers("lp-abstract", "finite-lp")
        .check(CLASSES);
  }

  @Test
  void eachLayerOfTheSlackEngineUsesOnlyThoseBeforeIt() {
    String engine = ROOT + ".slack.internal.";
    List<String> layers =
        List.of(
            ROOT + ".internal.algebra",
            engine + "geometry",
            engine + "relaxation",
            engine + "step",
            engine + "textbook",
            engine + "stage",
            engine + "verdict");
    for (int k = 0; k + 1 < layers.size(); k++) {
      noClasses()
          .that()
          .resideInAPackage(layers.get(k))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(layers.subList(k + 1, layers.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void theVerifierKnowsNothingOfTheSearch() {
    String engine = ROOT + ".slack.internal";
    noClasses()
        .that()
        .resideInAPackage(engine + ".verdict")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            engine,
            engine + ".geometry",
            engine + ".relaxation",
            engine + ".step",
            engine + ".textbook",
            engine + ".stage")
        .check(CLASSES);
  }

  /** A module's internal type may be used by another module only if the list names it. */
  @Test
  void modulesShareOnlyTheListedInternalTypes() throws IOException {
    Set<String> shared = new TreeSet<>();
    for (JavaClass user : CLASSES) {
      for (com.tngtech.archunit.core.domain.Dependency use : user.getDirectDependenciesFromSelf()) {
        String name = use.getTargetClass().getBaseComponentType().getName().replaceAll("\\$.*", "");
        if (name.startsWith(ROOT)
            && name.contains(".internal.")
            && !moduleOf(name).equals(moduleOf(user.getName()))) {
          shared.add(name.substring(ROOT.length() + 1));
        }
      }
    }
    assertThat(shared)
        .hasSizeLessThanOrEqualTo(31)
        .containsExactlyElementsOf(
            Files.readAllLines(Path.of("src", "test", "resources", "shared-internal-types.txt")));
  }

  /** The first part of a name below the root, which is the module's unless the framework has it. */
  private static String moduleOf(String type) {
    String first = type.substring(ROOT.length() + 1).split("\\.", 2)[0];
    return Character.isUpperCase(first.charAt(0))
            || List.of(FRAMEWORK).contains(ROOT + "." + first + "..")
        ? ""
        : first;
  }

  @Test
  void noInternalPackageIsAHeapAndFewNamesAreUsedTwice() {
    List<JavaClass> types =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .toList();
    assertThat(
            types.stream()
                .filter(type -> type.getName().contains(".internal."))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(20));
    assertThat(
            types.stream()
                .collect(Collectors.groupingBy(JavaClass::getSimpleName, Collectors.counting()))
                .entrySet())
        .filteredOn(name -> name.getValue() > 1)
        .hasSizeLessThanOrEqualTo(5);
  }

  @Test
  void theFrameworkNamesNoProblemClass() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("..", "lp-abstract", "src", "main"))) {
      List<Path> sources = files.filter(Files::isRegularFile).toList();
      assertThat(sources).isNotEmpty();
      for (Path source : sources) {
        assertThat(Files.readString(source))
            .as("%s", source)
            .doesNotContainPattern(
                "finite-lp|sip-|FiniteLp|Sip[A-Z]|(Interval|Polytope|Semidefinite)(Class)?\\b");
      }
    }
  }

  @Test
  void theDriverKnowsOnlyTheTheory() {
    assertThat(CLASSES.get(Driver.class).getInstanceofChecks()).isEmpty();
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + ".theory..", ROOT + ".plugin..", ROOT + ".internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".slack..")
        .check(CLASSES);
  }

  @Test
  void noProblemClassRunsASolverOfItsOwn() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ROOT + ".finite..", ROOT + ".sip..", ROOT + ".interval..", ROOT + ".polytope..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Driver.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("org.ojalgo.optimisation.linear..")
        .check(CLASSES);
  }
}
