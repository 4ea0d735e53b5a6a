# The rules that `npm run check` holds docs/openapi.json to. A warning fails it too.
extends:
  - recommended
apis:
  gudang:
    root: docs/openapi.json
telemetry: "off"
rules:
  # The project has no licence to name.
  info-license: "off"
  info-license-strict: "off"
  # Released paths overlap, as /products/check-sku/{sku} and /products/{id}/restore do. The fixed segment wins.
  no-ambiguous-paths: "off"
  no-invalid-parameter-examples: error
