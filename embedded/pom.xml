<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailwatch</groupId>
    <artifactId>tailwatch</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>tailwatch-embedded</artifactId>
  <description>The one dependency of a host in plain Java: the engine, every analytic and the journal</description>

  <properties>
    <module.name>org.tailwatch.embedded</module.name>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-journal</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-mvar</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-multijump</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-har</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-selfexciting</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-bundle-breaks</artifactId>
    </dependency>
    <!-- So that a class that is written for Declarative Services compiles in plain Java too. -->
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>compile</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>class-path</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <stripVersion>true</stripVersion>
              <includeScope>runtime</includeScope>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
