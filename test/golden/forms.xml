<?xml version="1.0" encoding="UTF-8"?>
<root xmlns="urn:a" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:p="urn:p" p:size="1 2.5">
  <words>a&amp;b é</words>
  <sent>Thu, 29 Feb 2024 09:30:00 GMT</sent>
  <day>2024-02-29</day>
  <p:s>a</p:s>
  <n>1</n>
  <n xsi:nil="true"/>
  <off/>
  <on/>
  <other>
    <?empty steps?>
  </other>
  <p:note xmlns="urn:p">Hi <b>&amp;</b><p:c/></p:note>
  <p:note xmlns="urn:p"><![CDATA[]]></p:note>
  <p:note xmlns="urn:p"/>
</root>