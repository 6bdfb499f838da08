<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays the release out in target/stage, as it is unpacked. The OSGi index and the bill of materials are added there. -->
<project default="stage">
  <property name="root" location="../.."/>
  <property name="stage" location="${project.build.directory}/stage"/>

  <!-- Puts a module's pom, and its jars if it has any, where Maven looks for them in a repository. -->
  <macrodef name="publish">
    <attribute name="module"/>
    <attribute name="as"/>
    <sequential>
      <local name="folder"/>
      <property name="folder" location="${stage}/repository/org/tailwatch/@{as}/${project.version}"/>
      <copy file="${root}/@{module}/pom.xml" tofile="${folder}/@{as}-${project.version}.pom"/>
      <copy todir="${folder}">
        <fileset dir="${root}/@{module}/target" erroronmissingdir="false"
                 includes="@{as}.jar @{as}-sources.jar @{as}-javadoc.jar"/>
        <globmapper from="@{as}*" to="@{as}-${project.version}*"/>
      </copy>
    </sequential>
  </macrodef>

  <target name="stage">
    <delete dir="${stage}"/>
    <copy todir="${stage}">
      <fileset dir="${root}" includes="README.md LICENSE docs/**"/>
      <fileset dir="${root}/dist/src/release"/>
      <fileset dir="${root}/dist/target" includes="tailwatch-dist.jar bundles/*.jar lib/*.jar"/>
    </copy>
    <chmod perm="a+x" dir="${stage}/bin" includes="*"/>
    <copy file="${root}/impl/engine/src/main/sbe/journal.xml" todir="${stage}/schema"/>
    <copy file="${root}/impl/prometheus/target/tailwatch-prometheus.jar" todir="${stage}/prometheus"/>
    <copy todir="${stage}/embedded">
      <fileset dir="${root}/embedded/target" includes="tailwatch-embedded.jar"/>
      <fileset dir="${root}/embedded/target/lib" includes="*.jar"/>
    </copy>

    <publish module="bom" as="tailwatch-bom"/>
    <publish module="." as="tailwatch"/>
    <publish module="api" as="tailwatch-api"/>
    <publish module="embedded" as="tailwatch-embedded"/>
    <publish module="impl/models" as="tailwatch-models"/>
    <publish module="impl/analytics" as="tailwatch-analytics"/>
    <publish module="impl/engine" as="tailwatch-engine"/>
    <publish module="impl/journal" as="tailwatch-journal"/>
    <publish module="impl/prometheus" as="tailwatch-prometheus"/>
    <publish module="bundles" as="tailwatch-bundles"/>
    <publish module="bundles/engine" as="tailwatch-bundle-engine"/>
    <publish module="bundles/journal" as="tailwatch-bundle-journal"/>
    <publish module="bundles/shell" as="tailwatch-bundle-shell"/>
    <publish module="bundles/mvar" as="tailwatch-bundle-mvar"/>
    <publish module="bundles/multijump" as="tailwatch-bundle-multijump"/>
    <publish module="bundles/har" as="tailwatch-bundle-har"/>
    <publish module="bundles/selfexciting" as="tailwatch-bundle-selfexciting"/>
    <publish module="bundles/breaks" as="tailwatch-bundle-breaks"/>
    <checksum algorithm="SHA-1" fileext=".sha1">
      <fileset dir="${stage}/repository"/>
    </checksum>
  </target>
</project>
