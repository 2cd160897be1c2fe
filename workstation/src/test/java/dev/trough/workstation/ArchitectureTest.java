package dev.trough.workstation;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The module rules of docs/architecture.md and the API list of docs/library.md. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.trough");
  private static final String RELEASED_READERS = "dev.trough.bridge.file";
  private static final String CORE = "dev.trough.core..";

  /** Internal packages are built from these, and use their value types in turn. */
  private static final String[] RELEASED_FACADES = {"dev.trough.core", RELEASED_READERS};

  private static final Pattern LISTED_TYPE = Pattern.compile("(?m)^\\| `(dev\\.trough\\.[\\w.]+)`");

  @ParameterizedTest
  @CsvSource({
    "fixtures, fixtures",
    "core, core",
    "formats, formats core",
    "bridge, bridge formats core",
    "sim, sim bridge formats core fixtures",
    "analysis, analysis formats core"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    String[] forbidden =
        Stream.of(
                "fixtures", "core", "formats", "bridge", "sim", "analysis", "workstation", "bench")
            .filter(other -> !List.of(allowed.split(" ")).contains(other))
            .map(other -> "dev.trough." + other + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("dev.trough." + module + "..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(forbidden).and(not(resideInAPackage(RELEASED_READERS))))
        .check(SOURCE);
  }

  @Test
  void theCommandUsesOnlyThePublicSideOfTheBridge() {
    noClasses()
        .that()
        .resideInAPackage("dev.trough.workstation..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.trough.bridge.internal..")
        .check(SOURCE);
  }

  @Test
  void theExamplesImportOnlyThePublicApi() throws IOException {
    Pattern ours = Pattern.compile("dev\\.trough(\\.[a-z]+)+\\.[A-Z]\\w+");
    List<String> named = new ArrayList<>();
    try (Stream<Path> files = Files.walk(SharedData.checkout().resolve("examples/src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        ours.matcher(Files.readString(file)).results().forEach(each -> named.add(each.group()));
      }
    }
    assertThat(named).isNotEmpty().allMatch(name -> isApi(SOURCE.get(name)));
  }

  /** The others call native libraries or read files. */
  @Test
  void ourSerialAndTcpDriversUseNothingThatAPluginLacks() {
    String drivers = "dev.trough.bridge.internal.drivers.";
    noClasses()
        .that()
        .resideInAPackage(drivers + "*..")
        .and()
        .resideOutsideOfPackages(drivers + "lsl", drivers + "eegdev", drivers + "replay")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.trough..internal..").and(not(resideInAPackage(drivers + "."))))
        .check(SOURCE);
  }

  @Test
  void noPackagesImportEachOtherInACircle() {
    slices()
        .matching("dev.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(resideInAnyPackage(RELEASED_FACADES), alwaysTrue())
        .check(SOURCE);
  }

  @Test
  void noTwoClassesShareASimpleName() throws IOException {
    // From the sources, because the benchmarks are not on this class path.
    List<String> names = new ArrayList<>();
    try (Stream<Path> modules = Files.list(SharedData.checkout())) {
      for (Path root :
          modules
              .map(module -> module.resolve("src/main/java"))
              .filter(Files::isDirectory)
              .toList()) {
        try (Stream<Path> files = Files.walk(root)) {
          files
              .filter(
                  file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
              .forEach(file -> names.add(file.getFileName().toString()));
        }
      }
    }
    assertThat(names).contains("Pipeline.java", "KernelsSuite.java").doesNotHaveDuplicates();
  }

  @Test
  void libraryCodeLeavesTheVirtualMachineAlone() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.trough.workstation..")
        .and()
        .resideOutsideOfPackage("dev.trough.bench..")
        .should()
        .callCodeUnitWhere(
            target(nameMatching("gc|setVMOption|setProperty|exit|halt"))
                .and(target(owner(resideInAnyPackage("java.lang..", "com.sun.management")))))
        .check(SOURCE);
  }

  /** HotSpot says nothing of a name that matches no method. */
  @Test
  void theLaunchersOptionsNameMethodsThatExist() throws IOException {
    Pattern command = Pattern.compile("CompileCommand=\\w+,([\\w.*$]+)::([\\w*]+)");
    List<MatchResult> named = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(SharedData.checkout().resolve("packaging"), "*.options")) {
      for (Path file : files) {
        String options = Files.readString(file);
        assertThat(command.matcher(options).replaceAll("")).doesNotContain("::");
        command.matcher(options).results().forEach(named::add);
      }
    }
    assertThat(named)
        .isNotEmpty()
        .allSatisfy(
            each ->
                assertThat(
                        SOURCE.stream()
                            .filter(type -> matches(each.group(1), type.getName()))
                            .flatMap(type -> type.getMethods().stream())
                            .anyMatch(method -> matches(each.group(2), method.getName())))
                    .as(each.group())
                    .isTrue());
  }

  private static boolean matches(String wildcard, String name) {
    return name.matches(Pattern.quote(wildcard).replace("*", "\\E.*\\Q"));
  }

  /** The simulated devices share no code with the drivers, so that each checks the other. */
  @Test
  void onlyWhatRunsTheEngineInTheSimulatorUsesTheBridge() {
    noClasses()
        .that()
        .resideInAPackage("dev.trough.sim..")
        .and()
        .resideOutsideOfPackages("..sim.kit..", "..sim.virtual", "..sim.trial", "..sim.accuracy")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.trough.bridge..")
        .check(SOURCE);
  }

  /** The command's archive has no JUnit. */
  @Test
  void onlyTheKitNeedsJunit() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.trough.sim.kit")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.junit..", "dev.trough.sim.kit")
        .check(SOURCE);
  }

  @Test
  void theCoreNeedsNoLibraryButAgrona() {
    classes()
        .that()
        .resideInAPackage(CORE)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            CORE,
            "java..",
            "jdk.incubator.vector",
            "com.sun.management",
            "org.agrona..",
            "org.jspecify..")
        .check(SOURCE);
  }

  @Test
  void theCoreDoesNoIoAndTakesNoLock() {
    noClasses()
        .that()
        .resideInAPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..",
            "java.nio.file..",
            "java.nio.channels..",
            "java.net..",
            "java.util.logging..",
            "java.util.concurrent",
            "java.util.concurrent.locks")
        .check(SOURCE);
    noMethods()
        .that()
        .areDeclaredInClassesThat()
        .resideInAPackage(CORE)
        .should()
        .haveModifier(JavaModifier.SYNCHRONIZED)
        .check(SOURCE);
  }

  @Test
  void theCoreHasNoThreadOrClock() {
    noClasses()
        .that()
        .resideInAPackage(CORE)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Clock.class, Instant.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(SOURCE);
  }

  @Test
  void thePublicApiIsExactlyWhatTheManualLists() throws IOException {
    String manual = Files.readString(SharedData.checkout().resolve("docs/library.md"));
    List<String> listed =
        LISTED_TYPE.matcher(manual).results().map(match -> match.group(1)).toList();
    assertThat(SOURCE.stream().filter(ArchitectureTest::isApi).map(JavaClass::getName))
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  /** What a signature names is promised with it. */
  @Test
  void thePublicApiNamesOnlyItselfAndTheJdk() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : SOURCE) {
      if (isVisible(type)) {
        Stream.concat(type.getMethods().stream(), type.getConstructors().stream())
            .filter(
                unit ->
                    unit.getModifiers().contains(JavaModifier.PUBLIC)
                        || unit.getModifiers().contains(JavaModifier.PROTECTED))
            .filter(
                unit ->
                    unit.getAllInvolvedRawTypes().stream()
                        .map(JavaClass::getBaseComponentType)
                        .anyMatch(
                            named ->
                                !named.isPrimitive()
                                    && !named.getName().matches("(java|org\\.junit)\\..*")
                                    && !isVisible(named)))
            .forEach(unit -> leaks.add(unit.getFullName()));
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static boolean isVisible(JavaClass type) {
    return type.getEnclosingClass()
        .map(outer -> type.getModifiers().contains(JavaModifier.PUBLIC) && isVisible(outer))
        .orElse(isApi(type));
  }

  private static boolean isApi(JavaClass type) {
    String name = type.getName();
    return (name.startsWith("dev.trough.core.")
            || name.startsWith("dev.trough.bridge.")
            || name.startsWith("dev.trough.sim.kit."))
        && !name.contains(".internal.")
        && type.isTopLevelClass()
        && type.getModifiers().contains(JavaModifier.PUBLIC);
  }
}
