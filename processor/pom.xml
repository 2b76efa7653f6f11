<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hornbook</groupId>
    <artifactId>hornbook</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hornbook-processor</artifactId>
  <description>Turns the declarations of built-in predicates into tables while the engine compiles</description>

</project>
