<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="3" failures="1">
  <testsuite name="tides" tests="3" time="0.250">
    <properties>
      <property name="runtime" value="node"/>
    </properties>
    <testcase classname="tides.Table" name="finds high water" time="0.012"/>
    <testcase classname="tides.Table" name="crosses midnight" time="0.238">
      <system-out>loading 2 ports</system-out>
      <failure message="expected &lt;0:12&gt;&#10;got &quot;24:12&quot;" type="AssertionError">at table.js:14
    at run.js:3</failure>
      <system-out>done</system-out>
    </testcase>
    <testcase classname="tides.Moon" name="knows the phase" time="0">
      <skipped/>
    </testcase>
  </testsuite>
</testsuites>
