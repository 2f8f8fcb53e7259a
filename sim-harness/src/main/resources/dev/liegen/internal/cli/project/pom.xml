<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>control</artifactId>
  <version>1.0-SNAPSHOT</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>11</maven.compiler.release>
    <liegen.version>@version@</liegen.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.liegen</groupId>
      <artifactId>generated-runtime</artifactId>
      <version>${liegen.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.liegen</groupId>
        <artifactId>codegen-maven-plugin</artifactId>
        <version>${liegen.version}</version>
        <configuration>
          <packageName>com.example.control</packageName>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
              <goal>verify</goal>
              <goal>simulate</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- The versions that Maven 3.8 picks by itself know neither 'release' nor JUnit 5. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
    </plugins>
  </build>
</project>
