<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lagfold</groupId>
    <artifactId>lagfold-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lagfold-tests</artifactId>
  <description>Architecture rules, and tests that need several modules.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lagfold</groupId>
      <artifactId>lagfold-fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- For building the outside plugin with the same Maven and the same settings. -->
          <systemPropertyVariables>
            <lagfold.version>${project.version}</lagfold.version>
            <maven.home>${maven.home}</maven.home>
            <maven.repository>${session.localRepository.basedir}</maven.repository>
            <maven.settings>${session.request.userSettingsFile.path}</maven.settings>
            <maven.global-settings>${session.request.globalSettingsFile.path}</maven.global-settings>
            <maven.mode>offline=${session.offline}</maven.mode>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
