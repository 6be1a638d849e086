<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">
  <Document>
    <name>Coast walk</name>
    <Placemark>
      <name>Start</name>
      <Point>
        <coordinates>-4.25,50.31,0</coordinates>
      </Point>
    </Placemark>
    <Folder>
      <name>Stages</name>
      <Placemark>
        <name>Cliffs</name>
        <LineString>
          <coordinates>-4.25,50.31,0 -4.27,50.33,41</coordinates>
        </LineString>
      </Placemark>
    </Folder>
    <Placemark>
      <name>Recorded</name>
      <gx:Track>
        <when>2024-02-29T09:30:00Z</when>
        <gx:coord>-4.25 50.31 0</gx:coord>
        <when>2024-02-29T09:45:00Z</when>
        <gx:coord>-4.27 50.33 41</gx:coord>
      </gx:Track>
    </Placemark>
  </Document>
</kml>
