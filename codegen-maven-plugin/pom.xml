<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>dev.liegen</groupId><artifactId>liegen</artifactId><version>0.4.0</version></parent>
  <artifactId>codegen-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>liegen Maven plugin</name>
  <description>Generates controllers from specs, checks derivations and flies scenarios.</description>
  <prerequisites><maven>3.8.1</maven></prerequisites>

  <dependencies>
    <dependency><groupId>dev.liegen</groupId><artifactId>sim-harness</artifactId></dependency>
    <dependency><groupId>org.codehaus.plexus</groupId><artifactId>plexus-utils</artifactId><version>3.6.4</version></dependency>
    <dependency><groupId>org.sonatype.plexus</groupId><artifactId>plexus-build-api</artifactId><version>0.0.7</version></dependency>
    <dependency><groupId>org.apache.maven</groupId><artifactId>maven-core</artifactId><version>3.8.7</version><scope>provided</scope></dependency>
    <dependency><groupId>org.apache.maven</groupId><artifactId>maven-plugin-api</artifactId><version>3.8.7</version><scope>provided</scope></dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId><artifactId>maven-plugin-annotations</artifactId><version>3.16.0</version><scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Listed first, so that the descriptor follows it and 'mvn compile' can use the plugin in this build. -->
      <plugin><artifactId>maven-compiler-plugin</artifactId></plugin>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <goalPrefix>liegen</goalPrefix>
          <helpPackageName>dev.liegen.internal.maven</helpPackageName>
        </configuration>
        <executions>
          <execution><id>help</id><goals><goal>helpmojo</goal></goals></execution>
          <execution><id>default-descriptor</id><phase>compile</phase></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <skipInstallation>${skipTests}</skipInstallation>
          <skipInvocation>${skipTests}</skipInvocation>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <cloneClean>true</cloneClean>
          <localRepositoryPath>${project.build.directory}/it-repository</localRepositoryPath>
          <settingsFile>src/it/settings.xml</settingsFile>
          <setupIncludes><setupInclude>parent</setupInclude></setupIncludes>
          <pomIncludes><pomInclude>*</pomInclude></pomIncludes>
          <pomExcludes><pomExclude>settings.xml</pomExclude></pomExcludes>
          <preBuildHookScript>setup</preBuildHookScript>
          <addTestClassPath>true</addTestClassPath>
          <scriptVariables><checkout>${project.basedir}/..</checkout></scriptVariables>
          <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
          <parallelThreads>2</parallelThreads>
          <streamLogsOnFailures>true</streamLogsOnFailures>
        </configuration>
        <executions>
          <execution><goals><goal>install</goal><goal>run</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
