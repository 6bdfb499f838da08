<?xml version="1.0" encoding="UTF-8"?>
<!-- A host's own project. Give it -Dtailwatch.version, and -Dtailwatch.home unless Tailwatch is installed. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>plain-host</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.tailwatch</groupId>
        <artifactId>tailwatch-bom</artifactId>
        <version>${tailwatch.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-embedded</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>from-archive</id>
      <activation>
        <property>
          <name>tailwatch.home</name>
        </property>
      </activation>
      <repositories>
        <repository>
          <id>tailwatch</id>
          <url>file://${tailwatch.home}/repository</url>
        </repository>
      </repositories>
    </profile>
  </profiles>
</project>
