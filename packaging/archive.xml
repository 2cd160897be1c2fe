<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive for any system that has a JDK 25. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>any-system</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>../packaging/contents.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
