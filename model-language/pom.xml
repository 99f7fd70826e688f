<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.extremal</groupId>
    <artifactId>extremal-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>model-language</artifactId>
  <description>Reads model and data files into problems.</description>

  <properties>
    <module.name>io.github.extremal.language</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.extremal</groupId>
      <artifactId>continuous-lp</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.extremal</groupId>
      <artifactId>finite-lp</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.extremal</groupId>
      <artifactId>sip-polyhedral</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>io.github.extremal</groupId>
      <artifactId>measure-lp</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.1</version>
    </dependency>
  </dependencies>
</project>
