packages:
  - packages/*
  - projections
  - services/*
  - scripts
  - test

# The root package.json stays readable by npm, which installs it from a tarball or a git URL. It
# lists only what cannot be bundled: native code and files that are read at run time.
catalog:
  ioredis: ^6.2.0
  kysely: ^0.28.20
  lru-cache: ^11.6.0
  pg: ^8.23.1
  pino: ^10.4.0
  tap: ^21.8.0
  typebox: ^1.4.7
  uuid: ^14.0.3

# Tools live in scripts/package.json, so that installing from git does not fetch them twice.
publicHoistPattern:
  - tsx
  - "@types/node"

ignoreScripts: true
confirmModulesPurge: false

# Whichever copy is hoisted is the one that tsc sees, so there must be only one.
overrides:
  "@types/node": ^20.19.0

# The patch gives its reasons. The package is bundled, so the patch reaches every kind of install.
patchedDependencies:
  "@grpc/grpc-js@1.14.7": patches/@grpc__grpc-js@1.14.7.patch
