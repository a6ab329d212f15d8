<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">
      <colorPalette>
        <paletteEntry value="1" color="#1d4fac" alpha="255" label="Class 1"/>
        <paletteEntry value="2" color="#62ad9b" alpha="255" label="Class 2"/>
        <paletteEntry value="3" color="#f1df9a" alpha="255" label="Class 3"/>
        <paletteEntry value="4" color="#dd8a2e" alpha="255" label="Class 4"/>
        <paletteEntry value="5" color="#8a2d46" alpha="255" label="Class 5"/>
        <paletteEntry value="6" color="#c7e3f5" alpha="255" label="Class 6"/>
        <paletteEntry value="7" color="#435e1a" alpha="255" label="Class 7"/>
        <paletteEntry value="8" color="#b58ad0" alpha="255" label="Class 8"/>
        <paletteEntry value="9" color="#641064" alpha="255" label="Class 9"/>
        <paletteEntry value="10" color="#e86458" alpha="255" label="Class 10"/>
        <paletteEntry value="11" color="#402810" alpha="255" label="Class 11"/>
        <paletteEntry value="12" color="#40f4c4" alpha="255" label="Class 12"/>
        <paletteEntry value="13" color="#7c647c" alpha="255" label="Class 13"/>
        <paletteEntry value="14" color="#c4dc64" alpha="255" label="Class 14"/>
        <paletteEntry value="15" color="#7c88f4" alpha="255" label="Class 15"/>
        <paletteEntry value="16" color="#dcac88" alpha="255" label="Class 16"/>
        <paletteEntry value="17" color="#b87070" alpha="255" label="Class 17"/>
        <paletteEntry value="18" color="#94701c" alpha="255" label="Class 18"/>
        <paletteEntry value="19" color="#645894" alpha="255" label="Class 19"/>
        <paletteEntry value="20" color="#b8acd0" alpha="255" label="Class 20"/>
        <paletteEntry value="21" color="#342840" alpha="255" label="Class 21"/>
        <paletteEntry value="22" color="#408840" alpha="255" label="Class 22"/>
        <paletteEntry value="23" color="#10c4f4" alpha="255" label="Class 23"/>
        <paletteEntry value="24" color="#a064c4" alpha="255" label="Class 24"/>
        <paletteEntry value="25" color="#647ca0" alpha="255" label="Class 25"/>
        <paletteEntry value="26" color="#401c7c" alpha="255" label="Class 26"/>
        <paletteEntry value="27" color="#1c3428" alpha="255" label="Class 27"/>
        <paletteEntry value="28" color="#94d070" alpha="255" label="Class 28"/>
        <paletteEntry value="29" color="#286458" alpha="255" label="Class 29"/>
        <paletteEntry value="30" color="#f4f4e8" alpha="255" label="Class 30"/>
        <paletteEntry value="31" color="#f47094" alpha="255" label="Class 31"/>
        <paletteEntry value="32" color="#7ca064" alpha="255" label="Class 32"/>
      </colorPalette>
    </rasterrenderer>
  </pipe>
</qgis>
