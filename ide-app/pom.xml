<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hornbook</groupId>
    <artifactId>hornbook</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hornbook-ide-app</artifactId>
  <description>The window and the command line</description>

  <dependencies>
    <dependency>
      <groupId>dev.hornbook</groupId>
      <artifactId>hornbook-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.hornbook</groupId>
      <artifactId>hornbook-debugger</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.hornbook</groupId>
      <artifactId>hornbook-project-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.hornbook</groupId>
      <artifactId>hornbook-help</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
