<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <soap:Header>
    <trace xmlns="urn:example:trace" soap:mustUnderstand="1">a41</trace>
  </soap:Header>
  <soap:Body>
    <s:FindPetsResponse xmlns:s="urn:example:shelter">
      <s:pet xsi:type="s:Cat">
        <s:name>Miso</s:name>
        <s:born xsi:nil="true"/>
        <s:lives>7</s:lives>
      </s:pet>
      <s:pet xsi:type="s:Dog">
        <s:name>Bruno</s:name>
        <s:born>2019-05-04</s:born>
        <s:barks>true</s:barks>
      </s:pet>
      <total xsi:type="xsd:int">2</total>
    </s:FindPetsResponse>
  </soap:Body>
</soap:Envelope>
