<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.liegen</groupId>
  <artifactId>liegen</artifactId>
  <version>0.4.0</version>
  <packaging>pom</packaging>
  <description>Derives, generates and flies controllers for control-affine models.</description>
  <licenses>
    <license><name>MIT</name></license>
  </licenses>

  <modules>
    <module>generated-runtime</module>
    <module>codegen-core</module>
    <module>sim-harness</module>
    <module>codegen-maven-plugin</module>
    <module>model-specs</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- Fixed, so that the same sources give the same jars. -->
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <skipTests>false</skipTests>
    <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/target/.*</errorprone>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Velocity needs a newer one than Symja and Maven ask for. -->
      <dependency><groupId>org.apache.commons</groupId><artifactId>commons-lang3</artifactId><version>3.22.0</version></dependency>
      <dependency><groupId>dev.liegen</groupId><artifactId>generated-runtime</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>dev.liegen</groupId><artifactId>codegen-core</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>dev.liegen</groupId><artifactId>sim-harness</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.ojalgo</groupId><artifactId>ojalgo</artifactId><version>57.1.0</version></dependency>
      <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version></dependency>
      <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>1.7.36</version></dependency>
      <!-- Libraries of the tests ask for other versions of these; pinned, so that what ships is what is tested. -->
      <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>33.8.0-jre</version></dependency>
      <dependency><groupId>org.jetbrains</groupId><artifactId>annotations</artifactId><version>26.1.0</version></dependency>
      <dependency><groupId>com.fasterxml.jackson</groupId><artifactId>jackson-bom</artifactId><version>2.23.0</version><type>pom</type><scope>import</scope></dependency>
      <dependency><groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>5.14.5</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-clean-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-jar-plugin</artifactId><version>3.5.1</version></plugin>
        <plugin><artifactId>maven-install-plugin</artifactId><version>3.2.0</version></plugin>
        <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
        <plugin><artifactId>maven-assembly-plugin</artifactId><version>3.8.0</version></plugin>
        <plugin><artifactId>maven-failsafe-plugin</artifactId><version>3.6.1</version></plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration><useModulePath>false</useModulePath></configuration>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <showWarnings>true</showWarnings>
            <!-- Concatenation by invokedynamic costs the command line a tenth of a second at start. -->
            <compilerArgs><arg>-XDstringConcat=inline</arg></compilerArgs>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>benchmarks</id>
      <modules><module>benchmarks</module></modules>
    </profile>
    <profile>
      <!-- Mutation testing: see CONTRIBUTING.md. -->
      <id>mutants</id>
      <properties>
        <mutants.classes>dev.liegen.runtime.*,dev.liegen.internal.calculus.*,dev.liegen.internal.control.*,dev.liegen.internal.emit.*</mutants.classes>
        <mutants.tests>${mutants.classes},dev.liegen.internal.design.*</mutants.tests>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration><skip>true</skip></configuration>
          </plugin>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency><groupId>org.pitest</groupId><artifactId>pitest-junit5-plugin</artifactId><version>1.2.3</version></dependency>
            </dependencies>
            <configuration>
              <targetClasses>${mutants.classes}</targetClasses>
              <targetTests>${mutants.tests}</targetTests>
              <!-- These take seconds, and would again for each mutant that lives. -->
              <excludedGroups><group>slow</group></excludedGroups>
              <!-- A time-out counts as a kill, so a cold JVM that starts Symja and javac must not cause one. -->
              <timeoutConstant>10000</timeoutConstant>
              <jvmArgs><arg>-XX:TieredStopAtLevel=1</arg><arg>-XX:+UseSerialGC</arg><arg>-Xmx2g</arg></jvmArgs>
              <parseSurefireConfig>false</parseSurefireConfig>
              <failWhenNoMutations>false</failWhenNoMutations>
              <threads>2</threads>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <executions>
              <execution><phase>test</phase><goals><goal>mutationCoverage</goal></goals></execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- The formatter and the linter on all code, the nullness checker on the source, and each module's line coverage. -->
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <version>0.8.16</version>
            <executions>
              <execution>
                <id>agent</id>
                <goals><goal>prepare-agent</goal></goals>
                <configuration><includes><include>dev.liegen.*</include></includes></configuration>
              </execution>
              <execution>
                <id>coverage</id>
                <goals><goal>report</goal><goal>check</goal></goals>
                <configuration>
                  <excludes><exclude>**/HelpMojo*</exclude></excludes>
                  <rules>
                    <rule><limits><limit><counter>LINE</counter><minimum>0.90</minimum></limit></limits></rule>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes><include>src/*/java/**/*.java</include><include>test-support/**/*.java</include></includes>
                <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution><phase>validate</phase><goals><goal>check</goal></goals></execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-Xlint:all,-processing,-serial,-classfile,-path</arg>
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.liegen</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
