<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
  <NamedLayer>
    <Name>sarseg_classes</Name>
    <UserStyle>
      <Name>sarseg_classes</Name>
      <Title>Classes, dark to bright</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ChannelSelection>
              <GrayChannel>
                <SourceChannelName>1</SourceChannelName>
              </GrayChannel>
            </ChannelSelection>
            <ColorMap>
              <ColorMapEntry color="#1d4fac" quantity="0" opacity="0" label="No data"/>
              <ColorMapEntry color="#1d4fac" quantity="1" label="Class 1"/>
              <ColorMapEntry color="#62ad9b" quantity="2" label="Class 2"/>
              <ColorMapEntry color="#f1df9a" quantity="3" label="Class 3"/>
              <ColorMapEntry color="#dd8a2e" quantity="4" label="Class 4"/>
              <ColorMapEntry color="#8a2d46" quantity="5" label="Class 5"/>
              <ColorMapEntry color="#c7e3f5" quantity="6" label="Class 6"/>
              <ColorMapEntry color="#435e1a" quantity="7" label="Class 7"/>
              <ColorMapEntry color="#b58ad0" quantity="8" label="Class 8"/>
              <ColorMapEntry color="#641064" quantity="9" label="Class 9"/>
              <ColorMapEntry color="#e86458" quantity="10" label="Class 10"/>
              <ColorMapEntry color="#402810" quantity="11" label="Class 11"/>
              <ColorMapEntry color="#40f4c4" quantity="12" label="Class 12"/>
              <ColorMapEntry color="#7c647c" quantity="13" label="Class 13"/>
              <ColorMapEntry color="#c4dc64" quantity="14" label="Class 14"/>
              <ColorMapEntry color="#7c88f4" quantity="15" label="Class 15"/>
              <ColorMapEntry color="#dcac88" quantity="16" label="Class 16"/>
              <ColorMapEntry color="#b87070" quantity="17" label="Class 17"/>
              <ColorMapEntry color="#94701c" quantity="18" label="Class 18"/>
              <ColorMapEntry color="#645894" quantity="19" label="Class 19"/>
              <ColorMapEntry color="#b8acd0" quantity="20" label="Class 20"/>
              <ColorMapEntry color="#342840" quantity="21" label="Class 21"/>
              <ColorMapEntry color="#408840" quantity="22" label="Class 22"/>
              <ColorMapEntry color="#10c4f4" quantity="23" label="Class 23"/>
              <ColorMapEntry color="#a064c4" quantity="24" label="Class 24"/>
              <ColorMapEntry color="#647ca0" quantity="25" label="Class 25"/>
              <ColorMapEntry color="#401c7c" quantity="26" label="Class 26"/>
              <ColorMapEntry color="#1c3428" quantity="27" label="Class 27"/>
              <ColorMapEntry color="#94d070" quantity="28" label="Class 28"/>
              <ColorMapEntry color="#286458" quantity="29" label="Class 29"/>
              <ColorMapEntry color="#f4f4e8" quantity="30" label="Class 30"/>
              <ColorMapEntry color="#f47094" quantity="31" label="Class 31"/>
              <ColorMapEntry color="#7ca064" quantity="32" label="Class 32"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
