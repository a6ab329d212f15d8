<!--
  Recommended WPS settings for a GeoServer with sarseg. Stop GeoServer and copy this file into the
  root of its data directory, or set the same values on its WPS page. Times are in seconds.
-->
<wps>
  <id>wps</id>
  <enabled>true</enabled>
  <name>WPS</name>
  <versions>
    <org.geotools.util.Version>
      <version>1.0.0</version>
    </org.geotools.util.Version>
  </versions>
  <citeCompliant>false</citeCompliant>
  <schemaBaseURL>http://schemas.opengis.net</schemaBaseURL>
  <verbose>false</verbose>
  <connectionTimeout>30.0</connectionTimeout>

  <!-- The default of 300 can remove a large result before it has been fetched. -->
  <resourceExpirationTimeout>3600</resourceExpirationTimeout>

  <!-- One run uses every core, so more at once only cost memory. -->
  <maxSynchronousProcesses>2</maxSynchronousProcesses>
  <maxAsynchronousProcesses>2</maxAsynchronousProcesses>

  <processGroups>
    <processGroup>
      <factoryClass>org.sarseg.process.geotools.SarProcessFactory</factoryClass>
      <enabled>true</enabled>
      <!-- Anyone may run the processes. To admit one role only:
      <roles>
        <role>ROLE_AUTHENTICATED</role>
      </roles>
      -->
    </processGroup>
  </processGroups>

  <!-- In MB. GeoServer only advertises this, and sarseg's clients keep to it for files inside a request.
       The limit that holds for everyone is -Dsarseg.maxPixels. -->
  <maxComplexInputSize>256</maxComplexInputSize>

  <!-- GeoServer's default is no limit. Total times include the wait in the queue. -->
  <maxSynchronousExecutionTime>120</maxSynchronousExecutionTime>
  <maxAsynchronousExecutionTime>3600</maxAsynchronousExecutionTime>
  <maxSynchronousTotalTime>300</maxSynchronousTotalTime>
  <maxAsynchronousTotalTime>14400</maxAsynchronousTotalTime>

  <!-- Uploads, published layers and chains need no references to other servers. -->
  <remoteInputDisabled>true</remoteInputDisabled>
</wps>
