<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.sitemaps.org/schemas/sitemap/0.9 http://www.sitemaps.org/schemas/sitemap/0.9/sitemap.xsd">
  <url>
    <loc>https://example.org/</loc>
    <lastmod>2024-02-29</lastmod>
    <changefreq>daily</changefreq>
    <priority>1.0</priority>
    <xhtml:link rel="alternate" hreflang="fr" href="https://example.org/fr/"/>
    <xhtml:link rel="alternate" hreflang="nl" href="https://example.org/nl/"/>
  </url>
  <url>
    <loc>https://example.org/search?q=tide&amp;page=2</loc>
    <priority>0.3</priority>
  </url>
</urlset>
