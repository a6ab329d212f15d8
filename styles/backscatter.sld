<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
  <NamedLayer>
    <Name>sarseg_backscatter</Name>
    <UserStyle>
      <Name>sarseg_backscatter</Name>
      <Title>Backscatter</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ChannelSelection>
              <GrayChannel>
                <SourceChannelName>1</SourceChannelName>
              </GrayChannel>
            </ChannelSelection>
            <ColorMap>
              <ColorMapEntry color="#000000" quantity="-25025"/>
              <ColorMapEntry color="#000000" quantity="-25" label="-25"/>
              <ColorMapEntry color="#0f0f0f" quantity="-23.4375"/>
              <ColorMapEntry color="#1f1f1f" quantity="-21.875"/>
              <ColorMapEntry color="#2f2f2f" quantity="-20.3125"/>
              <ColorMapEntry color="#3f3f3f" quantity="-18.75" label="-18.8"/>
              <ColorMapEntry color="#4f4f4f" quantity="-17.1875"/>
              <ColorMapEntry color="#5f5f5f" quantity="-15.625"/>
              <ColorMapEntry color="#6f6f6f" quantity="-14.0625"/>
              <ColorMapEntry color="#7f7f7f" quantity="-12.5" label="-12.5"/>
              <ColorMapEntry color="#8f8f8f" quantity="-10.9375"/>
              <ColorMapEntry color="#9f9f9f" quantity="-9.375"/>
              <ColorMapEntry color="#afafaf" quantity="-7.8125"/>
              <ColorMapEntry color="#bfbfbf" quantity="-6.25" label="-6.25"/>
              <ColorMapEntry color="#cfcfcf" quantity="-4.6875"/>
              <ColorMapEntry color="#dfdfdf" quantity="-3.125"/>
              <ColorMapEntry color="#efefef" quantity="-1.5625"/>
              <ColorMapEntry color="#ffffff" quantity="0" label="0"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
