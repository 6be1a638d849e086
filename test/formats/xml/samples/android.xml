<?xml version="1.0" encoding="UTF-8"?>
<resources xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2" xmlns:tools="http://schemas.android.com/tools" tools:locale="en">
  <string name="app" translatable="false">Tide &amp; Time</string>
  <plurals name="waves">
    <item quantity="one">One wave</item>
    <item quantity="other"><xliff:g id="count">%d</xliff:g> waves</item>
  </plurals>
  <!-- Shown on the first screen. -->
  <string name="greeting">Ahoy <b><xliff:g id="name">%1$s</xliff:g></b>!</string>
  <string-array name="winds">
    <item>North</item>
    <item>South</item>
  </string-array>
  <string name="nothing"/>
</resources>
