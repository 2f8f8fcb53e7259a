<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.liegen</groupId><artifactId>liegen</artifactId><version>0.4.0</version></parent>
  <artifactId>benchmarks</artifactId>
  <description>Speed and memory, as ratios within one run.</description>

  <properties>
    <!-- Benchmarks are run, not tested. -->
    <jacoco.skip>true</jacoco.skip>
  </properties>

  <dependencies>
    <dependency><groupId>dev.liegen</groupId><artifactId>sim-harness</artifactId></dependency>
    <dependency><groupId>dev.liegen</groupId><artifactId>model-specs</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId><version>1.37</version></dependency>
    <dependency><groupId>org.hipparchus</groupId><artifactId>hipparchus-filtering</artifactId><version>3.0</version></dependency>
    <dependency><groupId>us.ihmc</groupId><artifactId>mecano</artifactId><version>17-0.19.0</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><scope>runtime</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.liegen</groupId>
        <artifactId>codegen-maven-plugin</artifactId>
        <version>${project.version}</version>
        <configuration>
          <specDirectory>../sim-harness/src/test/resources/cases/scale</specDirectory>
          <includes><include>chain-12.yaml</include></includes>
          <packageName>dev.liegen.scale</packageName>
        </configuration>
        <executions>
          <execution><goals><goal>generate</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path><groupId>org.openjdk.jmh</groupId><artifactId>jmh-generator-annprocess</artifactId><version>1.37</version></path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>build-classpath</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
