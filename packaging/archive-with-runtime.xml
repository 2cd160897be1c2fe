<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that brings its own Java, for the kind of system that built it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>with-java-${os.name}-${os.arch}</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>../packaging/contents.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/runtime</directory>
      <outputDirectory>runtime</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
