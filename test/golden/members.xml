<?xml version="1.0" encoding="UTF-8"?>
<root xmlns="urn:a" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" attribute="&quot;&#9;" xmlns:n19="urn:b" n19:qualified="1">
  <string> é"&lt;&amp;,&#13;
😀</string>
  <empty/>
  <formula>=1</formula>
  <boolean>true</boolean>
  <number>1.5e-7</number>
  <infinity>-INF</infinity>
  <bigint>18446744073709551617</bigint>
  <decimal>1.10</decimal>
  <date>2024-02-29T12:30:00.250Z</date>
  <bytes>+/8=</bytes>
  <enum>2</enum>
  <nullable xsi:nil="true"/>
  <tuple>
    <item>a</item>
    <item>1</item>
  </tuple>
  <blank>
    <a xsi:nil="true"/>
  </blank>
  <subclass xsi:type="circle">
    <radius>1</radius>
  </subclass>
  <tagBeside>
    <type>count</type>
    <value>1</value>
  </tagBeside>
  <versioned xmlns:n0="urn:typetape" n0:version="2">
    <text>a</text>
  </versioned>
  <titled>0</titled>
  <nilAttribute xsi:nil="true"/>
  <text xmlns="urn:b"><![CDATA[]]></text>
  <repeated>2</repeated>
  <repeated>1</repeated>
  <?empty none?>
  <wrapped>
    <notes>
      <Note xmlns:n0="urn:typetape" n0:version="2">
        <text>a</text>
      </Note>
    </notes>
  </wrapped>
  <names>
    <_x_>1</_x_>
    <_x005F_x0041_>2</_x005F_x0041_>
  </names>
  <entries>
    <entry>
      <key>2</key>
      <value>
        <item>two</item>
      </value>
    </entry>
  </entries>
  <tagAround>
    <count>1</count>
  </tagAround>
  <other_x0020_key>2</other_x0020_key>
</root>