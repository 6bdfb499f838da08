<?xml version="1.0" encoding="UTF-8"?>
<!-- The paths are relative to Karaf's base folder, where the archive is unpacked, or linked, as "tailwatch". -->
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="tailwatch">
  <feature name="tailwatch" description="Tailwatch: the engine, every analytic, the journal and the shell commands">
    <!-- These are installed only if the container has nothing that serves. -->
    <bundle dependency="true">file:tailwatch/bundles/org.osgi.util.function.jar</bundle>
    <bundle dependency="true">file:tailwatch/bundles/org.osgi.util.promise.jar</bundle>
    <bundle dependency="true">file:tailwatch/bundles/org.osgi.service.component.jar</bundle>
    <bundle dependency="true">file:tailwatch/bundles/org.apache.felix.scr.jar</bundle>
    <bundle dependency="true">file:tailwatch/bundles/commons-math3.jar</bundle>

    <bundle>file:tailwatch/bundles/tailwatch-api.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-models.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-bundle-engine.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-bundle-mvar.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-bundle-multijump.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-bundle-har.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-bundle-selfexciting.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-bundle-breaks.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-bundle-journal.jar</bundle>
    <bundle>file:tailwatch/bundles/tailwatch-bundle-shell.jar</bundle>
  </feature>
</features>
