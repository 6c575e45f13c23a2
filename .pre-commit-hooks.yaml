# Every name in the commit is passed, and --hook keeps those that `xmlformat -i .` would take.
# pre-commit's own types would miss UTF-16, which it calls binary, and XML that is known by its content.
- id: xmlformat
  name: xmlformat
  description: Formats XML files in place.
  entry: xmlformat --in-place --hook
  language: node
  types: []
  # It starts its own threads where they pay.
  require_serial: true

- id: xmlformat-check
  name: xmlformat (check)
  description: Shows how XML files differ from their formatted form, and changes nothing.
  entry: xmlformat --diff --hook
  language: node
  types: []
  require_serial: true
