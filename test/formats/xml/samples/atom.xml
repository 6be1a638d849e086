<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xmlns:h="http://www.w3.org/1999/xhtml" xml:lang="en">
  <title>Harbour log</title>
  <updated>2024-02-29T09:30:00Z</updated>
  <entry>
    <id>urn:example:log:2</id>
    <link rel="alternate" href="https://example.org/log?day=2&amp;view=full"/>
    <updated>2024-02-29T10:30:00+01:00</updated>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><p>The ferry was <em>late</em> &amp; full.<br/>Again.</p></div></content>
  </entry>
  <entry xml:lang="de">
    <id>urn:example:log:1</id>
    <updated>2024-02-28T07:00:00Z</updated>
    <content type="xhtml"><h:div>Nebel über der <h:b>Förde</h:b></h:div></content>
  </entry>
</feed>
