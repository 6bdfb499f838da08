<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailwatch</groupId>
    <artifactId>tailwatch</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tailwatch-reference</artifactId>
  <description>A simulated feed, and the plain recomputation to which the engine is held equal</description>

  <properties>
    <module.name>org.tailwatch.reference</module.name>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-models</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-mvar</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-multijump</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-har</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-selfexciting</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-breaks</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
