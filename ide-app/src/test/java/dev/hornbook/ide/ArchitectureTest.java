package dev.hornbook.ide;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.hornbook.engine.Engine;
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
                .resideInAnyPackage("..cli..", "..ide.session..")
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
    void thereIsNoStaticVariable() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }
}
