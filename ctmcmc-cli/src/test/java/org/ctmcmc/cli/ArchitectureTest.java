package org.ctmcmc.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;

/** Which module may depend on which, and what a library may not do to its host. */
class ArchitectureTest {
  private static final String ENGINE = "org.ctmcmc.engine";
  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.ctmcmc");

  private static final JavaClasses LIBRARY =
      PROGRAM.that(not(resideInAPackage("org.ctmcmc.cli..")));

  private static List<String> dependencies(String module, String condition) throws Exception {
    NodeList found =
        (NodeList)
            XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                    "//dependencies/dependency[" + condition + "]/artifactId",
                    DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new File("../ctmcmc-" + module + "/pom.xml")),
                    XPathConstants.NODESET);
    return IntStream.range(0, found.getLength())
        .mapToObj(i -> found.item(i).getTextContent().replace("ctmcmc-", ""))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "engine, api",
    "moves-rotate, api",
    "soft, api",
    "io, api",
    "report, api engine",
    "examples, api engine moves-rotate soft io report",
    "cli, api engine moves-rotate soft io report",
    "spark, api engine moves-rotate soft io spark-home",
    "spark-cli, cli spark spark-home"
  })
  void aModuleDependsOnlyOnThoseBelowIt(String module, String allowed) throws Exception {
    assertThat(dependencies(module, "groupId='org.ctmcmc' and not(scope='test')"))
        .isNotEmpty()
        .isSubsetOf(allowed.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark", "spark-cli"})
  void sparkIsProvided(String module) throws Exception {
    assertThat(dependencies(module, "contains(artifactId, 'spark-') and scope='provided'"))
        .containsExactly("spark-home");
    assertThat(dependencies(module, "groupId='org.apache.spark'")).isEmpty();
  }

  @Test
  void theApiNeedsNothingButNullnessAnnotations() throws Exception {
    assertThat(dependencies("api", "not(scope='test')")).isEmpty();
    classes()
        .that()
        .resideInAPackage("org.ctmcmc.api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.ctmcmc.api..", "java..", "org.jspecify..")
        .check(LIBRARY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"engine", "moves-rotate", "soft", "io", "report", "spark"})
  void noLibraryBringsALoggingBackEnd(String module) throws Exception {
    assertThat(dependencies(module, "not(scope='test')"))
        .noneMatch(name -> name.matches(".*(logback|log4j|slf4j-(?!api)).*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"moves", "soft", "report", "cli"})
  void aModuleUsesOnlyWhatAStrangersCan(String module) {
    noClasses()
        .that()
        .resideInAPackage("org.ctmcmc." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.ctmcmc..internal..")
        .check(PROGRAM);
  }

  @Test
  void thePackagesOfTheCommandLineHaveNoCycle() {
    slices().matching("org.ctmcmc.cli.(*)..").should().beFreeOfCycles().check(PROGRAM);
  }

  @Test
  void thePackagesOfTheEngineDependOnlyOnThoseBeforeThem() {
    List<String> order =
        Stream.of(
                """
                findings internal.math internal.series diagnostics estimate internal.spec internal.wire
                internal.rows internal.sampler.model internal.sampler.tree internal.sampler.prior
                internal.sampler.likelihood internal.sampler.leaf internal.sampler.edit
                internal.sampler.move internal.sampler.process internal.sampler.chain
                model.internal model term internal.store internal.prepare internal.survival internal.misfit
                internal.predict internal.response internal.convergence internal.attribution internal.findings internal.run
                internal.length internal.cluster internal.stepped internal.plugins internal.fit
                internal.exactness exactness"""
                    .split("\\s+", -1))
            .map(name -> ENGINE + "." + name)
            .toList();
    Function<JavaClass, Integer> place =
        type ->
            type.getPackageName().equals(ENGINE)
                ? order.size()
                : order.indexOf(type.getPackageName());
    JavaClasses engine = LIBRARY.that(resideInAPackage(ENGINE + ".."));
    assertThat(engine.stream().map(place).distinct()).hasSize(order.size() + 1).doesNotContain(-1);
    assertThat(engine.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> place.apply(use.getTargetClass()) > place.apply(use.getOriginClass()))
        .isEmpty();
  }

  @Test
  void theEnginesRootShowsWhatUsersCall() {
    assertThat(LIBRARY.that(resideInAPackage(ENGINE)))
        .filteredOn(
            type -> type.isTopLevelClass() && !type.getModifiers().contains(JavaModifier.PUBLIC))
        .extracting(JavaClass::getSimpleName)
        .isSubsetOf("package-info", "CrossValidation");
  }

  @Test
  void theSamplerSeesNoSettings() {
    noClasses()
        .that()
        .resideInAPackage("..internal.sampler..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Settings.class, Setting.class)
        .check(LIBRARY);
  }

  @Test
  void theBuiltInTermsAndTheLaterFamiliesUseOnlyWhatAStrangersCan() {
    JavaClasses own =
        LIBRARY.that(
            resideInAPackage(ENGINE + ".term")
                .or(
                    nameMatching(
                        ".*model[.](ZeroInflated|Hazard(Grid|Trials)?|(Normal)?Mixture\\w*)([$].*)?")));
    assertThat(
            own.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(use -> use.getTargetClass().getBaseComponentType()))
        .filteredOn(
            type -> type.getPackageName().startsWith("org.ctmcmc") && !own.contain(type.getName()))
        .isNotEmpty()
        .allMatch(
            type ->
                type.getPackageName().matches("org.ctmcmc.(api.(?!internal).*|engine.model)")
                    && type.getModifiers().contains(JavaModifier.PUBLIC));
  }

  /** Heteroskedastic is a family, and is built on two others. */
  @Test
  void nothingOutsideAFamilyTestsForItsClass() {
    assertThat(
            PROGRAM.stream()
                .filter(type -> !type.getSimpleName().equals("Heteroskedastic"))
                .flatMap(type -> type.getCodeUnits().stream())
                .flatMap(code -> code.getInstanceofChecks().stream()))
        .isNotEmpty()
        .filteredOn(
            check ->
                !check.getRawType().isInterface()
                    && check.getRawType().isAssignableTo(Likelihood.class))
        .allMatch(check -> check.getOwner().getOwner().equals(check.getRawType()));
  }

  /** A name may stand in the module that offers it, as a default, and in the words of a message. */
  @Test
  void nothingOutsideAFamilyTestsForItsName() throws IOException {
    String names =
        Ctmcmc.builder().build().catalogue().plugins().stream()
            .filter(plugin -> plugin.port() == Likelihood.class)
            .map(Plugin::name)
            .collect(Collectors.joining("|", "(", ")"));
    Pattern test =
        Pattern.compile(
            "(equals|matches|startsWith|contains|case|(List|Set)\\.of)[ (]+\"\\(?"
                + names
                + "[\"|:]|\""
                + names
                + "\"(::|\\.)equals");
    assertThat("family.equals(\"ordinal\")").containsPattern(test);
    try (Stream<Path> all =
        Files.find(
            Path.of(".."),
            12,
            (path, about) -> path.toString().matches("\\.\\./ctmcmc-[^/]*/src/main/.*\\.java"))) {
      List<Path> sources =
          all.filter(path -> !path.toString().matches(".*/(engine/model|examples)/.*")).toList();
      assertThat(sources)
          .hasSizeGreaterThan(100)
          .allSatisfy(
              path ->
                  assertThat(test.matcher(Files.readString(path)).find()).as("%s", path).isFalse());
    }
  }

  @Test
  void guiceStaysOutOfTheSampler() {
    noClasses()
        .that()
        .resideInAnyPackage("..internal.sampler..", "..internal.rows..", "..internal.run..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.inject..")
        .check(LIBRARY);
  }

  @Test
  void theLibraryPrintsNothingAndHasNoStaticVariable() {
    noClasses().should(ACCESS_STANDARD_STREAMS).check(LIBRARY);
    fields().that().areStatic().should().beFinal().check(LIBRARY);
  }
}
