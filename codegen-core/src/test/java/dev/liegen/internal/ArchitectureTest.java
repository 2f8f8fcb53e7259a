package dev.liegen.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String ROOT = "dev.liegen.internal.";
    private static final List<String> ORDER = List.of(
            "spec",
            "units",
            "reference",
            "expr",
            "numeric",
            "cas",
            "calculus",
            "robot",
            "model",
            "analysis",
            "ir",
            "control",
            "control.law",
            "control.estimator",
            "design",
            "optimize.lower",
            "optimize",
            "emit",
            "emit.java",
            "emit.c",
            "compile",
            "check",
            "fmi",
            "ship",
            "loop",
            "verify",
            "report");
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.liegen.internal");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> ROOT + name).toArray(String[]::new);
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        assertThat(CORE.stream().map(JavaClass::getPackageName).distinct()).containsExactlyInAnyOrder(packages(ORDER));
        for (int i = 0; i < ORDER.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(ROOT + ORDER.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ORDER.subList(i + 1, ORDER.size())))
                    .check(CORE);
        }
    }

    /** Nor does anything that is checked use the reference. */
    @Test
    void theReferenceSharesNothingButTheSpec() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + "reference")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.liegen..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(ROOT + "reference", ROOT + "spec")))
                .check(CORE);
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "reference", ROOT + "check")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ROOT + "reference")
                .check(CORE);
    }

    @Test
    void theIntermediateFormAndTheTargetsKnowNoControlTheory() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + "ir", ROOT + "emit..", ROOT + "optimize..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(List.of("model", "analysis", "control..", "design")))
                .check(CORE);
    }

    @ParameterizedTest
    @CsvSource({
        "cas, org.matheclipse..",
        "emit.java, com.palantir..",
        "spec, org.snakeyaml..",
        "compile fmi, com.sun.jna..",
        "units, tech.units.."
    })
    void aLibraryStaysInItsPackage(String homes, String library) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of(homes.split(" ", -1))))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CORE);
    }
}
