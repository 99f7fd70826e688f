<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares two runnable jars. Each holds every module, so a type may move between modules. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.github.extremal</groupId>
  <artifactId>compatibility</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <build>
    <directory>${output}</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${released}</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${current}</path>
            </file>
          </newVersion>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <!-- A public type may have an internal one as its superclass. -->
            <breakBuildIfCausedByExclusion>false</breakBuildIfCausedByExclusion>
            <ignoreMissingClassesByRegularExpressions>
              <pattern>.*\.internal\..*</pattern>
            </ignoreMissingClassesByRegularExpressions>
            <overrideCompatibilityChangeParameters>
              <!-- The Java Language Specification counts this as compatible (section 13.5). -->
              <overrideCompatibilityChangeParameter>
                <compatibilityChange>METHOD_ABSTRACT_NOW_DEFAULT</compatibilityChange>
                <binaryCompatible>true</binaryCompatible>
                <sourceCompatible>true</sourceCompatible>
                <semanticVersionLevel>MINOR</semanticVersionLevel>
              </overrideCompatibilityChangeParameter>
            </overrideCompatibilityChangeParameters>
            <includes>
              <include>io.github.extremal</include>
            </includes>
            <excludes>
              <exclude>*.internal</exclude>
              <!-- These return an internal type, and their Javadoc says that they are no API. -->
              <exclude>io.github.extremal.sip.IndexSet#shape()</exclude>
              <exclude>io.github.extremal.interval.Interval#shape()</exclude>
              <exclude>io.github.extremal.polytope.Polytope#shape()</exclude>
            </excludes>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
