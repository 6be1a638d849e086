<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:ed="urn:example:editor" viewBox="0 0 120 80.5">
  <ed:guide at="40"/>
  <rect id="sea" width="120" height="30" class="water deep"/>
  <g ed:label="Boat">
    <circle cx="20" cy="20" r="4.5"/>
    <rect width="30" height="6"/>
    <circle cx="40" cy="20" r="4.5"/>
  </g>
  <use xlink:href="#sea"/>
  <text x="4" xml:space="preserve">Low <tspan font-weight="bold">tide</tspan>  at six</text>
</svg>
