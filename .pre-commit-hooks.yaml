- id: xmlformat
  name: xmlformat
  description: Formats XML files in place.
  entry: xmlformat --in-place
  language: node
  # A property list may be binary.
  types: [text]
  # The endings that a folder gives, and then the others that pre-commit's own type "xml" has.
  files: &endings |
    (?ix)\.(
      xml|xsd|xsl|xslt|rng|sch|wsdl|svg|xhtml|mml|dbk|docbook|dita|ditamap|ditaval|bookmap|tei|nxml|xlf|xliff|tmx|
      pom|csproj|vbproj|fsproj|vcxproj|proj|props|targets|nuspec|resx|xaml|axml|fxml|plist|rss|atom|rdf|kml|gpx|
      opf|ncx|fo|xpl|xspec|gir|
      inx|lpi|mscx|pyproj|slnx|urdf|wixproj|wxi|wxl|wxs|xacro|xcscheme|xcworkspacedata|yin|zcml
    )$

- id: xmlformat-check
  name: xmlformat (check)
  description: Shows how XML files differ from their formatted form, and changes nothing.
  entry: xmlformat --diff
  language: node
  types: [text]
  files: *endings
