<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.liegen</groupId><artifactId>liegen</artifactId><version>0.4.0</version></parent>
  <artifactId>model-specs</artifactId>
  <description>The quadrotor and the gallery, built with the plugin as a user's project would be.</description>

  <properties>
    <!-- Its classes are generated. -->
    <jacoco.skip>true</jacoco.skip>
    <maven.compiler.release>11</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency><groupId>dev.liegen</groupId><artifactId>generated-runtime</artifactId></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.liegen</groupId>
        <artifactId>codegen-maven-plugin</artifactId>
        <version>${project.version}</version>
        <configuration>
          <specDirectory>${project.basedir}</specDirectory>
          <packageName>dev.liegen.models</packageName>
        </configuration>
        <executions>
          <execution><goals><goal>generate</goal><goal>verify</goal><goal>simulate</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- So that an allocation cannot hide from the test that counts them. -->
        <configuration><argLine>-XX:-DoEscapeAnalysis</argLine></configuration>
      </plugin>
    </plugins>
  </build>
</project>
