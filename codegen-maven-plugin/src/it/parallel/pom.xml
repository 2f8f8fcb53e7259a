<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>it</groupId>
  <artifactId>parallel</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <modules><module>one</module><module>two</module><module>after</module></modules>
</project>
