<?xml version="1.0" encoding="UTF-8"?>
<Person xmlns="http://schemas.datacontract.org/2004/07/Shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/" xmlns:a="http://schemas.microsoft.com/2003/10/Serialization/Arrays" z:Id="1">
  <Boss xsi:nil="true"/>
  <Name>Kim</Name>
  <Pets z:Id="2">
    <a:KeyValueOfstringPetoqmWvj_PW>
      <a:Key>Kim</a:Key>
      <a:Value z:Id="3" xmlns:n1="urn:cats" xsi:type="n1:Cat">
        <Name>Miso</Name>
        <age>2</age>
        <Lives xmlns="urn:cats">7</Lives>
      </a:Value>
    </a:KeyValueOfstringPetoqmWvj_PW>
  </Pets>
  <Photo>AQI=</Photo>
  <Team z:Id="4">
    <Person z:Id="5">
      <Boss z:Ref="1"/>
      <Name>Kim</Name>
      <Pets z:Ref="2"/>
      <Photo>AQI=</Photo>
      <Team z:Ref="4"/>
    </Person>
  </Team>
</Person>