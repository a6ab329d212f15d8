<?xml version="1.0" encoding="UTF-8"?>
<!-- Segments an uploaded GeoTIFF, here a simulated pond of 32 x 32 pixels. The answer is the label GeoTIFF. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>sar:Segment</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>coverage</ows:Identifier>
      <wps:Data>
        <wps:ComplexData mimeType="image/tiff" encoding="base64">
          SUkqAAgAAAAQAAABAwABAAAAIAAAAAEBAwABAAAAIAAAAAIBAwABAAAACAAAAAMBAwABAAAACAAAAAYBAwABAAAA
          AQAAABEBBAABAAAAdAEAABUBAwABAAAAAQAAABYBAwABAAAAIAAAABcBBAABAAAArwMAABwBAwABAAAAAQAAAD0B
          AwABAAAAAQAAAFMBAwABAAAAAQAAAA6DDAADAAAAzgAAAIKEDAAGAAAA5gAAAK+HAwAgAAAAFgEAALGHAgAeAAAA
          VgEAAAAAAAAAAAAAAAAkQAAAAAAAACRAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIgjQQAA
          AAAA+VVBAAAAAAAAAAABAAEAAAAHAAAEAAABAAEAAQQAAAEAAQACBLGHFgAAAAEIsYcHABYABggAAAEAjiMADAAA
          AQB3fwQMAAABACkjV0dTIDg0IC8gVVRNIHpvbmUgMzFOfFdHUyA4NHwAeJwVzllT4nYAAPDXOrvLkQuSgLtj1+lM
          r+m02q03IoQjQEgIkARCQgh/QrgSiCg4oCDqutWd0c66tT7bvvatX6+zv0/waxpHuaaa4atpdb5aqsvRz/amxiS0
          3FEqRylCI8oPgDA42snXD2y1DcQfqsbQbu7ItaHatreteC/XadCJ6GUl34qwyd91VQJ2Xdb0w8hc/zeq6Wermzr1
          0FTuhSwXKVUH5VwnY/4MnGhpi7WMSobXJCsWqiSN/zKKlW+3GGnsAFsoM6I6ukzJykW2ECsdqyHlA+jxvfTRhlmk
          +HHl9GCwcX4w7r4fl6YZR9wAA67bjDvCSaZWtYqsmdOZapRZNKt/iXzpbqH1gVRLbluNbMeUZym9UfhJfaImNmD3
          y4DqXqcvuF74fjwaTKgzbmcOwNGxXj7RTbv6q2yPmGRsWdjhmvQfhrL3pNak/keBFu6E9WPeNtXMO06nCrskgr14
          E4CdHJ2gQOqQaguZDc6X476nrrmISsJeiCSCPrcPL+VGp/uRU7Ze4/RUPX6crhRFBIFeoW7sjTsILZFaJ8wriayc
          HQt13ewA8QDFAyhMwtjrH2ECwoLxOjBDQJqlm8XHaj9KT1DUhaBBlwsjYRRD4JTWd3ad/tCw1TjfPVQRt5vAvWQA
          8ZAwvAT70I9icjekGM8VUbO4h/YyjKA+nHR7CcjnehX0Q1NZT3/YjUpsYphqSQUIQ7xeHxn0YhCOkn4U04xSKw4E
          wDS33tG/OPhKEFmGA2jg5VceDMZwfPMku9fJs3xVuDcOrzj/W7eL8Hhw1Ie4oCDmw6/laHs4UeTNM4HqfjeAPcSL
          ZQLxI25oOUCsoIjxTbt8chX+dqYBMBgPYfI1jL2FcS++hBAeBPFNF2uJmMhoa2E5v55Syn7Yg/p9bgTHPAiGQ1au
          vvrUPaGZtaFOUfHsNooRkGf5hdfr/zoIrwR6d075RmUL6UTkhsmyizlAUSLoCpIQ7EPgpYtCeM/stsVYgfo7Y1vF
          vNo2XvpJCHWTELHiN1P5dCWee77d2pL6+SqQo7e2IRo4AX3pFfZb7PPxfH/dqcycInsdsqbZidx0aDqTZJptU7Zv
          o1P78T1/Rf9zMS/1GpTa7tQWQoXjHou/dbdjU2EiDEQla5WUuj7aZ7qNWW/YB6CW3gt//tRL8c4OE/vUj1/dMqbA
          rfK9lnUuhfRZeJ6oqF1ZNmjlT6emAOmhMDtXz1qFUbFWuOEkzS7Th+Gt7ftzRxVNunrJTgVhIfwPbpY78w==
        </wps:ComplexData>
      </wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="image/tiff">
      <ows:Identifier>labels</ows:Identifier>
    </wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
