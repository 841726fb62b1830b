<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lagfold</groupId>
    <artifactId>lagfold-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lagfold-simulation</artifactId>
  <description>Integrators, measures of attractors, sweeps and unstable manifolds.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-numerics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-model</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
