<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.liegen</groupId><artifactId>liegen</artifactId><version>0.4.0</version></parent>
  <artifactId>generated-runtime</artifactId>
  <description>What generated code needs in flight. No dependencies.</description>

  <properties>
    <maven.compiler.release>11</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency><groupId>org.ojalgo</groupId><artifactId>ojalgo</artifactId><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration><testRelease>17</testRelease><useModulePath>false</useModulePath></configuration>
      </plugin>
    </plugins>
  </build>
</project>
