<project>
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>it</groupId><artifactId>parent</artifactId><version>1</version><relativePath>../parent</relativePath></parent>
  <artifactId>c-and-skips</artifactId>
</project>
