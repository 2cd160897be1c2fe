<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.trough</groupId>
    <artifactId>trough</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>analysis</artifactId>
  <description>Whole-recording studies, statistics and reports.</description>

  <properties>
    <module.name>dev.trough.analysis</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.trough</groupId>
      <artifactId>formats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-stat</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.trough</groupId>
      <artifactId>fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
