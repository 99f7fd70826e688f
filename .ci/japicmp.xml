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
          <!-- Each side finds its internal classes in its own jar. -->
          <oldClassPathDependencies>
            <dependency>
              <systemPath>${released}</systemPath>
            </dependency>
          </oldClassPathDependencies>
          <newClassPathDependencies>
            <dependency>
              <systemPath>${current}</systemPath>
            </dependency>
          </newClassPathDependencies>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <postAnalysisScript>${project.basedir}/japicmp.groovy</postAnalysisScript>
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
