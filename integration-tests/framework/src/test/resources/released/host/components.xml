<?xml version="1.0" encoding="UTF-8"?>
<!-- These are not annotations, so that the sources need nothing but the released API to compile. -->
<components xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0">
  <scr:component name="com.example.desk.SwingProvider">
    <implementation class="com.example.desk.SwingProvider"/>
    <service>
      <provide interface="org.tailwatch.api.analytic.AnalyticProvider"/>
    </service>
  </scr:component>
  <scr:component name="com.example.desk.Desk" init="3">
    <implementation class="com.example.desk.Desk"/>
    <service>
      <provide interface="com.example.desk.Desk"/>
    </service>
    <reference name="engine" interface="org.tailwatch.api.Engine" parameter="0"/>
    <reference name="journals" interface="org.tailwatch.api.journal.JournalService" parameter="1"/>
    <reference name="monitor" interface="org.tailwatch.api.monitor.Monitor" parameter="2"/>
  </scr:component>
</components>
