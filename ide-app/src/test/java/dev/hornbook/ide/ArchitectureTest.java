package dev.hornbook.ide;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.hornbook.engine.Engine;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.hornbook");

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.hornbook.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheWindowKnowsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hornbook.ide..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    @Test
    void otherModulesNeverSeeTheMachine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hornbook.engine..")
                .should()
                .dependOnClassesThat(resideInAPackage("dev.hornbook.engine.*..")
                        .and(resideOutsideOfPackages(
                                "..engine.term", "..engine.syntax..", "..engine.debug", "..engine.foreign")))
                .check(CLASSES);
    }

    /** Compiled Clients are generated, and the package that holds what they call is the other kind of Client. */
    @Test
    void onlyTheMachineAndItsClientsWriteRegisters() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "..engine.machine",
                        "..engine.store",
                        "..engine.interpret",
                        "..engine.jit",
                        "..engine.nativecode")
                .should()
                .setFieldWhere(DescribedPredicate.describe(
                        "it is a register",
                        (JavaFieldAccess access) ->
                                access.getTargetOwner().isAssignableTo("dev.hornbook.engine.store.Heap")
                                        && !access.getName().equals("call")))
                .check(CLASSES);
    }

    @Test
    void builtInsKeepNoMachineBetweenCalls() {
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .haveNameMatching(".*\\.(Environment|CodeLinker|Loader|Tabling|Tracer|Database)")
                .should()
                .haveRawType("dev.hornbook.engine.machine.Machine")
                .check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        Set<String> names = new HashSet<>();
        assertEquals(
                List.of(),
                CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info") && !names.add(name))
                        .toList());
    }

    @Test
    void analysingAProjectCannotRunIt() {
        noClasses()
                .that()
                .resideInAPackage("..project.analysis..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Engine.class)
                .check(CLASSES);
    }

    @Test
    void theCommandLineAndTheSessionLayerDoNotKnowJavaFx() {
        noClasses()
                .that()
                .resideInAnyPackage("..cli..", "..ide.session..", "..ide.lsp..", "..ide.dap..", "..ide.protocol..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    @Test
    void theWorkspaceHoldsNoControls() {
        noClasses()
                .that()
                .resideInAPackage("..workspace..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx.scene..")
                .check(CLASSES);
    }

    @Test
    void everyPaneHasAViewModel() {
        List<JavaClass> panes = CLASSES.stream()
                .filter(each -> each.getPackageName().startsWith("dev.hornbook.ide")
                        && each.isTopLevelClass()
                        && each.getSimpleName().endsWith("Pane"))
                .toList();
        assertTrue(panes.size() >= 13, panes.toString());
        for (JavaClass pane : panes) {
            String model = pane.getName().replaceFirst("Pane$", "Model");
            assertTrue(
                    pane.getConstructors().stream().anyMatch(made -> made.getRawParameterTypes().stream()
                            .anyMatch(type -> type.getName().equals(model))),
                    pane.getName() + " is not given a " + model);
        }
    }

    @Test
    void viewModelsHoldNoControls() {
        noClasses()
                .that()
                .haveNameMatching("dev\\.hornbook\\.ide\\..*Model(\\$.*)?")
                .should()
                .dependOnClassesThat(resideInAnyPackage("javafx.scene..", "javafx.stage..", "org.fxmisc..")
                        .or(nameMatching(".*Pane|.*\\.Controls")))
                .check(CLASSES);
    }

    @Test
    void panesNeitherRunNorAnalyseAProgram() {
        noClasses()
                .that()
                .haveNameMatching("dev\\.hornbook\\.ide\\..*Pane(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Engine|Debugger|TopLevel|LoadedProgram|Analysis|Analyzer|Insight)")
                .check(CLASSES);
    }

    @Test
    void packagesOfTheWindowAndTheDebuggerAreSmallAndTheirClassesHaveNamesOfTheirOwn() {
        List<JavaClass> all = CLASSES.stream()
                .filter(each -> each.isTopLevelClass() && !each.getSimpleName().equals("package-info"))
                .toList();
        List<JavaClass> own = all.stream()
                .filter(each -> each.getPackageName().matches("dev\\.hornbook\\.(ide|debugger).*"))
                .toList();
        own.stream()
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()))
                .forEach((name, size) -> assertTrue(size <= 24, name + " has " + size + " classes"));
        assertEquals(
                own.size(),
                own.stream().map(JavaClass::getSimpleName).distinct().count());
    }

    @Test
    void thereIsNoStaticVariable() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }
}
