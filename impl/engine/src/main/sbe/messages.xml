<?xml version="1.0" encoding="UTF-8"?>
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="org.tailwatch.engine.codecs" id="1" version="0"
                   byteOrder="littleEndian" description="What crosses the two rings. It never leaves the process.">
  <types>
    <composite name="messageHeader">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="templateId" primitiveType="uint16"/>
      <type name="schemaId" primitiveType="uint16"/>
      <type name="version" primitiveType="uint16"/>
    </composite>
    <composite name="groupSizeEncoding">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="numInGroup" primitiveType="uint16"/>
    </composite>
    <composite name="bytesEncoding">
      <type name="length" primitiveType="uint32" maxValue="1073741824"/>
      <type name="varData" primitiveType="uint8" length="0"/>
    </composite>
    <enum name="ReadingKind" encodingType="int8">
      <validValue name="BAR">0</validValue>
      <validValue name="DAY">1</validValue>
    </enum>
    <enum name="OrderUse" encodingType="int8">
      <validValue name="CHECK">0</validValue>
      <validValue name="FILL">1</validValue>
    </enum>
  </types>

  <!-- The bar ring -->
  <sbe:message name="BarMessage" id="1" blockLength="20" description="A bar with the wrong number of prices has none">
    <field name="endTimeMs" id="1" type="int64"/>
    <field name="universeId" id="2" type="int32"/>
    <field name="offsetSeconds" id="3" type="int32"/>
    <group name="prices" id="4" dimensionType="groupSizeEncoding">
      <field name="price" id="5" type="double"/>
    </group>
  </sbe:message>
  <sbe:message name="DayCloseMessage" id="2">
    <field name="universeId" id="1" type="int32"/>
  </sbe:message>
  <sbe:message name="PositionMessage" id="6">
    <field name="tag" id="1" type="int64" description="A check's request id, or a trade's time"/>
    <field name="amount" id="2" type="double" description="The position or the fill, or for a check its change"/>
    <field name="price" id="7" type="double"/>
    <field name="universeId" id="3" type="int32"/>
    <field name="instrument" id="4" type="int32"/>
    <field name="bookId" id="6" type="int32"/>
    <field name="use" id="5" type="int8" description="The code of a kind of trade, or -1 for a check"/>
  </sbe:message>
  <sbe:message name="OrderMessage" id="8">
    <field name="orderId" id="1" type="int64"/>
    <field name="timeMs" id="2" type="int64"/>
    <field name="holdUntilMs" id="3" type="int64"/>
    <field name="universeId" id="4" type="int32"/>
    <field name="bookId" id="5" type="int32"/>
    <field name="use" id="6" type="OrderUse"/>
    <group name="legs" id="7" dimensionType="groupSizeEncoding">
      <field name="size" id="8" type="double"/>
      <field name="price" id="9" type="double"/>
      <field name="instrument" id="10" type="int32"/>
      <field name="isQuantity" id="11" type="int8"/>
    </group>
  </sbe:message>
  <sbe:message name="RequestMessage" id="9">
    <field name="number" id="1" type="int64"/>
    <field name="universeId" id="2" type="int32"/>
    <field name="bookId" id="3" type="int32"/>
    <field name="request" id="4" type="int8"/>
  </sbe:message>

  <!-- The reading ring -->
  <sbe:message name="ReadingMessage" id="3" blockLength="28">
    <field name="sequence" id="1" type="int64"/>
    <field name="endTimeMs" id="2" type="int64"/>
    <field name="offsetSeconds" id="5" type="int32"/>
    <field name="epochDay" id="6" type="int32"/>
    <field name="barStatus" id="7" type="int8"/>
    <field name="kind" id="8" type="ReadingKind"/>
    <group name="shares" id="11" dimensionType="groupSizeEncoding" description="Those that are not zero, in rising order">
      <field name="column" id="12" type="int32"/>
      <field name="share" id="13" type="double"/>
    </group>
    <data name="statuses" id="9" type="bytesEncoding" description="A byte for each cell"/>
    <data name="values" id="10" type="bytesEncoding" description="A double for each cell, in native byte order"/>
  </sbe:message>
  <sbe:message name="SignalMessage" id="4">
    <field name="signalId" id="11" type="int64"/>
    <field name="endTimeMs" id="1" type="int64"/>
    <field name="value" id="2" type="double"/>
    <field name="varBefore" id="12" type="double"/>
    <field name="varAfter" id="13" type="double"/>
    <field name="offsetSeconds" id="5" type="int32"/>
    <group name="detail" id="6" dimensionType="groupSizeEncoding">
      <field name="utf16Unit" id="7" type="uint16"/>
    </group>
    <group name="advice" id="8" dimensionType="groupSizeEncoding">
      <field name="target" id="9" type="double"/>
      <field name="trade" id="10" type="double"/>
      <field name="quantity" id="14" type="double"/>
    </group>
  </sbe:message>
  <sbe:message name="CheckMessage" id="7">
    <field name="requestId" id="1" type="int64"/>
    <field name="use" id="2" type="double"/>
    <field name="allowedShare" id="3" type="double"/>
    <field name="worstLimit" id="4" type="int32"/>
    <field name="state" id="5" type="int8"/>
    <field name="verdict" id="6" type="int8"/>
    <field name="status" id="7" type="int8"/>
    <group name="limits" id="8" dimensionType="groupSizeEncoding" description="As many as fit the ring">
      <field name="useBefore" id="9" type="double"/>
      <field name="useAfter" id="10" type="double"/>
      <field name="limitVerdict" id="11" type="int8"/>
    </group>
  </sbe:message>
</sbe:messageSchema>
