<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.extremal</groupId>
    <artifactId>extremal-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>sip-polyhedral</artifactId>
  <description>Semi-infinite programs on polytopes.</description>

  <properties>
    <module.name>io.github.extremal.polytope</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.extremal</groupId>
      <artifactId>sip-1d</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
