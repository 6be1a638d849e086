<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
  <dict>
    <key>Label</key>
    <string>org.example.backup</string>
    <key>RunAtLoad</key>
    <true/>
    <key>Disabled</key>
    <false/>
    <key>Arguments</key>
    <array>
      <string>--keep</string>
      <integer>30</integer>
      <string></string>
      <dict>
        <key>Token</key>
        <data>AQID</data>
      </dict>
      <array/>
    </array>
  </dict>
</plist>
