<?xml version="1.0" encoding="UTF-8"?>
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe"
                   package="org.tailwatch.follow"
                   id="2"
                   version="0"
                   byteOrder="littleEndian"
                   description="What another program can read of a Tailwatch journal. Later versions only add to it.">
  <!--
    Each excerpt of a segment's Chronicle queue is a Part and then its share of a record. Join parts while `more` is 1.
    A record begins with a messageHeader. Pass over one whose templateId is 0 or is not named here, and any of format 1.
  -->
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
    <composite name="text">
      <type name="length" primitiveType="uint32" maxValue="1073741824"/>
      <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-16LE"/>
    </composite>
    <enum name="Period" encodingType="int32">
      <validValue name="BAR">0</validValue>
      <validValue name="DAY">1</validValue>
    </enum>
    <enum name="Status" encodingType="int32" description="Only the first five have a value">
      <validValue name="OK">0</validValue>
      <validValue name="PARTIAL">1</validValue>
      <validValue name="SMALL_SAMPLE">2</validValue>
      <validValue name="STALE">3</validValue>
      <validValue name="IMPLAUSIBLE">4</validValue>
      <validValue name="WARMING_UP">5</validValue>
      <validValue name="NOT_APPLICABLE">6</validValue>
      <validValue name="ZERO_VARIANCE">7</validValue>
      <validValue name="LATE">8</validValue>
      <validValue name="FAILED">9</validValue>
      <validValue name="UNKNOWN">10</validValue>
      <validValue name="ABSENT">11</validValue>
    </enum>
  </types>

  <sbe:message name="Part" id="100" description="It begins each excerpt, with no messageHeader before it">
    <field name="mark" id="1" type="uint32" description="The letters TWJR"/>
    <field name="crc" id="2" type="int32" description="CRC-32C of all that follows it in the excerpt"/>
    <field name="contentBytes" id="3" type="int32"/>
    <field name="format" id="4" type="int16"/>
    <field name="more" id="5" type="int16"/>
    <field name="number" id="6" type="int64" description="One more than that of the part before"/>
    <field name="bars" id="7" type="int64" description="How many bars the journal held with this record"/>
  </sbe:message>

  <sbe:message name="Signal" id="1">
    <field name="signalId" id="1" type="int64" description="From 1, for the life of the journal"/>
    <field name="endTimeMs" id="2" type="int64"/>
    <field name="value" id="3" type="double"/>
    <field name="varBefore" id="4" type="double" description="NaN without advice"/>
    <field name="varAfter" id="5" type="double"/>
    <field name="offsetSeconds" id="6" type="int32"/>
    <field name="bookNumber" id="7" type="int32" description="0 for the universe. A later book of the same name has another"/>
    <group name="advice" id="8" dimensionType="groupSizeEncoding">
      <field name="target" id="9" type="double"/>
      <field name="trade" id="10" type="double"/>
      <field name="quantity" id="11" type="double"/>
      <data name="symbol" id="12" type="text"/>
    </group>
    <data name="book" id="13" type="text"/>
    <data name="kind" id="14" type="text"/>
    <data name="subject" id="15" type="text"/>
    <data name="detail" id="16" type="text"/>
  </sbe:message>

  <sbe:message name="Columns" id="2"
               description="Names the columns of a book's next readings. It comes again after each change, opening and snapshot">
    <field name="period" id="1" type="Period"/>
    <group name="names" id="2" dimensionType="groupSizeEncoding">
      <data name="name" id="3" type="text"/>
    </group>
    <group name="symbols" id="4" dimensionType="groupSizeEncoding" description="None for a book in a shared universe">
      <data name="symbol" id="5" type="text"/>
    </group>
    <data name="book" id="6" type="text"/>
    <data name="universe" id="7" type="text" description="The shared universe that the book is in, or empty"/>
  </sbe:message>

  <sbe:message name="Reading" id="3" description="Only with journal.readings=true. A refused bar has none">
    <field name="sequence" id="1" type="int64"/>
    <field name="endTimeMs" id="2" type="int64"/>
    <field name="offsetSeconds" id="3" type="int32"/>
    <field name="epochDay" id="4" type="int32"/>
    <field name="period" id="5" type="Period"/>
    <group name="cells" id="6" dimensionType="groupSizeEncoding" description="A column that is left out is 0, and OK">
      <field name="value" id="7" type="double"/>
      <field name="column" id="8" type="int32" description="Its place in the book's last Columns of this period"/>
      <field name="status" id="9" type="Status"/>
    </group>
    <data name="book" id="10" type="text"/>
  </sbe:message>
</sbe:messageSchema>
