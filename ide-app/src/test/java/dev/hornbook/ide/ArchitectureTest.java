package dev.hornbook.ide;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.hornbook.ide");

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.hornbook.ide.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theCommandLineDoesNotKnowJavaFx() {
        noClasses()
                .that()
                .resideInAPackage("..cli..")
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
