<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lagfold</groupId>
    <artifactId>lagfold-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lagfold-plugins-coco-bridge</artifactId>
  <description>Atlas continuation of solution manifolds, for any G(y) = 0.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-numerics</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
