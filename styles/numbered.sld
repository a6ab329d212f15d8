<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
  <NamedLayer>
    <Name>sarseg_numbered</Name>
    <UserStyle>
      <Name>sarseg_numbered</Name>
      <Title>Numbered regions</Title>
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
              <ColorMapEntry color="#1d4fac" quantity="1" label="Region 1"/>
              <ColorMapEntry color="#62ad9b" quantity="2" label="Region 2"/>
              <ColorMapEntry color="#f1df9a" quantity="3" label="Region 3"/>
              <ColorMapEntry color="#dd8a2e" quantity="4" label="Region 4"/>
              <ColorMapEntry color="#8a2d46" quantity="5" label="Region 5"/>
              <ColorMapEntry color="#c7e3f5" quantity="6" label="Region 6"/>
              <ColorMapEntry color="#435e1a" quantity="7" label="Region 7"/>
              <ColorMapEntry color="#b58ad0" quantity="8" label="Region 8"/>
              <ColorMapEntry color="#641064" quantity="9" label="Region 9"/>
              <ColorMapEntry color="#e86458" quantity="10" label="Region 10"/>
              <ColorMapEntry color="#402810" quantity="11" label="Region 11"/>
              <ColorMapEntry color="#40f4c4" quantity="12" label="Region 12"/>
              <ColorMapEntry color="#7c647c" quantity="13" label="Region 13"/>
              <ColorMapEntry color="#c4dc64" quantity="14" label="Region 14"/>
              <ColorMapEntry color="#7c88f4" quantity="15" label="Region 15"/>
              <ColorMapEntry color="#dcac88" quantity="16" label="Region 16"/>
              <ColorMapEntry color="#b87070" quantity="17" label="Region 17"/>
              <ColorMapEntry color="#94701c" quantity="18" label="Region 18"/>
              <ColorMapEntry color="#645894" quantity="19" label="Region 19"/>
              <ColorMapEntry color="#b8acd0" quantity="20" label="Region 20"/>
              <ColorMapEntry color="#342840" quantity="21" label="Region 21"/>
              <ColorMapEntry color="#408840" quantity="22" label="Region 22"/>
              <ColorMapEntry color="#10c4f4" quantity="23" label="Region 23"/>
              <ColorMapEntry color="#a064c4" quantity="24" label="Region 24"/>
              <ColorMapEntry color="#647ca0" quantity="25" label="Region 25"/>
              <ColorMapEntry color="#401c7c" quantity="26" label="Region 26"/>
              <ColorMapEntry color="#1c3428" quantity="27" label="Region 27"/>
              <ColorMapEntry color="#94d070" quantity="28" label="Region 28"/>
              <ColorMapEntry color="#286458" quantity="29" label="Region 29"/>
              <ColorMapEntry color="#f4f4e8" quantity="30" label="Region 30"/>
              <ColorMapEntry color="#f47094" quantity="31" label="Region 31"/>
              <ColorMapEntry color="#7ca064" quantity="32" label="Region 32"/>
              <ColorMapEntry color="#1d4fac" quantity="33"/>
              <ColorMapEntry color="#62ad9b" quantity="34"/>
              <ColorMapEntry color="#f1df9a" quantity="35"/>
              <ColorMapEntry color="#dd8a2e" quantity="36"/>
              <ColorMapEntry color="#8a2d46" quantity="37"/>
              <ColorMapEntry color="#c7e3f5" quantity="38"/>
              <ColorMapEntry color="#435e1a" quantity="39"/>
              <ColorMapEntry color="#b58ad0" quantity="40"/>
              <ColorMapEntry color="#641064" quantity="41"/>
              <ColorMapEntry color="#e86458" quantity="42"/>
              <ColorMapEntry color="#402810" quantity="43"/>
              <ColorMapEntry color="#40f4c4" quantity="44"/>
              <ColorMapEntry color="#7c647c" quantity="45"/>
              <ColorMapEntry color="#c4dc64" quantity="46"/>
              <ColorMapEntry color="#7c88f4" quantity="47"/>
              <ColorMapEntry color="#dcac88" quantity="48"/>
              <ColorMapEntry color="#b87070" quantity="49"/>
              <ColorMapEntry color="#94701c" quantity="50"/>
              <ColorMapEntry color="#645894" quantity="51"/>
              <ColorMapEntry color="#b8acd0" quantity="52"/>
              <ColorMapEntry color="#342840" quantity="53"/>
              <ColorMapEntry color="#408840" quantity="54"/>
              <ColorMapEntry color="#10c4f4" quantity="55"/>
              <ColorMapEntry color="#a064c4" quantity="56"/>
              <ColorMapEntry color="#647ca0" quantity="57"/>
              <ColorMapEntry color="#401c7c" quantity="58"/>
              <ColorMapEntry color="#1c3428" quantity="59"/>
              <ColorMapEntry color="#94d070" quantity="60"/>
              <ColorMapEntry color="#286458" quantity="61"/>
              <ColorMapEntry color="#f4f4e8" quantity="62"/>
              <ColorMapEntry color="#f47094" quantity="63"/>
              <ColorMapEntry color="#7ca064" quantity="64"/>
              <ColorMapEntry color="#1d4fac" quantity="65"/>
              <ColorMapEntry color="#62ad9b" quantity="66"/>
              <ColorMapEntry color="#f1df9a" quantity="67"/>
              <ColorMapEntry color="#dd8a2e" quantity="68"/>
              <ColorMapEntry color="#8a2d46" quantity="69"/>
              <ColorMapEntry color="#c7e3f5" quantity="70"/>
              <ColorMapEntry color="#435e1a" quantity="71"/>
              <ColorMapEntry color="#b58ad0" quantity="72"/>
              <ColorMapEntry color="#641064" quantity="73"/>
              <ColorMapEntry color="#e86458" quantity="74"/>
              <ColorMapEntry color="#402810" quantity="75"/>
              <ColorMapEntry color="#40f4c4" quantity="76"/>
              <ColorMapEntry color="#7c647c" quantity="77"/>
              <ColorMapEntry color="#c4dc64" quantity="78"/>
              <ColorMapEntry color="#7c88f4" quantity="79"/>
              <ColorMapEntry color="#dcac88" quantity="80"/>
              <ColorMapEntry color="#b87070" quantity="81"/>
              <ColorMapEntry color="#94701c" quantity="82"/>
              <ColorMapEntry color="#645894" quantity="83"/>
              <ColorMapEntry color="#b8acd0" quantity="84"/>
              <ColorMapEntry color="#342840" quantity="85"/>
              <ColorMapEntry color="#408840" quantity="86"/>
              <ColorMapEntry color="#10c4f4" quantity="87"/>
              <ColorMapEntry color="#a064c4" quantity="88"/>
              <ColorMapEntry color="#647ca0" quantity="89"/>
              <ColorMapEntry color="#401c7c" quantity="90"/>
              <ColorMapEntry color="#1c3428" quantity="91"/>
              <ColorMapEntry color="#94d070" quantity="92"/>
              <ColorMapEntry color="#286458" quantity="93"/>
              <ColorMapEntry color="#f4f4e8" quantity="94"/>
              <ColorMapEntry color="#f47094" quantity="95"/>
              <ColorMapEntry color="#7ca064" quantity="96"/>
              <ColorMapEntry color="#1d4fac" quantity="97"/>
              <ColorMapEntry color="#62ad9b" quantity="98"/>
              <ColorMapEntry color="#f1df9a" quantity="99"/>
              <ColorMapEntry color="#dd8a2e" quantity="100"/>
              <ColorMapEntry color="#8a2d46" quantity="101"/>
              <ColorMapEntry color="#c7e3f5" quantity="102"/>
              <ColorMapEntry color="#435e1a" quantity="103"/>
              <ColorMapEntry color="#b58ad0" quantity="104"/>
              <ColorMapEntry color="#641064" quantity="105"/>
              <ColorMapEntry color="#e86458" quantity="106"/>
              <ColorMapEntry color="#402810" quantity="107"/>
              <ColorMapEntry color="#40f4c4" quantity="108"/>
              <ColorMapEntry color="#7c647c" quantity="109"/>
              <ColorMapEntry color="#c4dc64" quantity="110"/>
              <ColorMapEntry color="#7c88f4" quantity="111"/>
              <ColorMapEntry color="#dcac88" quantity="112"/>
              <ColorMapEntry color="#b87070" quantity="113"/>
              <ColorMapEntry color="#94701c" quantity="114"/>
              <ColorMapEntry color="#645894" quantity="115"/>
              <ColorMapEntry color="#b8acd0" quantity="116"/>
              <ColorMapEntry color="#342840" quantity="117"/>
              <ColorMapEntry color="#408840" quantity="118"/>
              <ColorMapEntry color="#10c4f4" quantity="119"/>
              <ColorMapEntry color="#a064c4" quantity="120"/>
              <ColorMapEntry color="#647ca0" quantity="121"/>
              <ColorMapEntry color="#401c7c" quantity="122"/>
              <ColorMapEntry color="#1c3428" quantity="123"/>
              <ColorMapEntry color="#94d070" quantity="124"/>
              <ColorMapEntry color="#286458" quantity="125"/>
              <ColorMapEntry color="#f4f4e8" quantity="126"/>
              <ColorMapEntry color="#f47094" quantity="127"/>
              <ColorMapEntry color="#7ca064" quantity="128"/>
              <ColorMapEntry color="#1d4fac" quantity="141"/>
              <ColorMapEntry color="#62ad9b" quantity="156"/>
              <ColorMapEntry color="#f1df9a" quantity="172"/>
              <ColorMapEntry color="#dd8a2e" quantity="189"/>
              <ColorMapEntry color="#8a2d46" quantity="209"/>
              <ColorMapEntry color="#c7e3f5" quantity="230"/>
              <ColorMapEntry color="#435e1a" quantity="254"/>
              <ColorMapEntry color="#b58ad0" quantity="280"/>
              <ColorMapEntry color="#641064" quantity="309"/>
              <ColorMapEntry color="#e86458" quantity="341"/>
              <ColorMapEntry color="#402810" quantity="376"/>
              <ColorMapEntry color="#40f4c4" quantity="415"/>
              <ColorMapEntry color="#7c647c" quantity="458"/>
              <ColorMapEntry color="#c4dc64" quantity="505"/>
              <ColorMapEntry color="#7c88f4" quantity="557"/>
              <ColorMapEntry color="#dcac88" quantity="614"/>
              <ColorMapEntry color="#b87070" quantity="678"/>
              <ColorMapEntry color="#94701c" quantity="747"/>
              <ColorMapEntry color="#645894" quantity="824"/>
              <ColorMapEntry color="#b8acd0" quantity="909"/>
              <ColorMapEntry color="#342840" quantity="1003"/>
              <ColorMapEntry color="#408840" quantity="1106"/>
              <ColorMapEntry color="#10c4f4" quantity="1220"/>
              <ColorMapEntry color="#a064c4" quantity="1346"/>
              <ColorMapEntry color="#647ca0" quantity="1484"/>
              <ColorMapEntry color="#401c7c" quantity="1637"/>
              <ColorMapEntry color="#1c3428" quantity="1806"/>
              <ColorMapEntry color="#94d070" quantity="1992"/>
              <ColorMapEntry color="#286458" quantity="2197"/>
              <ColorMapEntry color="#f4f4e8" quantity="2423"/>
              <ColorMapEntry color="#f47094" quantity="2673"/>
              <ColorMapEntry color="#7ca064" quantity="2948"/>
              <ColorMapEntry color="#1d4fac" quantity="3252"/>
              <ColorMapEntry color="#62ad9b" quantity="3586"/>
              <ColorMapEntry color="#f1df9a" quantity="3956"/>
              <ColorMapEntry color="#dd8a2e" quantity="4363"/>
              <ColorMapEntry color="#8a2d46" quantity="4813"/>
              <ColorMapEntry color="#c7e3f5" quantity="5308"/>
              <ColorMapEntry color="#435e1a" quantity="5855"/>
              <ColorMapEntry color="#b58ad0" quantity="6458"/>
              <ColorMapEntry color="#641064" quantity="7123"/>
              <ColorMapEntry color="#e86458" quantity="7857"/>
              <ColorMapEntry color="#402810" quantity="8666"/>
              <ColorMapEntry color="#40f4c4" quantity="9559"/>
              <ColorMapEntry color="#7c647c" quantity="10543"/>
              <ColorMapEntry color="#c4dc64" quantity="11629"/>
              <ColorMapEntry color="#7c88f4" quantity="12826"/>
              <ColorMapEntry color="#dcac88" quantity="14148"/>
              <ColorMapEntry color="#b87070" quantity="15605"/>
              <ColorMapEntry color="#94701c" quantity="17212"/>
              <ColorMapEntry color="#645894" quantity="18984"/>
              <ColorMapEntry color="#b8acd0" quantity="20940"/>
              <ColorMapEntry color="#342840" quantity="23096"/>
              <ColorMapEntry color="#408840" quantity="25475"/>
              <ColorMapEntry color="#10c4f4" quantity="28099"/>
              <ColorMapEntry color="#a064c4" quantity="30993"/>
              <ColorMapEntry color="#647ca0" quantity="34185"/>
              <ColorMapEntry color="#401c7c" quantity="37705"/>
              <ColorMapEntry color="#1c3428" quantity="41589"/>
              <ColorMapEntry color="#94d070" quantity="45872"/>
              <ColorMapEntry color="#286458" quantity="50596"/>
              <ColorMapEntry color="#f4f4e8" quantity="55807"/>
              <ColorMapEntry color="#f47094" quantity="61555"/>
              <ColorMapEntry color="#7ca064" quantity="67895"/>
              <ColorMapEntry color="#1d4fac" quantity="74887"/>
              <ColorMapEntry color="#62ad9b" quantity="82600"/>
              <ColorMapEntry color="#f1df9a" quantity="91107"/>
              <ColorMapEntry color="#dd8a2e" quantity="100491"/>
              <ColorMapEntry color="#8a2d46" quantity="110840"/>
              <ColorMapEntry color="#c7e3f5" quantity="122256"/>
              <ColorMapEntry color="#435e1a" quantity="134848"/>
              <ColorMapEntry color="#b58ad0" quantity="148736"/>
              <ColorMapEntry color="#641064" quantity="164054"/>
              <ColorMapEntry color="#e86458" quantity="180951"/>
              <ColorMapEntry color="#402810" quantity="199587"/>
              <ColorMapEntry color="#40f4c4" quantity="220143"/>
              <ColorMapEntry color="#7c647c" quantity="242816"/>
              <ColorMapEntry color="#c4dc64" quantity="267824"/>
              <ColorMapEntry color="#7c88f4" quantity="295407"/>
              <ColorMapEntry color="#dcac88" quantity="325832"/>
              <ColorMapEntry color="#b87070" quantity="359390"/>
              <ColorMapEntry color="#94701c" quantity="396404"/>
              <ColorMapEntry color="#645894" quantity="437231"/>
              <ColorMapEntry color="#b8acd0" quantity="482262"/>
              <ColorMapEntry color="#342840" quantity="531931"/>
              <ColorMapEntry color="#408840" quantity="586715"/>
              <ColorMapEntry color="#10c4f4" quantity="647142"/>
              <ColorMapEntry color="#a064c4" quantity="713792"/>
              <ColorMapEntry color="#647ca0" quantity="787307"/>
              <ColorMapEntry color="#401c7c" quantity="868393"/>
              <ColorMapEntry color="#1c3428" quantity="957831"/>
              <ColorMapEntry color="#94d070" quantity="1056480"/>
              <ColorMapEntry color="#286458" quantity="1165288"/>
              <ColorMapEntry color="#f4f4e8" quantity="1285304"/>
              <ColorMapEntry color="#f47094" quantity="1417679"/>
              <ColorMapEntry color="#7ca064" quantity="1563689"/>
              <ColorMapEntry color="#1d4fac" quantity="1724736"/>
              <ColorMapEntry color="#62ad9b" quantity="1902370"/>
              <ColorMapEntry color="#f1df9a" quantity="2098298"/>
              <ColorMapEntry color="#dd8a2e" quantity="2314406"/>
              <ColorMapEntry color="#8a2d46" quantity="2552771"/>
              <ColorMapEntry color="#c7e3f5" quantity="2815685"/>
              <ColorMapEntry color="#435e1a" quantity="3105678"/>
              <ColorMapEntry color="#b58ad0" quantity="3425537"/>
              <ColorMapEntry color="#641064" quantity="3778339"/>
              <ColorMapEntry color="#e86458" quantity="4167478"/>
              <ColorMapEntry color="#402810" quantity="4596694"/>
              <ColorMapEntry color="#40f4c4" quantity="5070116"/>
              <ColorMapEntry color="#7c647c" quantity="5592296"/>
              <ColorMapEntry color="#c4dc64" quantity="6168257"/>
              <ColorMapEntry color="#7c88f4" quantity="6803537"/>
              <ColorMapEntry color="#dcac88" quantity="7504246"/>
              <ColorMapEntry color="#b87070" quantity="8277122"/>
              <ColorMapEntry color="#94701c" quantity="9129598"/>
              <ColorMapEntry color="#645894" quantity="10069871"/>
              <ColorMapEntry color="#b8acd0" quantity="11106986"/>
              <ColorMapEntry color="#342840" quantity="12250915"/>
              <ColorMapEntry color="#408840" quantity="13512659"/>
              <ColorMapEntry color="#10c4f4" quantity="14904352"/>
              <ColorMapEntry color="#a064c4" quantity="16439379"/>
              <ColorMapEntry color="#647ca0" quantity="18132501"/>
              <ColorMapEntry color="#401c7c" quantity="20000000"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
