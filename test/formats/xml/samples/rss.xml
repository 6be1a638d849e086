<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:media="http://search.yahoo.com/mrss/">
  <channel>
    <title>Notes from the allotment</title>
    <link>https://example.org/garden</link>
    <atom:link href="https://example.org/garden/feed" rel="self"/>
    <description>Beans &amp; other troubles</description>
    <lastBuildDate>Thu, 29 Feb 2024 09:30:00 GMT</lastBuildDate>
    <item>
      <title>Frost again</title>
      <description><![CDATA[<p>The café's thermometer said −4.</p>]]></description>
      <category>weather</category>
      <category>beans</category>
      <guid isPermaLink="false">note-0012</guid>
      <pubDate>Wed, 28 Feb 2024 18:05:00 +0100</pubDate>
      <dc:creator>Inés</dc:creator>
      <media:content url="https://example.org/garden/frost.jpg" width="640">
        <media:title>White leeks</media:title>
      </media:content>
    </item>
    <item>
      <title>Seeds ordered</title>
      <guid isPermaLink="true">https://example.org/garden/11</guid>
      <pubDate>Mon, 01 Jan 2024 00:00:00 GMT</pubDate>
    </item>
  </channel>
</rss>
