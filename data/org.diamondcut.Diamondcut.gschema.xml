<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="diamondcut">
  <schema id="org.diamondcut.Diamondcut" path="/org/diamondcut/Diamondcut/">
    <key name="window-width" type="i">
      <default>1200</default>
      <summary>Window width</summary>
    </key>
    <key name="window-height" type="i">
      <default>780</default>
      <summary>Window height</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>"system"</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="live-fit" type="b">
      <default>true</default>
      <summary>Whether the best diamond follows each edit</summary>
    </key>
    <key name="show-grid" type="b">
      <default>true</default>
      <summary>Whether the grid is shown</summary>
    </key>
    <key name="snap-grid" type="b">
      <default>false</default>
      <summary>Whether vertices snap to the grid</summary>
    </key>
    <key name="snap-vertices" type="b">
      <default>true</default>
      <summary>Whether vertices snap to other vertices</summary>
    </key>
    <key name="snap-angles" type="b">
      <default>false</default>
      <summary>Whether edges snap to steps of 15 degrees</summary>
    </key>
    <key name="export-kind" type="u">
      <default>0</default>
      <summary>The kind of file last exported</summary>
    </key>
    <key name="export-solid-kind" type="u">
      <default>2</default>
      <summary>The kind of file last exported for a solid stone</summary>
    </key>
    <key name="export-hairline" type="d">
      <range min="0.001" max="5"/>
      <default>0.025</default>
      <summary>The width of a cut file’s lines, in millimetres</summary>
    </key>
    <key name="export-curves" type="b">
      <default>false</default>
      <summary>Whether built-in shapes are exported as circles and arcs</summary>
    </key>
    <key name="export-pixels" type="u">
      <range min="200" max="8000"/>
      <default>1600</default>
      <summary>The width of an exported picture, in pixels</summary>
    </key>
  </schema>
</schemalist>
