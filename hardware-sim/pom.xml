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

  <artifactId>hardware-sim</artifactId>
  <description>Emulated devices, injected faults, and a JUnit 5 kit for testing against them.</description>

  <properties>
    <module.name>dev.trough.sim</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.trough</groupId>
      <artifactId>device-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.trough</groupId>
      <artifactId>fixtures</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <!-- For the kit alone. Its users bring their own, and the trough command gets none. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <version>${junit.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
