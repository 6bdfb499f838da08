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

  <artifactId>tailwatch-analytics</artifactId>
  <description>Each model as an analytic and as a typed service, without OSGi</description>

  <properties>
    <module.name>org.tailwatch.analytics</module.name>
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
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-engine</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
