<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.liegen</groupId><artifactId>liegen</artifactId><version>0.4.0</version></parent>
  <artifactId>codegen-core</artifactId>
  <description>Spec file to Java source to classes compiled in memory. Internal.</description>

  <dependencies>
    <dependency><groupId>dev.liegen</groupId><artifactId>generated-runtime</artifactId></dependency>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId></dependency>
    <dependency>
      <groupId>org.matheclipse</groupId><artifactId>matheclipse-core</artifactId><version>3.0.0</version>
      <exclusions>
        <exclusion><groupId>org.choco-solver</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>de.uni-mannheim.rz.krum</groupId><artifactId>jas</artifactId></exclusion>
      </exclusions>
    </dependency>
    <!-- Symja's own version, but without its range on log4j, which sends every build to the network. -->
    <dependency>
      <groupId>de.uni-mannheim.rz.krum</groupId><artifactId>jas</artifactId><version>2.7.200</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <!-- Its sine to 80 digits takes a small part of the time that Symja's Apfloat needs. -->
    <dependency><groupId>ch.obermuhlner</groupId><artifactId>big-math</artifactId><version>2.3.2</version></dependency>
    <!-- Symja brings these too; the versions are its own. -->
    <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId><version>1.10.0</version></dependency>
    <dependency><groupId>org.hipparchus</groupId><artifactId>hipparchus-core</artifactId><version>3.0</version></dependency>
    <dependency><groupId>org.hipparchus</groupId><artifactId>hipparchus-filtering</artifactId><version>3.0</version><scope>test</scope></dependency>
    <dependency><groupId>us.ihmc</groupId><artifactId>mecano</artifactId><version>17-0.19.0</version><scope>test</scope></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-text</artifactId><version>1.10.0</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId></dependency>
    <dependency><groupId>com.palantir.javapoet</groupId><artifactId>javapoet</artifactId><version>0.23.0</version></dependency>
    <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId><version>5.19.1</version></dependency>
    <dependency><groupId>org.ojalgo</groupId><artifactId>ojalgo</artifactId></dependency>
    <dependency><groupId>tech.units</groupId><artifactId>indriya</artifactId><version>2.2.4</version></dependency>
    <dependency><groupId>org.snakeyaml</groupId><artifactId>snakeyaml-engine</artifactId><version>3.2</version></dependency>
    <dependency><groupId>org.apache.velocity</groupId><artifactId>velocity-engine-core</artifactId><version>2.4.1</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-lang3</artifactId></dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>uplot</artifactId><version>1.6.30</version></dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId><artifactId>katex</artifactId><version>0.18.11</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><scope>test</scope></dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.0</version><scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>src/main/filtered</directory><filtering>true</filtering></resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../test-support</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
