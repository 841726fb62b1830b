<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lagfold</groupId>
    <artifactId>lagfold-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lagfold-diagram</artifactId>
  <description>The automatic diagram: follows every branch that the installed defining systems can reach.</description>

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
      <artifactId>lagfold-fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-continuation</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-defining-systems</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-stability</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-discretization-collocation</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-normalforms</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-plugins-coco-bridge</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-symmetry</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
