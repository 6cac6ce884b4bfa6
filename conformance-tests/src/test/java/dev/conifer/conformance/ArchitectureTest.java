package dev.conifer.conformance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.conifer.Status;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.conifer.conformance");

    @Test
    void theJudgeSharesNoNumericalCodeWithTheSolver() {
        DescribedPredicate<JavaClass> allowed = JavaClass.Predicates.resideOutsideOfPackage("dev.conifer..")
                .or(JavaClass.Predicates.resideInAnyPackage(
                        "dev.conifer.model", "dev.conifer.conformance", "dev.conifer.conformance.judge"))
                .or(JavaClass.Predicates.belongToAnyOf(Status.class));
        classes()
                .that()
                .resideInAPackage("..conformance.judge")
                .should()
                .onlyDependOnClassesThat(allowed)
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.conifer.(**)").should().beFreeOfCycles().check(CLASSES);
    }
}
