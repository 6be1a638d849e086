<?xml version="1.0" encoding="UTF-8"?>
<Order xmlns="http://schemas.datacontract.org/2004/07/Shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:a="http://schemas.microsoft.com/2003/10/Serialization/Arrays">
  <Version>9007199254740993</Version>
  <BillTo xsi:nil="true"/>
  <Color>Green</Color>
  <Days>Monday Friday</Days>
  <Due>
    <DateTime xmlns="http://schemas.datacontract.org/2004/07/System">2024-02-29T12:00:00.250Z</DateTime>
    <OffsetMinutes xmlns="http://schemas.datacontract.org/2004/07/System">60</OffsetMinutes>
  </Due>
  <Note> a&lt;b
</Note>
  <Pets>
    <Pet xsi:type="Pet">
      <Name>Pip</Name>
      <age>1</age>
    </Pet>
    <Pet xsi:type="Dog">
      <Name>Bruno</Name>
      <age>4</age>
      <Barks>true</Barks>
    </Pet>
    <Pet xmlns:n0="urn:cats" xsi:type="n0:Cat">
      <Name>Miso</Name>
      <age>2</age>
      <Lives xmlns="urn:cats">7</Lives>
    </Pet>
    <Pet xsi:nil="true"/>
  </Pets>
  <Placed>2024-02-29T12:00:00.250Z</Placed>
  <Rank xsi:nil="true"/>
  <Seal>AQID</Seal>
  <ShipTo>
    <City xmlns="urn:places">Tromsø</City>
    <Street xmlns="urn:places">Quay 1</Street>
  </ShipTo>
  <Weight>1e+21</Weight>
  <Amount>12.50</Amount>
</Order>