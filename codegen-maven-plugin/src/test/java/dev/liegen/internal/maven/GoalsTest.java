package dev.liegen.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonatype.plexus.build.incremental.BuildContext;

/** The goals without Maven round them. The projects under src/it run them in it. */
class GoalsTest {
    private static final String MODEL =
            "model: %s\nstates: [x]\ninputs: [u]\ndynamics: {x: %s}\noutputs: {y: x}\nsample_time: 0.1\ncontrollers: {main: {law: qp, nominal: {u: 1}}}";

    /** As an editor's context, it notes what it is told and by which thread. */
    private final List<String> told = new ArrayList<>();

    private final BuildContext context = (BuildContext) Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {BuildContext.class}, (proxy, method, arguments) -> {
                if (method.getName().equals("refresh"))
                    told.add("refresh on " + Thread.currentThread().getName());
                if (method.getName().equals("addMessage"))
                    told.add(((File) arguments[0]).getName() + ":" + arguments[1]);
                return null;
            });
    private final MavenProject project = new MavenProject();
    private final Map<Object, Object> build = new HashMap<>();

    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private <T extends LiegenMojo> T configured(T goal, String specs) {
        goal.specDirectory = folder.resolve(specs).toFile();
        goal.target = "java";
        goal.precision = "double";
        goal.setPluginContext(build);
        return goal;
    }

    private GenerateMojo generate(String id, String phase) {
        GenerateMojo goal = configured(new GenerateMojo(context), id);
        MojoDescriptor descriptor = new MojoDescriptor();
        descriptor.setPluginDescriptor(new PluginDescriptor());
        project.getBuild().setDirectory(folder.resolve("target").toString());
        goal.project = project;
        goal.packageName = "p";
        goal.execution = new MojoExecution(descriptor, id);
        goal.execution.setLifecyclePhase(phase);
        return goal;
    }

    /** One build, of these executions in turn. */
    private void generateAll(String... ids) throws MojoFailureException {
        build.clear();
        for (String id : ids) generate(id, "generate-sources").execute();
    }

    private String[] generated() {
        return folder.resolve("target/generated-sources/liegen/p")
                .toFile()
                .list((in, name) -> name.endsWith("Form.java"));
    }

    @Test
    void generatesOnlyAfterAChangeAndTellsTheEditorOnMavensThread() throws Exception {
        write("a/m.yaml", MODEL.formatted("Arm", "u"));
        generateAll("a");
        generateAll("a");
        assertThat(told).containsExactly("refresh on " + Thread.currentThread().getName());
        write("a/m.yaml", MODEL.formatted("Lift", "u"));
        generateAll("a");
        assertThat(generated()).containsExactly("LiftNormalForm.java");
        assertThat(project.getCompileSourceRoots())
                .containsExactly(
                        folder.resolve("target/generated-sources/liegen").toString());
    }

    @Test
    void aSpecMayMoveBetweenExecutionsButTwoMayNotGiveOneClass() throws Exception {
        write("a/arm.yaml", MODEL.formatted("Arm", "u"));
        write("b/lift.yaml", MODEL.formatted("Lift", "u"));
        generateAll("a", "b");
        Files.move(folder.resolve("b/lift.yaml"), folder.resolve("a/lift.yaml"));
        generateAll("a", "b");
        assertThat(generated()).containsExactlyInAnyOrder("ArmNormalForm.java", "LiftNormalForm.java");
        write("b/other.yaml", MODEL.formatted("Arm", "2*u"));
        assertThatThrownBy(() -> generateAll("a", "b"))
                .hasMessageContaining("the executions 'a' and 'b' both generate this file");
    }

    @Test
    void fmusAreWrittenOnceAndAreNoSources() throws Exception {
        write("a/m.yaml", MODEL.formatted("Arm", "u"));
        GenerateMojo goal = generate("a", "generate-sources");
        goal.target = "fmu";
        goal.execute();
        goal.execute();
        assertThat(told).hasSize(1);
        assertThat(project.getCompileSourceRoots()).isEmpty();
        assertThat(folder.resolve("target/generated-sources/liegen").toFile().list())
                .containsExactlyInAnyOrder(".liegen-a.json", "ArmMainController.fmu");
    }

    @Test
    void aPhaseOfTestsGivesTestSources() throws Exception {
        write("rig/m.yaml", MODEL.formatted("Rig", "u"));
        GenerateMojo goal = generate("rig", "generate-test-sources");
        goal.unchecked = true;
        goal.execute();
        assertThat(project.getCompileSourceRoots()).isEmpty();
        assertThat(Path.of(project.getTestCompileSourceRoots().get(0), "p/RigNormalForm.java"))
                .content()
                .contains("NOT CHECKED");
    }

    @Test
    void aFaultySpecFailsTheBuildAtItsLineUnlessTheGoalIsSkipped() throws Exception {
        write("a/m.yaml", MODEL.formatted("Arm", "v"));
        assertThatThrownBy(() -> generateAll("a"))
                .isInstanceOf(MojoFailureException.class)
                .hasMessageContaining("m.yaml:4:15: 'v' is not defined");
        GenerateMojo goal = generate("a", "generate-sources");
        goal.skipGenerate = true;
        goal.execute();
        assertThat(told).containsExactly("m.yaml:4");
    }

    @Test
    void verifyAndSimulateFailTheBuildWithWhatFailed() throws Exception {
        write("a/m.yaml", MODEL.formatted("Arm", "u"));
        write("a/d.yaml", "derivation: m.yaml\nB: [[2]]");
        write("a/s.yaml", "scenario: S\nmodel: m.yaml\nduration: 2\nexpect: {main: [{always: x <= 1}]}");
        assertThatThrownBy(configured(new VerifyMojo(context), "a")::execute)
                .hasMessageContaining("B[1,1] is different");
        SimulateMojo simulate = configured(new SimulateMojo(context), "a");
        simulate.reportDirectory = folder.resolve("reports").toFile();
        simulate.seeds = "1";
        assertThatThrownBy(simulate::execute).hasMessageContaining("s.yaml:4:");
        assertThat(folder.resolve("reports/s/report.html")).exists();
    }
}
