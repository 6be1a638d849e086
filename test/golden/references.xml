<?xml version="1.0" encoding="UTF-8"?>
<root xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/" z:Id="1">
  <list z:Id="2">
    <item z:Id="3">
      <list z:Ref="2"/>
      <map z:Id="4">
        <root z:Ref="1"/>
      </map>
    </item>
  </list>
  <map z:Ref="4"/>
</root>