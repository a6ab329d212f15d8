<?xml version="1.0" encoding="UTF-8"?>
<!--
  Draws the water of a radar layer in GeoServer, with no result to publish first. Add it as a style,
  and choose it for the scene. Other inputs of sar:Water go beside coverage, each as a parameter
  with two literals: the name and the value.
-->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
  <NamedLayer>
    <Name>water_of_scene</Name>
    <UserStyle>
      <Name>water_of_scene</Name>
      <Title>Water and land</Title>
      <FeatureTypeStyle>
        <Transformation>
          <Function xmlns="http://www.opengis.net/ogc" name="sar:Water">
            <Function name="parameter">
              <Literal>coverage</Literal>
            </Function>
          </Function>
        </Transformation>
        <Rule>
          <RasterSymbolizer>
            <ChannelSelection>
              <GrayChannel>
                <SourceChannelName>1</SourceChannelName>
              </GrayChannel>
            </ChannelSelection>
            <ColorMap>
              <ColorMapEntry color="#1d4fac" quantity="0" opacity="0" label="No data"/>
              <ColorMapEntry color="#1d4fac" quantity="1" label="Water"/>
              <ColorMapEntry color="#ede3c4" quantity="2" opacity="0" label="Land"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
