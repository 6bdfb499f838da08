<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailwatch</groupId>
    <artifactId>tailwatch</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tailwatch-framework-tests</artifactId>
  <description>Tests in a real OSGi framework and through the command line</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-dist</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-example-host</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailwatch</groupId>
      <artifactId>tailwatch-benchmarks</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.cm</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <tailwatch.root>${project.basedir}/../..</tailwatch.root>
            <tailwatch.bundles>${project.basedir}/../../dist/target/bundles</tailwatch.bundles>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
