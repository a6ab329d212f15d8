<?xml version="1.0" encoding="UTF-8"?>
<!-- Answers at once. Poll the statusLocation of the answer until it says ProcessSucceeded or ProcessFailed. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>sar:Water</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>coverage</ows:Identifier>
      <wps:Reference mimeType="image/tiff"
          xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=sar__farmland"/>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument storeExecuteResponse="true" status="true">
      <wps:Output asReference="true" mimeType="image/tiff">
        <ows:Identifier>labels</ows:Identifier>
      </wps:Output>
      <wps:Output asReference="true" mimeType="text/xml; subtype=wfs-collection/1.0">
        <ows:Identifier>regions</ows:Identifier>
      </wps:Output>
      <wps:Output asReference="true" mimeType="application/json">
        <ows:Identifier>report</ows:Identifier>
      </wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
