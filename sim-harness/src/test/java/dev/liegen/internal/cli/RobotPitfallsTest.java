package dev.liegen.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.liegen.internal.support.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a URDF file states must hold, and what it cannot mean must be named. */
class RobotPitfallsTest {
    @TempDir
    Path folder;

    private Run edited(String from, String to, String command, String more) throws IOException {
        String urdf = Files.readString(Cases.file("pitfalls/follower-stop.urdf"));
        assertThat(urdf).contains(from);
        return new Pitfalls(folder)
                .with("r.urdf", urdf.replace(from, to))
                .with("p.json", "[{\"q_knuckle\": 0.25, \"v_knuckle\": 1}]")
                .with("m.yaml", "model: M\nrobot: {file: r.urdf}\n" + more)
                .run(command);
    }

    @Test
    void aFollowersStopHolds() {
        new Pitfalls(folder).run("simulate follower-stop.scenario").exits(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mass-as-text      | 2 | mass-as-text.urdf:9:1: <mass> needs the attribute 'value'
            no-such-body      | 0 | the inertia of the link 'boom' has the principal moment -
            short-way-blocked | 0 | the joint 'swivel' has stops
            first-row         | 2 | first-row.csv:2:1: the cell in row 2, column 1 holds '0 rpm'
            """)
    void theSlipIsNamed(String name, int exit, String words) {
        assertThat(new Pitfalls(folder).run("derive " + name).exits(exit).err()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iyy="0.03"                  | Iyy="0.03"                     | 'Iyy' in 'first' means nothing in URDF
            <origin xyz="0.4 0 0"/>     | <orgin xyz="0.4 0 0"/>         | did you mean 'origin'?
            <inertia ixx="0.001"        | <acme:inertia ixx="0.001"      | the link 'second' has no <inertia>
            <link name="second">        | <link name="second"><inertial/> | 'second' has a second <inertial>
            lower="-1" upper="0.5"      | lower="0.5" upper="0.5"        | no room to move
            <link name="palm"/>         | <link name="palm"><contact/><gazebo:visual/></link><gazebo/> |
            """)
    void whatIsPassedOverIsNamed(String from, String to, String words) throws IOException {
        String said = edited(from, to, "derive m", "").exits(0).err();
        if (words == null) assertThat(said).isEmpty();
        else assertThat(said).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            joint_margin[1] | 1.25
            joint_margin[2] | 1.75
            joint_margin[3] | 0.6
            joint_margin[4] | 0.9
            speed_margin[3] | 58
            """)
    void theMarginsHoldSoftLimitsAndThoseOfFollowers(String margin, double value) throws IOException {
        Run run = edited(
                "velocity=\"30\"/>",
                "velocity=\"30\"/><safety_controller soft_lower_limit=\"-1\" k_velocity=\"1\"/>",
                "eval m --at " + folder.resolve("p.json"),
                "outputs:\n  y: " + margin);
        assertThat(run.exits(0).json().at("/points/0/xi/0").asDouble()).isCloseTo(value, within(1e-12));
    }

    @Test
    void aSingularPoseNamesItsJoint() throws IOException {
        String said = edited(
                        "<mimic joint=\"knuckle\" multiplier=\"-2\" offset=\"0.1\"/>",
                        "",
                        "derive m",
                        "definitions:\n  p: position(second, [0.3, 0, 0])\noutputs:\n  x: p[1]\n  y: p[2]")
                .exits(0)
                .err();
        assertThat(said).contains("B is singular", "by a move from q_tip = 0");
    }
}
