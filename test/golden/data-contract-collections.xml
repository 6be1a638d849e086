<?xml version="1.0" encoding="UTF-8"?>
<Collections xmlns="http://schemas.datacontract.org/2004/07/Shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:a="http://schemas.microsoft.com/2003/10/Serialization/Arrays">
  <Aliases>
    <a:KeyValueOfstringArrayOfstringty7Ep6D1>
      <a:Key>a</a:Key>
      <a:Value>
        <a:string>b</a:string>
      </a:Value>
    </a:KeyValueOfstringArrayOfstringty7Ep6D1>
  </Aliases>
  <Depots>
    <a:KeyValueOfintAddressR_P28HXJF>
      <a:Key>7</a:Key>
      <a:Value>
        <City xmlns="urn:places">Tromsø</City>
        <Street xmlns="urn:places">Quay 1</Street>
      </a:Value>
    </a:KeyValueOfintAddressR_P28HXJF>
  </Depots>
  <Empty/>
  <Gaps>
    <int xmlns="http://schemas.datacontract.org/2004/07/System">1</int>
    <int xmlns="http://schemas.datacontract.org/2004/07/System" xsi:nil="true"/>
  </Gaps>
  <Grid>
    <a:ArrayOfint>
      <a:int>1</a:int>
      <a:int>2</a:int>
    </a:ArrayOfint>
    <a:ArrayOfint/>
  </Grid>
  <Ids>
    <a:guid>00000000-0000-0000-0000-000000000000</a:guid>
  </Ids>
  <Limits>
    <a:KeyValueOfstringNullableOfintU6ho3Bhd>
      <a:Key>a</a:Key>
      <a:Value xsi:nil="true"/>
    </a:KeyValueOfstringNullableOfintU6ho3Bhd>
    <a:KeyValueOfstringNullableOfintU6ho3Bhd>
      <a:Key>b</a:Key>
      <a:Value>3</a:Value>
    </a:KeyValueOfstringNullableOfintU6ho3Bhd>
  </Limits>
  <Links>
    <a:anyURI>https://example.org/</a:anyURI>
  </Links>
  <Longs>
    <a:long>-9223372036854775808</a:long>
  </Longs>
  <Missing xsi:nil="true"/>
  <Owners>
    <a:KeyValueOfstringPetoqmWvj_PW>
      <a:Key>Kim</a:Key>
      <a:Value xmlns:n0="urn:cats" xsi:type="n0:Cat">
        <Name>Miso</Name>
        <age>2</age>
        <Lives xmlns="urn:cats">7</Lives>
      </a:Value>
    </a:KeyValueOfstringPetoqmWvj_PW>
  </Owners>
  <Palettes>
    <ArrayOfColor>
      <Color>Red</Color>
    </ArrayOfColor>
  </Palettes>
  <Rights>
    <a:KeyValueOfstringArrayOfKeyValueOfstringbooleanty7Ep6D1>
      <a:Key>a</a:Key>
      <a:Value>
        <a:KeyValueOfstringboolean>
          <a:Key>read</a:Key>
          <a:Value>true</a:Value>
        </a:KeyValueOfstringboolean>
      </a:Value>
    </a:KeyValueOfstringArrayOfKeyValueOfstringbooleanty7Ep6D1>
  </Rights>
  <Shades>
    <Color xmlns="http://schemas.datacontract.org/2004/07/System">Green</Color>
    <Color xmlns="http://schemas.datacontract.org/2004/07/System" xsi:nil="true"/>
  </Shades>
  <Stock>
    <a:KeyValueOfstringint>
      <a:Key>a b</a:Key>
      <a:Value>1</a:Value>
    </a:KeyValueOfstringint>
    <a:KeyValueOfstringint>
      <a:Key>c</a:Key>
      <a:Value>2</a:Value>
    </a:KeyValueOfstringint>
  </Stock>
  <Stops>
    <Address xmlns="urn:places">
      <City>Tromsø</City>
      <Street>Quay 1</Street>
    </Address>
  </Stops>
  <Tags>
    <a:string>a</a:string>
    <a:string/>
    <a:string xsi:nil="true"/>
  </Tags>
</Collections>