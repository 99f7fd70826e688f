<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.extremal</groupId>
    <artifactId>extremal-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>finite-lp</artifactId>
  <description>Sparse linear programs in R^n.</description>

  <properties>
    <module.name>io.github.extremal.finite</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.extremal</groupId>
      <artifactId>lp-abstract</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-Xmx1g -XX:TieredStopAtLevel=1</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
