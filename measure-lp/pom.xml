<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.extremal</groupId>
    <artifactId>extremal-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>measure-lp</artifactId>
  <description>Linear programs over measures.</description>

  <properties>
    <module.name>io.github.extremal.measure</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.extremal</groupId>
      <artifactId>sip-polyhedral</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
